import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { dayOfMoment } from '../../../model/dates.js';
import type { Network } from '../../../model/eligibility/answer.js';
import { coverageOn } from '../../../model/eligibility/status.js';
import { badInput, UserError } from '../../../model/errors.js';
import type { Db } from '../../../platform/database/database.js';
import { isUuid, RecordAccess } from '../../../platform/patient-records.js';
import { HOUR } from '../../../platform/timing.js';
import type { Optional } from '../../arguments.js';
import { parseServiceTypes } from '../../eligibility/details-input.js';
import { benefitsOf, type EligibilityResponse, type EligibilityService } from '../../eligibility/service.js';
import type { Operation } from '../../operation.js';
import type { VerificationService } from '../../verification/service.js';
import { parseVobFilter, type VobFilter } from '../filter.js';
import type { VobService } from '../service.js';
import { type Vob, VobStore } from '../store.js';
import { vobsCsv } from './csv.js';

const LIFE_MS = HOUR;

type Order =
  | { format: 'csv'; filter: VobFilter; newestFirst: boolean }
  | { format: 'pdf'; vobId: string; services: { serviceType: string; network: Network }[] };

export interface Download {
  url: string;
  fileName: string;
  contentType: string;
  expiresAt: Date;
}

const CONTENT_TYPES = { csv: 'text/csv; charset=utf-8', pdf: 'application/pdf' };

function describe(id: string, order: Order, expiresAt: Date): Download {
  // A file's name is seen in many places, so it holds no patient's.
  const fileName = order.format === 'csv' ? `vobs-${dayOfMoment(expiresAt)}.csv` : `vob-${order.vobId.slice(0, 8)}.pdf`;
  return { url: `/files/${id}`, fileName, contentType: CONTENT_TYPES[order.format], expiresAt };
}

export async function pruneDownloads(db: Db): Promise<void> {
  await sql`delete from downloads where expires_at < now()`.execute(db);
}

/** A download is made as it is fetched, so that no copy outlives a deleted VOB. */
export class ExportService {
  private readonly access: RecordAccess;

  constructor(
    private readonly operation: Operation,
    private readonly services: { vobs: VobService; eligibility: EligibilityService; verification: VerificationService },
  ) {
    this.access = new RecordAccess(operation.db, operation.caller, 'Download');
  }

  async orderCsv(filter: Optional<VobFilter>, newestFirst: boolean): Promise<Download> {
    await this.access.authorize('phi:read', 'create');
    parseVobFilter(filter ?? {});
    return this.place({ format: 'csv', filter: filter ?? {}, newestFirst });
  }

  async orderPdf(id: string, inNetwork: Optional<string[]>, outOfNetwork: Optional<string[]>): Promise<Download> {
    const vob = await this.services.vobs.existing('id', id);
    const services = [
      ...parseServiceTypes('inNetwork', inNetwork).map((serviceType) => ({ serviceType, network: 'IN' as const })),
      ...parseServiceTypes('outOfNetwork', outOfNetwork).map((serviceType) => ({
        serviceType,
        network: 'OUT' as const,
      })),
    ];
    if (services.length === 0) throw badInput('Name a service type in inNetwork or outOfNetwork.', 'inNetwork');
    return this.place({ format: 'pdf', vobId: vob.id, services });
  }

  async open(id: string): Promise<Download & { content: Buffer | AsyncIterable<string> }> {
    await this.access.authorize('phi:read', 'read');
    const { db, vault, caller } = this.operation;
    const {
      rows: [row],
    } = await sql<{ sealed: Buffer; expiresAt: Date }>`
      select sealed, expires_at from downloads where id = ${isUuid(id) ? id : null} and tenant = ${caller.tenant} and expires_at > now()`.execute(
      db,
    );
    if (!row) throw new UserError('NOT_FOUND', 'There is no such file. A download expires after an hour.');
    const order: Order = JSON.parse(vault.open(row.sealed, `download ${id}`));
    await this.access.record(db, 'read', [id]);
    return {
      ...describe(id, order, row.expiresAt),
      content: order.format === 'csv' ? vobsCsv(this.matching(order)) : await this.pdf(order),
    };
  }

  private async place(order: Order): Promise<Download> {
    const { db, vault, caller } = this.operation;
    const [id, expiresAt] = [randomUUID(), new Date(Date.now() + LIFE_MS)];
    await sql`insert into downloads values (${id}, ${caller.tenant}, ${vault.seal(JSON.stringify(order), `download ${id}`)}, ${expiresAt})`.execute(
      db,
    );
    return describe(id, order, expiresAt);
  }

  private async *matching({ filter, newestFirst }: Order & { format: 'csv' }): AsyncGenerator<Vob> {
    const store = new VobStore(this.operation);
    const { condition, test } = parseVobFilter(filter);
    for await (const batch of store.scan(condition, newestFirst)) {
      const matches = test ? batch.filter(test) : batch;
      await store.access.record(
        this.operation.db,
        'read',
        matches.map(({ id }) => id),
      );
      yield* matches;
    }
  }

  private async pdf({ vobId, services }: Order & { format: 'pdf' }): Promise<Buffer> {
    const { vobs, eligibility, verification } = this.services;
    const vob = await vobs.existing('id', vobId);
    const [current, [latest]] = await Promise.all([vobs.current(vob), vobs.revisions(vob)]);
    const response = current && (await eligibility.byId(current.responseId));
    const report = current?.reportId ? await verification.byId(current.reportId) : null;
    const rejected = latest && !latest.good ? await eligibility.byId(latest.responseId) : null;
    const { vobPdf } = await import('./pdf.js');
    return vobPdf({
      ...vob,
      statusReason: statusReason(vob, response),
      answer: response?.answer ?? null,
      source: response?.source ?? null,
      synthetic: response?.synthetic ?? false,
      warnings: [
        ...(rejected ? [`The latest check gave no benefits. ${coverageOn(rejected.answer).reason}`] : []),
        ...mismatchWarnings(response),
        ...(response?.answer.warnings ?? []),
      ],
      changes: report?.changes?.map(({ message }) => message) ?? [],
      // Figures of a coverage that has since ended would only mislead.
      services:
        response && vob.coverageStatus === vob.answeredStatus
          ? services.map((service) => ({ ...service, benefits: benefitsOf(response, service) }))
          : [],
    });
  }
}

function statusReason(vob: Vob, response: EligibilityResponse | null): string {
  if (!response) return 'No payer has answered for these details.';
  return coverageOn(response.answer, vob.coverageStatus === vob.answeredStatus ? null : dayOfMoment(new Date())).reason;
}

function mismatchWarnings(response: EligibilityResponse | null): string[] {
  const differing = (response?.mismatches ?? []).filter(({ type }) => type === 'BOTH_PRESENT');
  return differing.map(({ path, requested, returned }) => {
    const what = path.replace(/[A-Z]/g, ' $&').replaceAll('/', ' ').toLowerCase();
    return `The payer has the${what} as ${returned}, and we have ${requested}.`;
  });
}
