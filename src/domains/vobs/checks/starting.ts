import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import type { Db } from '../../../platform/database/database.js';
import type { Job } from '../../../platform/jobs/job.js';
import type { JobQueue } from '../../../platform/jobs/queue.js';
import { findJobs } from '../../jobs/store.js';
import { parseVobFilter, type VobFilter } from '../filter.js';
import type { Vob, VobStore } from '../store.js';
import { findChecks, IS_OPEN } from './store.js';

export const VOB_VERIFICATION = 'VOB_VERIFICATION';
export const VOB_BATCH = 'VOB_BATCH';

export interface BatchFilter extends VobFilter {
  anyClientType?: boolean | null;
}

async function insertChecks(db: Db, jobId: string, vobIds: string[]): Promise<void> {
  await sql`
    insert into vob_checks (job_id, vob_id) select ${jobId}, id from vobs where id = any(${vobIds}) for key share
  `.execute(db);
}

/** In the store's transaction, which must have locked the VOB. A check that is under way for the same coverage is joined. */
export async function startVerification(store: VobStore, queue: JobQueue, vob: Vob): Promise<Job> {
  const {
    db,
    caller: { tenant },
  } = store.keeping;
  // Someone is waiting for this one, so it does not stay in line in a batch.
  await sql`
    update vob_checks c set status = 'SKIPPED' from jobs j
    where j.id = c.job_id and j.kind = ${VOB_BATCH} and c.vob_id = ${vob.id} and c.status = 'PENDING'`.execute(db);
  const open = await findChecks(db, sql`c.vob_id = ${vob.id} and ${IS_OPEN} and j.finished_at is null`);
  const same = open.find(({ status, version }) => status === 'PENDING' || version === vob.version);
  const [running] = same ? await findJobs(db, tenant, { ids: [same.jobId] }, 1) : [];
  const request = {
    tenant,
    kind: VOB_VERIFICATION,
    input: { vobId: vob.id, request: randomUUID() },
    idempotencyKey: null,
  };
  return running ?? queue.submitIn(db, { ...request, prepare: (into, job) => insertChecks(into, job.id, [vob.id]) });
}

/** `question` tells one batch from another, and is stored only as a digest. While a batch runs, the same question joins it. */
export function startBatch(
  store: VobStore,
  queue: JobQueue,
  question: unknown,
  choose: () => Promise<string[]>,
  idempotencyKey: string | null = null,
): Promise<Job> {
  const { db, vault, caller } = store.keeping;
  return queue.submitIn(db, {
    tenant: caller.tenant,
    kind: VOB_BATCH,
    input: { question: vault.digest(JSON.stringify(question)) },
    idempotencyKey,
    prepare: async (into, job) => insertChecks(into, job.id, await choose()),
  });
}

/** Only clients, unless the filter says otherwise: each check is billed. */
export function startFilteredBatch(
  store: VobStore,
  queue: JobQueue,
  filter: BatchFilter,
  idempotencyKey: string | null,
): Promise<Job> {
  const { condition, test } = parseVobFilter({
    ...filter,
    clientType: filter.clientType ?? (filter.anyClientType ? null : 'CLIENT'),
  });
  const choose = async () => {
    const ids: string[] = [];
    for await (const batch of store.scan(condition))
      ids.push(...batch.filter(test ?? (() => true)).map(({ id }) => id));
    return ids;
  };
  return startBatch(store, queue, filter, choose, idempotencyKey);
}
