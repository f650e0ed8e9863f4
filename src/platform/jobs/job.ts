import { sql } from 'kysely';
import type { Db } from '../database/database.js';
import { appendEvents } from '../events/store.js';

export const JOB_STATUSES = ['QUEUED', 'RUNNING', 'SUCCEEDED', 'FAILED', 'CANCELED'] as const;
export type JobStatus = (typeof JOB_STATUSES)[number];

export interface JobError {
  code: string;
  message: string;
}

/** None of it may be patient data: it is stored unencrypted. */
export interface Job {
  id: string;
  /** Rises with each new job. */
  number: number;
  tenant: string;
  kind: string;
  input: unknown;
  /** What the job has done so far, in its kind's own form. */
  state: unknown;
  status: JobStatus;
  progress: number;
  error: JobError | null;
  warnings: string[];
  createdAt: Date;
  finishedAt: Date | null;
}

export interface JobUpdate {
  state?: unknown;
  progress?: number;
  warnings?: string[];
}

/** One worker's turn at a job. */
export interface JobRun {
  job: Job;
  /** Aborts when the job is canceled, or the worker must hand it back. */
  signal: AbortSignal;
  /** Throws Canceled if the job is no longer this worker's, which rolls back the transaction that `db` is in. */
  save(db: Db, update: JobUpdate): Promise<void>;
  /** The same check, with nothing to save. It locks nothing, so many transactions of one step can use it at once. */
  confirm(db: Db): Promise<void>;
}

/** A step ends by asking for another, or by ending the job. Throwing a UserError also fails it. */
export type StepOutcome = JobUpdate & ({ waitMs: number } | { error: JobError | null });

export interface JobKind {
  name: string;
  /** May be cut off at any point, and then runs again from what was saved. */
  step(run: JobRun): Promise<StepOutcome>;
}

export const JOB_PROGRESSED = 'job.progressed';
export const JOB_ENDED = 'job.ended';

export const JOB_COLUMNS = sql`
  id, number::float8, tenant, kind, input, state, status, progress, error, warnings, created_at, finished_at`;

export function announce(db: Db, { id, tenant, kind, status, progress, finishedAt }: Job): Promise<void> {
  const topic = finishedAt ? JOB_ENDED : JOB_PROGRESSED;
  return appendEvents(db, [{ topic, tenant, subject: id, payload: { kind, status, progress } }]);
}
