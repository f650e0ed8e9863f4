// A check is one job's question about one VOB.
import { type RawBuilder, sql } from 'kysely';
import type { CoverageStatus } from '../../../model/eligibility/status.js';
import { indexBy } from '../../../model/lists.js';
import type { EligibilitySourceName } from '../../../model/vobs/details.js';
import { type Db, oneRow } from '../../../platform/database/database.js';
import type { JobError } from '../../../platform/jobs/job.js';

export type CheckStatus = 'PENDING' | 'SENT' | 'WAITING' | 'ANSWERED' | 'REJECTED' | 'FAILED' | 'UNKNOWN' | 'SKIPPED';

export interface Check {
  id: string;
  jobId: string;
  vobId: string;
  status: CheckStatus;
  /** Whether its job will yet see to it. */
  isOpen: boolean;
  /** Of the details that were sent. */
  edition: number | null;
  version: number | null;
  source: EligibilitySourceName | null;
  ticket: string | null;
  synthetic: boolean;
  sentAt: Date | null;
  refusals: number;
  responseId: string | null;
  statusBefore: CoverageStatus | null;
  statusAfter: CoverageStatus | null;
  error: JobError | null;
}

export const IS_OPEN = sql`c.status in ('PENDING', 'SENT', 'WAITING')`;
export const LOST_COVERAGE = sql`c.status_before = 'ACTIVE' and c.status_after = 'INACTIVE'`;

const CHECKS = sql`
  c.id, c.job_id, c.vob_id, c.status, ${IS_OPEN} and j.finished_at is null as is_open, c.edition, c.version, c.source, c.ticket,
  c.synthetic, c.sent_at, c.refusals, c.response_id, c.status_before, c.status_after, c.error
  from vob_checks c join jobs j on j.id = c.job_id`;

export async function findChecks(
  db: Db,
  condition: RawBuilder<unknown>,
  tail: RawBuilder<unknown> = sql``,
): Promise<Check[]> {
  return (await sql<Check>`select ${CHECKS} where ${condition} ${tail}`.execute(db)).rows;
}

/** By VOB. */
export async function findLatestChecks(db: Db, vobIds: readonly string[]): Promise<Map<string, Check>> {
  const { rows } = await sql<Check>`
    select distinct on (c.vob_id) ${CHECKS} where c.vob_id = any(${vobIds}) and c.status <> 'SKIPPED'
    order by c.vob_id, c.created_at desc`.execute(db);
  return indexBy(rows, ({ vobId }) => vobId);
}

/** Those whose time has come, and those that a vendor has sent news of. */
export function findDueChecks(db: Db, jobId: string, most: number): Promise<Check[]> {
  const hasNews = sql`c.deliveries_seen < (select count(*) from vendor_deliveries d where (d.source, d.ticket) = (c.source, c.ticket))`;
  return findChecks(
    db,
    sql`c.job_id = ${jobId} and ${IS_OPEN} and (c.due_at <= now() or (c.status = 'WAITING' and ${hasNews}))`,
    sql`order by c.due_at limit ${most}`,
  );
}

export async function updateCheck(db: Db, { id }: Check, changes: RawBuilder<unknown>): Promise<void> {
  await sql`update vob_checks set ${changes} where id = ${id}`.execute(db);
}

export function endCheck(db: Db, check: Check, status: CheckStatus, error: JobError | null): Promise<void> {
  return updateCheck(
    db,
    check,
    sql`status = ${status}, error = ${error && JSON.stringify({ code: error.code, message: error.message })}`,
  );
}

export interface CheckCounts {
  total: number;
  pending: number;
  answered: number;
  rejected: number;
  failed: number;
  unknown: number;
  skipped: number;
  lostCoverageCount: number;
  dueInMs: number | null;
}

export function countChecks(db: Db, jobId: string): Promise<CheckCounts> {
  const count = (condition: RawBuilder<unknown>) => sql`count(*) filter (where ${condition})::integer`;
  const withStatus = (status: CheckStatus) => count(sql`status = ${status}`);
  return oneRow(
    db,
    sql<CheckCounts>`
      select count(*)::integer as total, ${count(IS_OPEN)} as pending, ${withStatus('ANSWERED')} as answered,
        ${withStatus('REJECTED')} as rejected, ${withStatus('FAILED')} as failed, ${withStatus('UNKNOWN')} as unknown,
        ${withStatus('SKIPPED')} as skipped, ${count(LOST_COVERAGE)} as lost_coverage_count,
        (extract(epoch from min(due_at) filter (where ${IS_OPEN}) - now()) * 1000)::float8 as due_in_ms
      from vob_checks c where job_id = ${jobId}`,
  );
}
