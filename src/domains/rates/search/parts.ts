// A job's searches at Keeper, one row each. Times are the database's, so that replicas agree on them.
import { type RawBuilder, sql } from 'kysely';
import type { RateSearch } from '../../../model/rates.js';
import { type Db, oneRow } from '../../../platform/database/database.js';
import type { JobError } from '../../../platform/jobs/job.js';
import { fromNow } from '../../../platform/jobs/lease.js';
import { KEEPER_RULES } from '../../../sources/keeper/client.js';

export type PartStatus = 'PENDING' | 'RUNNING' | 'LOADED' | 'FAILED' | 'SKIPPED';

export interface PartName {
  jobId: string;
  number: number;
}

export interface Part extends PartName {
  status: PartStatus;
  vendorId: string | null;
  /** Null unless Keeper may have received it. */
  sentAgoMs: number | null;
  acceptedAgoMs: number | null;
  /** How long every try has failed. */
  failingForMs: number | null;
  dueInMs: number;
  failures: number;
  rowCount: number | null;
  editionIds: number[];
  error: JobError | null;
}

function ago(column: string) {
  return sql`(extract(epoch from clock_timestamp() - ${sql.ref(column)}) * 1000)::float8`;
}

function isPart({ jobId, number }: PartName) {
  return sql`(job_id, number) = (${jobId}, ${number})`;
}

export async function insertParts(db: Db, jobId: string, searches: RateSearch[]): Promise<void> {
  await sql`
    insert into rate_search_parts (job_id, number, request)
    select ${jobId}, number, request from jsonb_array_elements(${JSON.stringify(searches)}::jsonb) with ordinality r (request, number)
  `.execute(db);
}

export async function findParts(db: Db, jobId: string): Promise<Part[]> {
  const { rows } = await sql<Part>`
    select job_id, number, status, vendor_id, failures, row_count, edition_ids, error,
      ${ago('first_sent_at')} as sent_ago_ms, ${ago('accepted_at')} as accepted_ago_ms,
      ${ago('failing_since')} as failing_for_ms, -${ago('due_at')} as due_in_ms
    from rate_search_parts where job_id = ${jobId} order by number`.execute(db);
  return rows;
}

export async function findRequest(db: Db, part: PartName): Promise<unknown> {
  return (await oneRow(db, sql<{ request: unknown }>`select request from rate_search_parts where ${isPart(part)}`))
    .request;
}

async function update(db: Db, part: PartName, changes: RawBuilder<unknown>): Promise<void> {
  await sql`update rate_search_parts set ${changes} where ${isPart(part)}`.execute(db);
}

/** Takes one of the account's places for a search in flight, and notes that Keeper is about to hear of it. */
export async function takePlace(transaction: Db, part: PartName, forMs: number): Promise<boolean> {
  await sql`select pg_advisory_xact_lock(hashtext('payergraph keeper places'))`.execute(transaction);
  const { rows } =
    await sql`select from rate_search_parts where in_flight_until > now() and not ${isPart(part)}`.execute(transaction);
  if (rows.length >= KEEPER_RULES.mostInFlight) return false;
  await update(
    transaction,
    part,
    sql`in_flight_until = ${fromNow(forMs)}, first_sent_at = coalesce(first_sent_at, now())`,
  );
  return true;
}

export function leavePlace(db: Db, part: PartName): Promise<void> {
  return update(db, part, sql`in_flight_until = null`);
}

/** Searches that still run at Keeper, though nothing waits for them any more. Each is given out once in `everyMs`. */
export async function takeAbandoned(db: Db, everyMs: number): Promise<(PartName & { vendorId: string })[]> {
  const { rows } = await sql<PartName & { vendorId: string }>`
    update rate_search_parts p set due_at = ${fromNow(everyMs)} from jobs j
    where j.id = p.job_id and (j.finished_at is not null or p.status = 'FAILED')
      and in_flight_until > now() and vendor_id is not null and p.due_at <= now()
    returning job_id, p.number, vendor_id`.execute(db);
  return rows;
}

export function markUnsent(db: Db, part: PartName): Promise<void> {
  return update(db, part, sql`first_sent_at = null, in_flight_until = null`);
}

export function markAccepted(db: Db, part: PartName, vendorId: string, dueInMs: number): Promise<void> {
  return update(
    db,
    part,
    sql`status = 'RUNNING', vendor_id = ${vendorId}, accepted_at = now(), due_at = ${fromNow(dueInMs)}, failures = 0, failing_since = null`,
  );
}

export function markWaiting(db: Db, part: PartName, dueInMs: number): Promise<void> {
  return update(db, part, sql`due_at = ${fromNow(dueInMs)}, failing_since = null`);
}

export function markRetrying(db: Db, part: PartName, dueInMs: number, counts: boolean): Promise<void> {
  return update(
    db,
    part,
    sql`due_at = ${fromNow(dueInMs)}, failures = failures + ${Number(counts)}, failing_since = coalesce(failing_since, now())`,
  );
}

export function markLoaded(db: Db, part: PartName, rowCount: number, editionIds: number[]): Promise<void> {
  return update(db, part, sql`status = 'LOADED', row_count = ${rowCount}, edition_ids = ${editionIds}`);
}

export function markFailed(db: Db, part: PartName, { code, message }: JobError): Promise<void> {
  return update(db, part, sql`status = 'FAILED', error = ${JSON.stringify({ code, message })}`);
}

export async function skipUnsent(db: Db, jobId: string): Promise<void> {
  await sql`
    update rate_search_parts set status = 'SKIPPED' where job_id = ${jobId} and status = 'PENDING' and first_sent_at is null
  `.execute(db);
}
