import { sql } from 'kysely';
import type { EligibilityAnswer } from '../../../model/eligibility/answer.js';
import { UserError } from '../../../model/errors.js';
import type { Job, JobError, JobRun } from '../../../platform/jobs/job.js';
import { fromNow } from '../../../platform/jobs/lease.js';
import type { JobQueue } from '../../../platform/jobs/queue.js';
import { DAY, MINUTE, SECOND } from '../../../platform/timing.js';
import { SourceError } from '../../../platform/upstream/errors.js';
import type { Inquiry, Outcome } from '../../../sources/eligibility-source.js';
import { type Chosen, contentOf, explainFailure, type Inquirer, inquiryOf } from '../../eligibility/inquirer.js';
import { EligibilityService } from '../../eligibility/service.js';
import { addRevision } from '../revisions.js';
import { inStore, type Keeping, type Vob, type VobStore } from '../store.js';
import { startRemoval } from '../vendor-sync/job.js';
import { claimRecord, findRecord } from '../vendor-sync/records.js';
import type { Deliveries } from './deliveries.js';
import { VOB_BATCH } from './starting.js';
import { type Check, endCheck, findChecks, updateCheck } from './store.js';

const POLL_MS = 5 * SECOND;
const LONGEST_POLLING_MS = 15 * MINUTE;
/** Zuub tries eight times, up to six hours apart. */
const LONGEST_WEBHOOK_WAIT_MS = 3 * DAY;

export interface Turn {
  keeping: Keeping;
  inquirer: Inquirer;
  deliveries: Deliveries;
  queue: JobQueue;
  run: JobRun;
  speed: number;
  /** False once a source has turned the job away for so long that waiting is pointless. */
  mayWait: boolean;
  /** Aborts a while after `run.signal`, so that answers on their way can still be stored. */
  signal: AbortSignal;
}

/** How long a source asked us to stay away, if it did. */
export type Deferral = number | null;

function unknownOutcome(cause: string): JobError {
  return {
    code: 'OUTCOME_UNKNOWN',
    message: `${cause} The payer may have been asked, so the check was not sent again.`,
  };
}

/** Takes one check a stage further. It is marked as sent before it leaves, so no death can have it sent twice. */
export class CheckDriver {
  constructor(private readonly turn: Turn) {}

  async advance(check: Check): Promise<Deferral> {
    if (check.status === 'PENDING') return this.send(check);
    if (check.status === 'WAITING') await this.look(check);
    else await this.end(check, 'UNKNOWN', unknownOutcome('The gateway stopped while it was asking.'));
    return null;
  }

  private async send(check: Check): Promise<Deferral> {
    const { inquirer, keeping, signal } = this.turn;
    const sending = await inStore(keeping, (store) => this.markSent(store, check));
    if (!sending) return null;
    const { vob, inquiry, chosen } = sending;
    const sent = { ...check, edition: vob.edition, version: vob.version, source: chosen.name };
    const record = await findRecord(keeping.db, chosen.name, vob.id);
    const asking = {
      reference: check.id,
      retries: check.refusals,
      signal,
      record: record && { id: record.recordId, isCurrent: record.syncedVersion === vob.version },
    };
    try {
      await this.keep(sent, inquiry, chosen, await chosen.source.ask(await inquirer.withProviderName(inquiry), asking));
      return null;
    } catch (error) {
      if (error instanceof UserError) return this.afterFailure(sent, error);
      throw error;
    }
  }

  /** Null when the check is not to be sent after all. */
  private async markSent(
    store: VobStore,
    check: Check,
  ): Promise<{ vob: Vob; inquiry: Inquiry; chosen: Chosen } | null> {
    const { db, caller } = store.keeping;
    const { run, inquirer } = this.turn;
    const vob = await store.lock(check.vobId);
    const all = await findChecks(db, sql`c.vob_id = ${check.vobId} and j.finished_at is null`);
    if (!vob || !all.some(({ id, status }) => id === check.id && status === 'PENDING')) return null;
    await run.confirm(db);
    if (isNeedless(run.job, vob, check, all)) return endCheck(db, check, 'SKIPPED', null).then(() => null);
    const inquiry = inquiryOf(vob.details, caller.tenant);
    try {
      const chosen = inquirer.choose(inquiry);
      await updateCheck(
        db,
        check,
        sql`status = 'SENT', sent_at = now(), edition = ${vob.edition}, version = ${vob.version}, source = ${chosen.name}`,
      );
      await store.access.record(db, 'read', [vob.id]);
      return { vob, inquiry, chosen };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return endCheck(db, check, 'FAILED', error).then(() => null);
    }
  }

  private async afterFailure(check: Check, error: UserError): Promise<Deferral> {
    const failure = error instanceof SourceError ? error.failure : null;
    const isPassing =
      failure && !failure.mayHaveActed && (failure.retryInMs !== null || error.code === 'SOURCE_UNAVAILABLE');
    if (isPassing && this.turn.mayWait) {
      const waitMs = failure.retryInMs ?? POLL_MS / this.turn.speed;
      await updateCheck(
        this.turn.keeping.db,
        check,
        sql`status = 'PENDING', refusals = refusals + ${Number(!failure.withheld)}, due_at = ${fromNow(waitMs)}`,
      );
      return waitMs;
    }
    const explained = explainFailure(error);
    await (explained instanceof UserError && explained.code === 'OUTCOME_UNKNOWN'
      ? this.end(check, 'UNKNOWN', explained)
      : this.end(check, 'FAILED', error));
    return null;
  }

  /** What is paid for is kept, even if the job was canceled or given to another worker meanwhile. */
  private keep(check: Check, inquiry: Inquiry, { name, source }: Chosen, outcome: Outcome): Promise<void> {
    return inStore(this.turn.keeping, async (store) => {
      const { db, caller } = store.keeping;
      const vob = await store.lock(check.vobId);
      const { recordId } = outcome;
      if (recordId)
        await claimRecord(db, {
          source: name,
          recordId,
          tenant: caller.tenant,
          vobId: vob?.id ?? null,
          syncedVersion: check.version,
        });
      if (!vob) return recordId ? startRemoval(db, this.turn.queue, caller.tenant, recordId) : undefined;
      if ('reply' in outcome)
        return this.record(store, vob, check, inquiry, outcome.reply.value, outcome.reply.provenance.synthetic);
      const waitMs = (source.poll ? POLL_MS : LONGEST_WEBHOOK_WAIT_MS) / this.turn.speed;
      return updateCheck(
        db,
        check,
        sql`status = 'WAITING', ticket = ${outcome.ticket}, synthetic = ${source.upstream.isSandbox}, due_at = ${fromNow(waitMs)}`,
      );
    });
  }

  private async look(check: Check): Promise<void> {
    const { inquirer, deliveries, keeping, speed, signal } = this.turn;
    const source = check.source && inquirer.slots[check.source].client;
    const longestMs = (source?.poll ? LONGEST_POLLING_MS : LONGEST_WEBHOOK_WAIT_MS) / speed;
    const leftMs = longestMs - (Date.now() - (check.sentAt?.getTime() ?? 0));
    const bodies = await deliveries.read(check);
    try {
      const answer =
        (await source?.poll?.(check.ticket ?? '', signal))?.value ??
        (bodies.length > 0 ? source?.webhook?.settle(bodies) : null);
      if (answer) return await this.keepLateAnswer(check, answer);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      if (!source?.poll || error.code === 'SOURCE_REJECTED') return this.end(check, 'FAILED', error);
    }
    if (leftMs <= 0)
      return this.end(check, 'UNKNOWN', unknownOutcome('The source took the question, and never answered.'));
    const waitMs = source?.webhook ? leftMs : POLL_MS / speed;
    return updateCheck(keeping.db, check, sql`deliveries_seen = ${bodies.length}, due_at = ${fromNow(waitMs)}`);
  }

  private keepLateAnswer(check: Check, answer: EligibilityAnswer): Promise<void> {
    return inStore(this.turn.keeping, async (store) => {
      const { db, caller } = store.keeping;
      const vob = await store.lock(check.vobId);
      await this.turn.run.confirm(db);
      await sql`delete from vendor_deliveries where (source, ticket) = (${check.source}, ${check.ticket})`.execute(db);
      if (vob) await this.record(store, vob, check, inquiryOf(vob.details, caller.tenant), answer, check.synthetic);
    });
  }

  private async record(
    store: VobStore,
    vob: Vob,
    check: Check,
    inquiry: Inquiry,
    answer: EligibilityAnswer,
    synthetic: boolean,
  ): Promise<void> {
    const { db, vault, caller } = store.keeping;
    if (!check.source) throw new Error('A check that was sent has no source.');
    const response = await new EligibilityService(db, vault, caller).saveOne(
      contentOf(inquiry, check.source, answer, synthetic),
    );
    await sql`update vendor_records set answer_digest = ${vault.digest(answer.reply)} where (source, vob_id) = (${check.source}, ${vob.id})`.execute(
      db,
    );
    const { good, status } = await addRevision(store, vob, response, check.edition ?? vob.edition);
    await updateCheck(
      db,
      check,
      sql`status = ${good ? 'ANSWERED' : 'REJECTED'}, error = null, response_id = ${response.id}, status_before = ${vob.answeredStatus}, status_after = ${status}`,
    );
  }

  private end(check: Check, status: 'FAILED' | 'UNKNOWN', error: JobError): Promise<void> {
    return endCheck(this.turn.keeping.db, check, status, error);
  }
}

/** A batch passes over a VOB that has been verified since it began, or that another job is asking about. */
function isNeedless(job: Job, vob: Vob, own: Check, all: Check[]): boolean {
  const isElsewhere = all.some(({ id, status }) => id !== own.id && (status === 'SENT' || status === 'WAITING'));
  return job.kind === VOB_BATCH && (isElsewhere || (vob.verifiedAt !== null && vob.verifiedAt > job.createdAt));
}
