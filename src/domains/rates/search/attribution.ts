import { unique } from '../../../model/lists.js';
import type { FeeSchedule, SearchedRate } from '../../../model/rates.js';

type Labels = Pick<SearchedRate, 'payer' | 'plan' | 'network' | 'schedule'>;

export interface Attribution extends FeeSchedule {
  /** The schedules that it might be, when the row does not tell which. Empty when it does. */
  candidates: FeeSchedule[];
  /** True when only the plan's name points to the payer. */
  payerInferred: boolean;
}

function slug(name: string | null): string {
  return `-${(name ?? '')
    .toLowerCase()
    .replace(/\+/g, ' plus ')
    .replace(/[^\p{L}\p{N}]+/gu, '-')}-`.replace(/-+/g, '-');
}

/** Those named exactly, else those named within a label. Of "Choice" and "Choice Plus", only the longer is meant. */
function named(
  candidates: FeeSchedule[],
  nameOf: (schedule: FeeSchedule) => string,
  labels: (string | null)[],
): FeeSchedule[] {
  const slugs = labels.map(slug);
  const exact = candidates.filter((candidate) => slugs.includes(slug(nameOf(candidate))));
  if (exact.length > 0) return exact;
  const within = candidates.filter((candidate) => slugs.some((label) => label.includes(slug(nameOf(candidate)))));
  const names = within.map((candidate) => slug(nameOf(candidate)));
  return within.filter(
    (_, index) => !names.some((other) => other !== names[index] && other.includes(names[index] ?? '')),
  );
}

/**
 * Which of the schedules that were asked for a row belongs to. One of Keeper's formats names no payer, and two give
 * the plan as a slug of their own. A row that could be several is never guessed at: it gets a plan of its own.
 */
export function attribute(schedules: FeeSchedule[], { payer, plan, network, schedule }: Labels): Attribution {
  const [only, ...others] = schedules;
  if (only && others.length === 0) return { ...only, candidates: [], payerInferred: false };

  const payerNamed = named(schedules, (asked) => asked.payer, payer === null ? [plan, network, schedule] : [payer]);
  const ofPayer = payer === null && payerNamed.length === 0 ? schedules : payerNamed;
  const ofPlan = ofPayer.length === 1 ? ofPayer : named(ofPayer, (asked) => asked.plan, [plan]);
  const payersOf = (some: FeeSchedule[]) => unique(some.map((asked) => asked.payer));
  if (ofPlan[0] && ofPlan.length === 1)
    return { ...ofPlan[0], candidates: [], payerInferred: payersOf(ofPayer).length > 1 };

  const candidates = [ofPlan, ofPayer].find((some) => some.length > 0) ?? schedules;
  const payers = payersOf(candidates);
  const unsurePayer = payers.length === 1 ? payers.join() : `One of: ${payers.join('; ')}`;
  return {
    payer: payer ?? unsurePayer,
    plan: `Unmatched: ${plan ?? 'no plan named'}`,
    candidates,
    payerInferred: false,
  };
}
