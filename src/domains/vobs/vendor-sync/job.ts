// Brings VerifyTreatment's copy of a VOB in line with ours, after the fact, so that no edit here waits for it.
import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { z } from 'zod';
import type { Db } from '../../../platform/database/database.js';
import type { JobKind } from '../../../platform/jobs/job.js';
import type { JobQueue } from '../../../platform/jobs/queue.js';
import { DAY, MINUTE } from '../../../platform/timing.js';
import { SourceError } from '../../../platform/upstream/errors.js';
import type { Vault } from '../../../platform/vault.js';
import type { Slot } from '../../../sources/connector.js';
import type { VerifyTreatment } from '../../../sources/verifytreatment/source.js';
import { actingFor, VobStore } from '../store.js';

const KIND = 'VOB_VENDOR_UPDATE';
export const SOURCE = 'VERIFYTREATMENT';

const work = z.object({ action: z.enum(['save', 'remove']), recordIds: z.array(z.string()) });
const done = z.object({ count: z.int() }).catch({ count: 0 });

async function submit(db: Db, queue: JobQueue, tenant: string, input: z.infer<typeof work>): Promise<void> {
  await queue.submitIn(db, { tenant, kind: KIND, input: { ...input, request: randomUUID() }, idempotencyKey: null });
}

/** In the transaction that changes the VOBs. Nothing is started for those that the vendor has no record of. */
export async function startSync(
  db: Db,
  queue: JobQueue,
  tenant: string,
  vobIds: string[],
  action: 'save' | 'remove',
): Promise<void> {
  const { rows } = await sql<{
    recordId: string;
  }>`select record_id from vendor_records where source = ${SOURCE} and vob_id = any(${vobIds})`.execute(db);
  if (rows.length > 0) await submit(db, queue, tenant, { action, recordIds: rows.map(({ recordId }) => recordId) });
}

export function startRemoval(db: Db, queue: JobQueue, tenant: string, recordId: string): Promise<void> {
  return submit(db, queue, tenant, { action: 'remove', recordIds: [recordId] });
}

async function save(store: VobStore, vendor: VerifyTreatment, recordId: string): Promise<void> {
  const { db } = store.keeping;
  const isRecord = sql`(source, record_id) = (${SOURCE}, ${recordId})`;
  const [vob] = await store.select(sql`id = (select vob_id from vendor_records where ${isRecord})`);
  if (!vob) return;
  await store.access.record(db, 'read', [vob.id]);
  await vendor.save(recordId, vob.details, 0);
  await sql`update vendor_records set synced_version = ${vob.version} where ${isRecord}`.execute(db);
}

/** Both calls are harmless to repeat, so an outage is waited out, for a day. */
export function syncJob(db: Db, vault: Vault, slot: Slot<VerifyTreatment>): JobKind {
  return {
    name: KIND,
    async step({ job }) {
      const vendor = slot.require();
      const { action, recordIds } = work.parse(job.input);
      const { count } = done.parse(job.state);
      const recordId = recordIds[count];
      if (recordId === undefined) return { error: null };
      const next = {
        state: { count: count + 1 },
        progress: Math.floor((100 * count) / recordIds.length) / 100,
        waitMs: 0,
      };
      try {
        await (action === 'remove'
          ? vendor.remove(recordId, 0)
          : save(new VobStore({ db, vault, caller: actingFor(job.tenant, `job:${job.id}`) }), vendor, recordId));
        return next;
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        const mayPass = error.code === 'SOURCE_UNAVAILABLE' && Date.now() - job.createdAt.getTime() < DAY;
        if (mayPass) return { waitMs: error.failure.retryInMs ?? MINUTE / vendor.upstream.config.speed };
        const message = `Record ${recordId} at VerifyTreatment could not be ${action}d. ${error.message}`;
        return count + 1 < recordIds.length
          ? { ...next, warnings: [message] }
          : { error: { code: error.code, message } };
      }
    },
  };
}
