import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import type { Db } from '../database/database.js';
import { Canceled } from '../upstream/errors.js';
import { announce, JOB_COLUMNS, type Job, type JobError, type JobUpdate } from './job.js';

export function fromNow(ms: number) {
  return sql`now() + ${ms}::float8 * interval '1 millisecond'`;
}

/** A worker's hold on a job. Every write checks it, so a worker that was given up for dead can change nothing. */
export class Lease {
  private constructor(
    private readonly token: string,
    readonly job: Job,
    /** How many steps in a row were cut off with nothing saved. */
    readonly interruptions: number,
  ) {}

  /** Null when the job has ended, is not due, or is another worker's. */
  static take(db: Db, jobId: string, ms: number): Promise<Lease | null> {
    const token = randomUUID();
    return db.transaction().execute(async (transaction) => {
      const { rows } = await sql<Job & { interruptions: number; wasQueued: boolean }>`
        update jobs set status = 'RUNNING', lease = ${token}, due_at = ${fromNow(ms)},
          interruptions = interruptions + (lease is not null)::integer
        from (select status = 'QUEUED' as was_queued from jobs where id = ${jobId}) before
        where id = ${jobId} and finished_at is null and due_at <= now()
        returning ${JOB_COLUMNS}, interruptions, was_queued`.execute(transaction);
      if (!rows[0]) return null;
      const { interruptions, wasQueued, ...job } = rows[0];
      if (wasQueued) await announce(transaction, job);
      return new Lease(token, job, interruptions);
    });
  }

  /** False when the job is no longer ours. */
  async extend(db: Db, ms: number): Promise<boolean> {
    const { rows } = await sql`update jobs set due_at = ${fromNow(ms)} where ${this.held()} returning 1`.execute(db);
    return rows.length > 0;
  }

  async save(db: Db, { state, progress, warnings = [] }: JobUpdate): Promise<void> {
    const { rows } = await sql<Job & { progressed: boolean }>`
      update jobs set interruptions = 0,
        state = coalesce(${state === undefined ? null : JSON.stringify(state)}::jsonb, state),
        progress = greatest(progress, ${progress ?? 0}),
        warnings = warnings || array(select w from unnest(${warnings}::text[]) w where w <> all(warnings))
      from (select progress as progress_before from jobs where id = ${this.job.id}) before
      where ${this.held()} returning ${JOB_COLUMNS}, progress > progress_before as progressed`.execute(db);
    if (!rows[0]) throw new Canceled();
    if (rows[0].progressed) await announce(db, rows[0]);
  }

  async confirm(db: Db): Promise<void> {
    const { rows } = await sql`select from jobs where ${this.held()}`.execute(db);
    if (rows.length === 0) throw new Canceled();
  }

  async release(db: Db, waitMs: number): Promise<void> {
    await sql`update jobs set lease = null, due_at = ${fromNow(waitMs)} where ${this.held()}`.execute(db);
  }

  async end(db: Db, error: JobError | null): Promise<void> {
    const { rows } = await sql<Job>`
      update jobs set lease = null, finished_at = now(), status = ${error ? 'FAILED' : 'SUCCEEDED'},
        error = ${error && JSON.stringify(error)}, progress = case when ${!error} then 1 else progress end
      where ${this.held()} returning ${JOB_COLUMNS}`.execute(db);
    if (rows[0]) await announce(db, rows[0]);
  }

  private held() {
    return sql`id = ${this.job.id} and lease = ${this.token}`;
  }
}
