import { z } from 'zod';
import { DISPOSITIONS, newPolicy, type Policy, seedPolicies } from './seed.js';

export const DAY_MS = 86_400_000;

export const changeType = z.enum([
  'created',
  'updated',
  'retired',
  'codes_changed',
  'criteria_changed',
  'metadata_changed',
]);

export const changeSchema = z.strictObject({
  policyId: z.string().min(1),
  type: changeType,
  summary: z.string().optional(),
  title: z.string().min(1).optional(),
  addedCodes: z.array(z.string().min(1)).default([]),
  /** What the policy says of the added codes. */
  disposition: z.enum(DISPOSITIONS).default('covered'),
  removedCodes: z.array(z.string().min(1)).default([]),
  changedAt: z.union([z.date(), z.iso.datetime({ offset: true })]).optional(),
});

export type ChangeRequest = z.input<typeof changeSchema>;

export interface Change {
  id: number;
  policy: Policy;
  type: z.infer<typeof changeType>;
  summary: string;
  oldVersion: number | null;
  newVersion: number;
  changedFields: string[];
  addedCodes: string[];
  removedCodes: string[];
  at: Date;
  acknowledged: boolean;
}

/** The policies, and the changes that have been made to them. */
export class Library {
  readonly policies = seedPolicies();
  readonly #changes: Change[] = [];

  constructor() {
    const daysAgo = (days: number) => new Date(Date.now() - days * DAY_MS);
    this.change({ policyId: 'L99009', type: 'retired', changedAt: daysAgo(4) });
    this.change({ policyId: 'L99003', type: 'criteria_changed', changedAt: daysAgo(3) });
    this.change({ policyId: 'L99001', type: 'updated', changedAt: daysAgo(2) });
  }

  get active(): Policy[] {
    return this.policies.filter(({ retiredOn }) => !retiredOn);
  }

  /** Newest first. */
  get changes(): Change[] {
    return this.#changes.toSorted((a, b) => b.at.getTime() - a.at.getTime() || b.id - a.id);
  }

  changesWithin(days: number): Change[] {
    return this.changes.filter(({ at }) => at.getTime() >= Date.now() - days * DAY_MS);
  }

  find(id: string | undefined): Policy | undefined {
    return this.policies.find((policy) => policy.id === id);
  }

  change(request: ChangeRequest): number {
    const { policyId, type, summary, title, addedCodes, disposition, removedCodes, changedAt } = changeSchema
      .refine((change) => change.type === 'created' || this.find(change.policyId), {
        path: ['policyId'],
        message: 'There is no such policy, and the type is not "created"',
      })
      .parse(request);
    const at = new Date(changedAt ?? Date.now());
    const existing = this.find(policyId);
    const oldVersion = existing?.version ?? null;
    const policy = existing ?? newPolicy(policyId, `Synthetic policy ${policyId}`);
    if (existing) policy.version += 1;
    else this.policies.push(policy);

    if (title) policy.title = title;
    if (type === 'retired') policy.retiredOn = at.toISOString().slice(0, 10);
    policy.codes = [
      ...policy.codes.filter(({ code }) => !removedCodes.includes(code) && !addedCodes.includes(code)),
      ...addedCodes.map((code) => ({ code, disposition })),
    ];
    const touched = {
      title,
      status: type === 'retired',
      criteria: type === 'criteria_changed',
      codes: addedCodes.length + removedCodes.length,
    };
    const id = this.#changes.length + 1;
    this.#changes.push({
      id,
      policy,
      type,
      summary: summary ?? `Synthetic change: ${type.replace('_', ' ')}`,
      oldVersion,
      newVersion: policy.version,
      changedFields: Object.entries(touched).flatMap(([field, changed]) => (changed ? [field] : [])),
      addedCodes,
      removedCodes,
      at,
      acknowledged: false,
    });
    return id;
  }
}
