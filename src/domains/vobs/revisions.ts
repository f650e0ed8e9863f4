import { sql } from 'kysely';
import { z } from 'zod';
import type { EligibilityAnswer } from '../../model/eligibility/answer.js';
import { type CoverageStatus, coverageOn, reasonToDistrust, statusRows } from '../../model/eligibility/status.js';
import { errorCode } from '../../model/errors.js';
import { standingOf } from '../../model/verification/standing.js';
import type { Db } from '../../platform/database/database.js';
import { appendEvents } from '../../platform/events/store.js';
import { EligibilityService } from '../eligibility/service.js';
import type { StoredResponse } from '../eligibility/store.js';
import { VerificationService } from '../verification/service.js';
import type { Vob, VobStore } from './store.js';

export const COVERAGE_CHANGED = 'vob.coverage-changed';

const status = z.enum(['ACTIVE', 'INACTIVE', 'UNKNOWN']);
export const coverageChange = z.object({ revision: z.int(), previousStatus: status, status });

export interface Revision {
  vobId: string;
  number: number;
  edition: number;
  responseId: string;
  reportId: string | null;
  good: boolean;
  createdAt: Date;
}

/** Newest first. */
export async function findRevisions(db: Db, vobIds: readonly string[]): Promise<Revision[]> {
  const { rows } =
    await sql<Revision>`select * from vob_revisions where vob_id = any(${vobIds}) order by number desc`.execute(db);
  return rows;
}

/** The last answer that says something of the coverage that the VOB now describes. */
export function currentRevision(vob: Vob, revisions: Revision[]): Revision | undefined {
  return revisions.find(({ good, edition }) => good && edition === vob.edition);
}

function isGood(answer: EligibilityAnswer): boolean {
  return (
    !reasonToDistrust(answer) &&
    (coverageOn(answer).status !== 'UNKNOWN' ||
      statusRows(answer).length > 0 ||
      answer.rows.some(({ amount, percent }) => (amount ?? percent) !== null))
  );
}

/** An answer that is too large to compare is still an answer. */
function withoutReport(error: unknown): null {
  if (errorCode(error) === 'LIMIT_EXCEEDED') return null;
  throw error;
}

/**
 * Adds an answer to a VOB's history, in the store's transaction, which must have locked the VOB. `edition` is that of
 * the details that were asked about. `status` is the one that the VOB now has, or null if the answer left it alone.
 */
export async function addRevision(
  store: VobStore,
  vob: Vob,
  response: StoredResponse,
  edition = vob.edition,
): Promise<{ good: boolean; status: CoverageStatus | null }> {
  const { db, vault, caller } = store.keeping;
  const earlier = await findRevisions(db, [vob.id]);
  // A rejection says nothing, so the next answer is held against the last one that did.
  const baseline = earlier.find(({ good }) => good) ?? earlier[0];
  const reports = new VerificationService(store.keeping, new EligibilityService(db, vault, caller));
  const report = baseline && (await reports.create(baseline.responseId, response.id, {}).catch(withoutReport));
  const [number, good] = [(earlier[0]?.number ?? 0) + 1, isGood(response.answer)];
  await sql`
    insert into vob_revisions (vob_id, number, edition, response_id, report_id, good)
    values (${vob.id}, ${number}, ${edition}, ${response.id}, ${report?.id ?? null}, ${good})`.execute(db);
  await store.access.record(db, 'update', [vob.id]);
  if (!good || edition !== vob.edition) return { good, status: null };

  const { status, terminatesOn, payer } = standingOf(response.answer);
  const insuranceType = statusRows(response.answer).find((row) => row.insuranceType)?.insuranceType ?? null;
  await sql`
    update vobs set coverage_status = ${status}, coverage_ends_on = ${terminatesOn}, answered_by = ${payer.name?.replaceAll('\0', '') ?? null},
      insurance_type = ${insuranceType}, verified_at = now(), updated_at = now()
    where id = ${vob.id}`.execute(db);
  if (status !== vob.answeredStatus || report?.changes?.length) {
    const payload = { revision: number, previousStatus: vob.answeredStatus, status };
    await appendEvents(db, [{ topic: COVERAGE_CHANGED, tenant: caller.tenant, subject: vob.id, payload }]);
  }
  return { good, status };
}
