import { sql } from 'kysely';
import type { PricedItem, ProviderGroup, RateTerms } from '../../model/rates.js';
import type { BulkLoad, Cell } from '../../platform/database/bulk.js';
import { oneRow } from '../../platform/database/database.js';
import type { Tally } from '../../platform/files/tally.js';
import type { ProviderReference, RateEntry, RateSink } from '../../sources/rate-file/read.js';
import { contentId } from './content-id.js';

export interface FileCounts {
  items: number;
  prices: number;
}

/** Past this many characters of keys, sets are forgotten. One that returns is stored again, which is harmless. */
const SET_MEMORY = 32 * 2 ** 20;
const SET_OVERHEAD = 100;

const UNUSABLE = {
  remote: 'prices whose providers are in remote files, which are not fetched',
  undefined: 'prices whose provider references are not defined in the file',
  empty: 'prices that name no NPI, such as contracts with a tax id alone',
};

export const ITEM_COLUMNS =
  'rate_items (file_id, item_no, variant, system, code, system_label, description, arrangement, severity, components)';
export const TERM_COLUMNS =
  'file_id, terms_id, kind, billing_class, setting, modifiers, places_of_service, expires_on, additional_information';

/** The cells of TERM_COLUMNS that follow the two ids. */
export function termCells(terms: RateTerms): Cell[] {
  const { kind, billingClass, setting, modifiers, placesOfService, expiresOn, additionalInformation } = terms;
  return [kind, billingClass, setting, modifiers, placesOfService, expiresOn, additionalInformation];
}

/**
 * Stores one file's rows. References can follow the prices that use them, so both are staged in the database and
 * joined by `finish`, and nothing that grows with the file stays in memory.
 */
export class RateFileWriter implements RateSink {
  private readonly termIds = new WeakMap<RateTerms, string>();
  private readonly sets = new Map<string, { number: number; prices: number }>();
  private setMemory = 0;
  private setCount = 0;
  private groupCount = 0;
  private itemCount = 0;

  private constructor(
    private readonly load: BulkLoad,
    readonly fileId: number,
  ) {}

  static async begin(load: BulkLoad, name: string): Promise<RateFileWriter> {
    await sql`
      create temporary table staged_terms (like rate_terms);
      create temporary table staged_groups (group_no integer, reference text, has_npis boolean, remote boolean);
      create temporary table staged_links (set_no integer, reference text);
      create temporary table staged_sets (set_no integer, prices bigint)
    `.execute(load.db);
    const file = await oneRow(
      load.db,
      sql<{ id: number }>`insert into rate_files (name) values (${name}) returning id`,
    );
    return new RateFileWriter(load, file.id);
  }

  item(item: PricedItem, entries: RateEntry[]): void {
    const { system, code, systemLabel, description, arrangement, severity, components } = item;
    const itemNo = this.itemCount++;
    const variant = contentId([systemLabel, arrangement, severity, components]);
    this.load.add(ITEM_COLUMNS, [
      this.fileId,
      itemNo,
      variant,
      system,
      code,
      systemLabel,
      description,
      arrangement,
      severity,
      JSON.stringify(components),
    ]);
    for (const entry of entries) {
      const setNo = this.setOf(entry);
      for (const { terms, amount } of entry.prices) {
        const row = [this.termsId(terms), this.fileId, itemNo, setNo, amount];
        this.load.add('rate_prices (terms_id, file_id, item_no, set_no, amount)', row);
      }
    }
  }

  reference({ id, groups, remote }: ProviderReference): void {
    this.addGroup(`id ${id}`, groups, remote);
  }

  pace(): Promise<void> {
    return this.load.pace();
  }

  /** Ties prices to their providers, and drops the prices that reach none. */
  async finish(findings: { skipped: Tally; doubts: Tally }): Promise<FileCounts> {
    const { db } = this.load;
    this.forgetSets();
    await this.load.flush();
    await sql`
      analyze staged_groups, staged_links, staged_sets;
      insert into rate_terms select distinct * from staged_terms;
      create temporary table staged_outcomes as
        select set_no, min(prices) as prices, coalesce(bool_or(has_npis), false) as usable,
          case when bool_or(remote) then 'remote'
            when bool_or(group_no is null and reference is not null) then 'undefined' end as gap
        from staged_sets left join staged_links using (set_no) left join staged_groups using (reference)
        group by set_no
    `.execute(db);
    await sql`
      insert into rate_set_groups (file_id, set_no, group_no)
      select distinct ${this.fileId}::integer, set_no, group_no
      from staged_links join staged_groups using (reference) where has_npis
      order by set_no, group_no
    `.execute(db);
    const { rows } = await sql<{ usable: boolean; gap: 'remote' | 'undefined' | null; prices: string }>`
      select usable, gap, sum(prices) as prices from staged_outcomes group by usable, gap order by usable, gap
    `.execute(db);

    let prices = 0;
    for (const outcome of rows) {
      const count = Number(outcome.prices);
      if (!outcome.usable) findings.skipped.add(UNUSABLE[outcome.gap ?? 'empty'], count);
      else prices += count;
      if (outcome.usable && outcome.gap) {
        findings.doubts.add(
          'prices that lack some of their providers, whose references are remote or not defined',
          count,
        );
      }
    }
    if (rows.some(({ usable }) => !usable)) {
      await sql`
        delete from rate_prices where file_id = ${this.fileId}
          and set_no in (select set_no from staged_outcomes where not usable)
      `.execute(db);
    }
    await sql`drop table staged_terms, staged_groups, staged_links, staged_sets, staged_outcomes`.execute(db);
    return { items: this.itemCount, prices };
  }

  private termsId(terms: RateTerms): string {
    const known = this.termIds.get(terms);
    if (known) return known;
    const cells = termCells(terms);
    const id = contentId(cells);
    this.termIds.set(terms, id);
    this.load.add(`staged_terms (${TERM_COLUMNS})`, [this.fileId, id, ...cells]);
    return id;
  }

  /** Most entries repeat the providers of an earlier one, and share its set. */
  private setOf({ referenceIds, groups, prices }: RateEntry): number {
    const key = JSON.stringify([referenceIds, groups]);
    let set = this.sets.get(key);
    if (!set) {
      if (this.setMemory > SET_MEMORY) this.forgetSets();
      set = { number: this.setCount++, prices: 0 };
      this.sets.set(key, set);
      this.setMemory += key.length + SET_OVERHEAD;
      for (const id of referenceIds) this.load.add('staged_links', [set.number, `id ${id}`]);
      if (groups.length > 0) {
        this.addGroup(`inline ${set.number}`, groups, false);
        this.load.add('staged_links', [set.number, `inline ${set.number}`]);
      }
    }
    set.prices += prices.length;
    return set.number;
  }

  private forgetSets(): void {
    for (const { number, prices } of this.sets.values()) this.load.add('staged_sets', [number, prices]);
    this.sets.clear();
    this.setMemory = 0;
  }

  private addGroup(reference: string, groups: ProviderGroup[], remote: boolean): void {
    const groupNo = this.groupCount++;
    this.load.add('staged_groups', [groupNo, reference, groups.some(({ npis }) => npis.length > 0), remote]);
    for (const { tin, npis } of groups) {
      for (const npi of npis) {
        this.load.add('rate_group_members (npi, file_id, group_no, tin)', [npi, this.fileId, groupNo, tin]);
      }
    }
  }
}
