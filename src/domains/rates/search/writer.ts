import { sql } from 'kysely';
import type { Day } from '../../../model/dates.js';
import type { RateSearch, RateTerms, SearchedRate } from '../../../model/rates.js';
import type { BulkLoad } from '../../../platform/database/bulk.js';
import { oneRow } from '../../../platform/database/database.js';
import type { Tally } from '../../../platform/files/tally.js';
import { contentId } from '../content-id.js';
import { ITEM_COLUMNS, TERM_COLUMNS, termCells } from '../file-writer.js';
import { nameKey } from '../plans.js';
import { type Attribution, attribute } from './attribution.js';
import { scheduleKey } from './request.js';

const VARIANT = contentId([null, 'FEE_FOR_SERVICE', null, []]);

/** The rows of one plan and one publication date, stored as a file's would be. Each provider is a set of one. */
interface ResultFile {
  id: number;
  items: Map<string, number>;
  groups: Map<string, number>;
  terms: Set<string>;
}

export interface PlanResult extends Omit<Attribution, 'payerInferred'> {
  files: Map<Day | null, ResultFile>;
}

function doubtAbout({ payer, plan, candidates, payerInferred }: Attribution): string | null {
  if (candidates.length > 0) return `rows that do not say which fee schedule they answer, as "${payer}" / "${plan}"`;
  return payerInferred ? `rows that name no payer, as "${payer}" / "${plan}" by their plan's name alone` : null;
}

/** Streams a search's rows into the rate store, in files that belong to no edition yet and so are not read. */
export class SearchWriter {
  /** By schedule. Those that were asked for are here even with no rows, because that too is news. */
  readonly plans = new Map<string, PlanResult>();
  stored = 0;
  private readonly attributed = new Map<string, { plan: PlanResult; doubt: string | null }>();
  private readonly termIds = new WeakMap<RateTerms, Map<string | null, string>>();
  private readonly npis: Set<string>;
  private readonly codes: Set<string>;

  constructor(
    private readonly load: BulkLoad,
    private readonly search: RateSearch,
    private readonly name: string,
    private readonly findings: { skipped: Tally; doubts: Tally },
  ) {
    this.npis = new Set(search.npis);
    this.codes = new Set(search.codes);
    for (const schedule of search.feeSchedules)
      this.plans.set(scheduleKey(schedule), { ...schedule, candidates: [], files: new Map() });
  }

  async add(rate: SearchedRate): Promise<void> {
    if (!this.npis.has(rate.npi) || !this.codes.has(rate.code.code)) {
      return this.findings.skipped.add('rows for an NPI or a code that was not asked for');
    }
    const { plan, doubt } = this.planOf(rate);
    if (doubt) this.findings.doubts.add(doubt);
    const file = plan.files.get(rate.publishedOn) ?? (await this.beginFile(plan, rate.publishedOn));
    // Keeper's own name for the plan can be all that tells two networks of one schedule apart.
    const network = rate.network ?? (rate.plan && nameKey(rate.plan) !== nameKey(plan.plan) ? rate.plan : null);
    const cells = [
      this.termsId(file, rate.terms, network),
      file.id,
      this.itemNo(file, rate),
      this.groupNo(file, rate),
      rate.amount,
    ];
    this.load.add('rate_prices (terms_id, file_id, item_no, set_no, amount)', cells);
    this.stored++;
    await this.load.pace();
  }

  private planOf(rate: SearchedRate): { plan: PlanResult; doubt: string | null } {
    const labels = `${rate.payer}\0${rate.plan}\0${rate.network}\0${rate.schedule}`;
    const known = this.attributed.get(labels);
    if (known) return known;
    const attribution = attribute(this.search.feeSchedules, rate);
    const plan = this.plans.get(scheduleKey(attribution)) ?? { ...attribution, files: new Map() };
    this.plans.set(scheduleKey(attribution), plan);
    const placed = { plan, doubt: doubtAbout(attribution) };
    this.attributed.set(labels, placed);
    return placed;
  }

  private async beginFile(plan: PlanResult, publishedOn: Day | null): Promise<ResultFile> {
    await this.load.flush();
    const { id } = await oneRow(
      this.load.db,
      sql<{ id: number }>`
        insert into rate_files (name, published_on, retrieved_at, searched_state)
        values (${this.name}, ${publishedOn}, now(), ${this.search.state}) returning id`,
    );
    const file: ResultFile = { id, items: new Map(), groups: new Map(), terms: new Set() };
    plan.files.set(publishedOn, file);
    return file;
  }

  private itemNo({ id, items }: ResultFile, { code: { system, code }, description }: SearchedRate): number {
    const itemNo = items.get(code) ?? items.size;
    if (itemNo === items.size) {
      items.set(code, itemNo);
      this.load.add(ITEM_COLUMNS, [
        id,
        itemNo,
        VARIANT,
        system,
        code,
        null,
        description,
        'FEE_FOR_SERVICE',
        null,
        '[]',
      ]);
    }
    return itemNo;
  }

  private groupNo({ id, groups }: ResultFile, { npi, tin }: SearchedRate): number {
    const groupNo = groups.get(`${npi} ${tin}`) ?? groups.size;
    if (groupNo === groups.size) {
      groups.set(`${npi} ${tin}`, groupNo);
      this.load.add('rate_group_members (npi, file_id, group_no, tin)', [npi, id, groupNo, tin]);
      this.load.add('rate_set_groups (file_id, set_no, group_no)', [id, groupNo, groupNo]);
    }
    return groupNo;
  }

  private termsId(file: ResultFile, terms: RateTerms, network: string | null): string {
    const byNetwork = this.termIds.get(terms) ?? new Map<string | null, string>();
    const id = byNetwork.get(network) ?? contentId([...termCells(terms), network]);
    this.termIds.set(terms, byNetwork.set(network, id));
    if (!file.terms.has(id)) {
      file.terms.add(id);
      this.load.add(`rate_terms (${TERM_COLUMNS}, network)`, [file.id, id, ...termCells(terms), network]);
    }
    return id;
  }
}
