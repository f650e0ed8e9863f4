import { groupBy, prefer } from '../lists.js';
import { type BenefitRow, samePlan } from './answer.js';
import { isAnotherPeriod } from './benefit-period.js';
import type { Evidence, Match } from './evidence.js';
import { type Candidate, type Figure, figureOf } from './figure.js';
import { isAnotherKindOfLimit, labelOf, waivesDeductible } from './messages.js';
import { complete, partsByTotal, statedIn } from './pairing.js';
import { isDentalPlan, SCOPE } from './scope.js';
import { hasOwnAccumulators } from './service-types.js';
import { isAnnual, isLifetime, isPerEvent, type Role, roleOf } from './time-qualifiers.js';

export type CoverageLevel = 'INDIVIDUAL' | 'FAMILY';
export type Accumulator = Record<Role, Figure | null> & { isOfAnotherPeriod?: true };

/** A yearly figure is the one asked for. Lifetime and per-stay figures answer only where there is none. */
function narrow(matches: Match[]): Match[] {
  const periodic = matches.some(({ row }) => roleOf(row) === 'total' && !isLifetime(row));
  const yearly = matches.filter(({ row }) => isAnnual(row));
  const kept = matches.filter(
    ({ row }) =>
      !(periodic && isLifetime(row)) && !(isPerEvent(row) && yearly.some((other) => samePlan(other.row, row))),
  );
  const byRole = groupBy(kept, ({ row }) => roleOf(row));
  return [...byRole.values()].flatMap((inRole) => prefer(inRole, ({ row }) => row.level === 'IND'));
}

/** A service that repeats the plan's total draws on the plan's accumulator. */
function borrowed({ row }: Match, planParts: Map<Match, Match[]>, { serviceType }: Evidence): Match[] {
  const separate = row.kind === 'LIMIT' || hasOwnAccumulators(serviceType) || /\bseparate\b/.test(labelOf(row) ?? '');
  if (separate || row.amount === '0') return [];
  return [...planParts].find(([total]) => total.row.amount === row.amount)?.[1] ?? [];
}

function pair(evidence: Evidence, matches: Match[]): Accumulator | null {
  const { rows } = evidence.answer;
  const scopes = evidence.closest(matches).map(narrow);
  if (scopes.length === 0) return null;
  const planParts = partsByTotal(
    narrow(evidence.closest(matches.filter(({ scope }) => scope === SCOPE.PLAN)).flat()),
    rows,
  );
  const found: Record<Role, Candidate[]> = { total: [], met: [], remaining: [] };
  const open: Candidate[] = [];

  for (const inScope of scopes) {
    const parts = partsByTotal(inScope, rows);
    for (const total of statedIn(inScope, 'total')) {
      const own = parts.get(total.match) ?? [];
      const isService = total.match.scope < SCOPE.PLAN;
      const { met, remaining } = complete(
        total,
        own.length === 0 && isService ? borrowed(total.match, planParts, evidence) : own,
      );
      found.total.push(total);
      found.met.push(...met);
      found.remaining.push(...remaining);
      if (remaining.length === 0) open.push(total);
    }
    const paired = new Set([...parts.values()].flat());
    const unpaired = inScope.filter((match) => !paired.has(match));
    found.met.push(...statedIn(unpaired, 'met'));
    found.remaining.push(...statedIn(unpaired, 'remaining'));
  }

  const used = scopes.flat().map(({ row }) => row);
  if (isAnotherPeriod(evidence, used)) {
    const note = `${evidence.day} is in another benefit period. The total may differ then, and the remainder is unknown.`;
    return { total: figureOf(found.total, evidence, [note]), met: null, remaining: null, isOfAnotherPeriod: true };
  }
  // One possible total with no remainder leaves the remainder open, whatever the others state.
  const anywhere = open.flatMap((total) =>
    ['0', total.value].map((value) => ({ ...total, value, note: 'The payer does not say how much of that remains.' })),
  );
  const stated = found.remaining.some(({ match }) => roleOf(match.row) !== 'total');
  const zeroLimit = found.total.some(({ value, match }) => value === '0' && match.row.kind !== 'DEDUCTIBLE');
  return {
    total: figureOf(found.total, evidence, zeroLimit ? ['Some payers send 0 for a limit that does not apply.'] : []),
    met: figureOf(found.met.length > 0 ? [...found.met, ...anywhere] : [], evidence),
    remaining: open.length > 0 && !stated ? null : figureOf([...found.remaining, ...anywhere], evidence),
  };
}

/** A row with no level, or with one that only says who is enrolled, is read as the patient's own. */
function isOfLevel({ level }: BenefitRow, asked: CoverageLevel): boolean {
  return (level === 'FAM') === (asked === 'FAMILY');
}

function isServiceZero({ row, scope }: Match): boolean {
  return scope < SCOPE.PLAN && row.amount === '0' && roleOf(row) === 'total';
}

/** A waiver in words may be for only some of the service, so it stands beside the plan's deductible. */
function waiverInWords(match: Match): Match {
  const caveats = ['The 0 is our reading of that message.'];
  const zero = { amount: '0', percent: null, quantity: null, timeQualifier: null, level: 'IND', caveats };
  return { ...match, partial: true, row: { ...match.row, kind: 'DEDUCTIBLE', ...zero } };
}

export function deductible(evidence: Evidence, level: CoverageLevel): Accumulator | null {
  const stated = evidence.ofKind('DEDUCTIBLE', ({ amount }) => amount !== null);
  const ofLevel = stated.filter(({ row }) => isOfLevel(row, level));
  const inWords = evidence.matches.filter(
    ({ row, scope }) => scope < SCOPE.PLAN && row.kind !== 'DEDUCTIBLE' && waivesDeductible(row),
  );
  // A waiver holds at both levels, but is no evidence that the other level has a deductible at all.
  const waivers =
    ofLevel.length === 0
      ? []
      : [...stated.filter((match) => isServiceZero(match) && !ofLevel.includes(match)), ...inWords.map(waiverInWords)];
  // A deductible for each stay can come on top of the yearly one.
  const own = ofLevel.map((match) =>
    isPerEvent(match.row) && match.row.amount !== '0' ? { ...match, partial: true } : match,
  );
  return pair(evidence, [...own, ...waivers]);
}

export function outOfPocket(evidence: Evidence, level: CoverageLevel): Accumulator | null {
  const stated = evidence.ofKind('OUT_OF_POCKET', (row) => row.amount !== null && isOfLevel(row, level));
  // A limit of 0 on one service means that the service has no limit of its own.
  return pair(
    evidence,
    stated.filter((match) => !isServiceZero(match)),
  );
}

/** The most that the plan pays. It is no limit on what the patient pays. */
export function planMaximum(evidence: Evidence): Accumulator | null {
  const limits = evidence.ofKind(
    'LIMIT',
    (row) => row.amount !== null && !isPerEvent(row) && !isAnotherKindOfLimit(row),
  );
  // Under a plan as a whole, a labelled limit is for whatever the label names, such as hearing aids. Dental plans
  // always have a maximum, and label it with their tiers.
  const isLabelled = ({ scope, partial }: Match) => scope === SCOPE.PLAN && partial;
  const keepLabelled =
    isDentalPlan(evidence.answer.rows) && limits.every(({ scope, partial }) => scope < SCOPE.PLAN || partial);
  const maximums = limits.filter((match) => keepLabelled || !isLabelled(match));
  return pair(
    evidence,
    prefer(maximums, ({ row }) => row.level !== 'FAM'),
  );
}
