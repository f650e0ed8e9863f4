import { sql } from 'kysely';
import { z } from 'zod';
import type { EligibilityAnswer } from '../../../model/eligibility/answer.js';
import { UserError } from '../../../model/errors.js';
import { requireScope } from '../../../platform/access.js';
import type { Db } from '../../../platform/database/database.js';
import type { Job, JobKind, JobRun } from '../../../platform/jobs/job.js';
import { RecordAccess } from '../../../platform/patient-records.js';
import { MINUTE, SECOND } from '../../../platform/timing.js';
import { SourceError } from '../../../platform/upstream/errors.js';
import type { Vault } from '../../../platform/vault.js';
import type { Slot } from '../../../sources/connector.js';
import type { VerifyTreatment } from '../../../sources/verifytreatment/source.js';
import { EligibilityService } from '../../eligibility/service.js';
import type { Operation } from '../../operation.js';
import { addRevision } from '../revisions.js';
import { actingFor, inStore, type Keeping, type VobStore } from '../store.js';
import { SOURCE } from './job.js';
import { claimRecord } from './records.js';

const KIND = 'VOB_PULL';
const LONGEST_OUTAGE_MS = 15 * MINUTE;

const count = z.int().default(0);
const pullState = z.object({
  skip: count,
  created: count,
  updated: count,
  unchanged: count,
  skipped: count,
  failingSince: z.number().nullable().default(null),
});

export type PullResult = z.infer<typeof pullState>;
type Fate = 'created' | 'updated' | 'unchanged' | 'skipped';
type Pulled = Awaited<ReturnType<VerifyTreatment['list']>>['value']['records'][number];

async function knownRecord(db: Db, id: string) {
  const { rows } = await sql<{ tenant: string; vobId: string | null; answerDigest: string | null }>`
    select tenant, vob_id, answer_digest from vendor_records where (source, record_id) = (${SOURCE}, ${id})`.execute(
    db,
  );
  return rows[0];
}

async function addAnswers(
  store: VobStore,
  vobId: string,
  answers: EligibilityAnswer[],
  synthetic: boolean,
): Promise<void> {
  const { db, vault, caller } = store.keeping;
  for (const answer of answers) {
    const vob = await store.lock(vobId);
    if (!vob) return;
    const content = { answer, source: SOURCE, fileName: null, synthetic: synthetic || answer.test } as const;
    await addRevision(store, vob, await new EligibilityService(db, vault, caller).saveOne(content));
    // The payer was asked then, and not now.
    await sql`update vobs set verified_at = ${answer.answeredOn} where id = ${vobId} and verified_at is not null`.execute(
      db,
    );
    await sql`update vendor_records set answer_digest = ${vault.digest(answer.reply)} where (source, vob_id) = (${SOURCE}, ${vobId})`.execute(
      db,
    );
  }
}

/** A record that is another tenant's, a one-off check's or a deleted VOB's is passed over. Our edits are never overwritten. */
async function take(
  keeping: Keeping,
  vendor: VerifyTreatment,
  { id, details, answer }: Pulled,
  synthetic: boolean,
  run: JobRun,
): Promise<Fate> {
  const { tenant } = keeping.caller;
  const isNew = details !== null && !(await knownRecord(keeping.db, id));
  const history = isNew ? await vendor.history(id, run.signal) : [];
  return inStore(keeping, async (store) => {
    const { db, vault } = store.keeping;
    await sql`select pg_advisory_xact_lock(hashtext('payergraph pull'))`.execute(db);
    const known = await knownRecord(db, id);
    if (known) {
      if (known.tenant !== tenant || known.vobId === null) return 'skipped';
      if (!answer || vault.digest(answer.reply) === known.answerDigest) return 'unchanged';
      return addAnswers(store, known.vobId, [answer], synthetic).then(() => 'updated');
    }
    if (!details) return 'skipped';
    const [vobId = ''] = await store.insert([{ ...details, source: SOURCE }]);
    await claimRecord(db, { source: SOURCE, recordId: id, tenant, vobId, syncedVersion: 1 });
    return addAnswers(store, vobId, answer ? [...history, answer] : history, synthetic).then(() => 'created');
  });
}

export function pullJob(db: Db, vault: Vault, slot: Slot<VerifyTreatment>): JobKind {
  return {
    name: KIND,
    async step(run) {
      const vendor = slot.require();
      if (!vendor.tenants?.includes(run.job.tenant))
        throw new UserError('FORBIDDEN', 'VerifyTreatment no longer serves this tenant.');
      const { speed } = vendor.upstream.config;
      const keeping = { db, vault, caller: actingFor(run.job.tenant, `job:${run.job.id}`) };
      const before = pullState.parse(run.job.state ?? {});
      const state = { ...before, failingSince: null };
      try {
        const {
          value: { records, next },
          provenance,
        } = await vendor.list(state.skip, run.signal);
        for (const record of records) state[await take(keeping, vendor, record, provenance.synthetic, run)]++;
        return next === null ? { state, error: null } : { state: { ...state, skip: next }, waitMs: 0 };
      } catch (error) {
        const failingSince = before.failingSince ?? Date.now();
        const mayPass =
          error instanceof SourceError &&
          error.code === 'SOURCE_UNAVAILABLE' &&
          Date.now() - failingSince < LONGEST_OUTAGE_MS / speed;
        if (!mayPass) throw error;
        // The page is read again. What was stored of it is then counted as unchanged.
        return { state: { ...before, failingSince }, waitMs: error.failure.retryInMs ?? (10 * SECOND) / speed };
      }
    },
  };
}

export class PullService {
  constructor(private readonly operation: Operation) {}

  async start(): Promise<Job> {
    const { db, caller, inquirer, queue } = this.operation;
    await new RecordAccess(db, caller, 'VOB').authorize('phi:write', 'create');
    // An account that several tenants share holds all of their patients, and only an operator can say whose these are.
    if ((inquirer.require(SOURCE, caller.tenant).source.tenants?.length ?? 0) > 1) requireScope(caller, 'operator');
    return queue.submit({ tenant: caller.tenant, kind: KIND, input: {}, idempotencyKey: null });
  }

  /** Null for a job of another kind. */
  resultOf({ kind, state }: Job): PullResult | null {
    return kind === KIND ? pullState.parse(state ?? {}) : null;
  }
}
