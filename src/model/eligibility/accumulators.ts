import Big from 'big.js';
import type { Day } from '../dates.js';
import type { Decimal } from '../decimal.js';
import { groupBy, prefer } from '../lists.js';
import { type BenefitRow, labelsAgree, referenceDay, samePlan } from './answer.js';
import { type Evidence, type Match, SCOPE } from './evidence.js';
import { type Candidate, type Figure, figureOf } from './figure.js';
import { tierOf } from './messages.js';
import { isAnnual, isCalendarYear, isLifetime, isPerEvent, type Role, roleOf } from './time-qualifiers.js';

export type CoverageLevel = 'INDIVIDUAL' | 'FAMILY';
export type Accumulator = Record<Role, Figure | null>;
type Candidates = Record<Role, Candidate[]>;

function statedIn(matches: Match[], role: Role): Candidate[] {
  return matches.flatMap((match) =>
    roleOf(match.row) === role && match.row.amount !== null ? [{ match, value: match.row.amount }] : [],
  );
}

function belongTogether(a: BenefitRow, b: BenefitRow): boolean {
  const samePlace =
    a.places.length === 0 || b.places.length === 0 || a.places.some((place) => b.places.includes(place));
  return samePlan(a, b) && labelsAgree(tierOf(a), tierOf(b)) && samePlace;
}

function less(total: Decimal, part: Decimal): Decimal {
  const difference = new Big(total).minus(part);
  return difference.lt(0) ? '0' : difference.toFixed();
}

/** What one total and its own rows say about the part met and the part left. */
function complete(total: Candidate, met: Candidate[], remaining: Candidate[]): Omit<Candidates, 'total'> {
  if (total.value === '0' && remaining.length === 0) {
    return { met: [], remaining: [{ ...total, note: 'Nothing remains of a total of 0.' }] };
  }
  const derivedRemaining = met
    .map((part) => ({
      ...part,
      value: less(total.value, part.value),
      note: 'Worked out as the total less the part met.',
    }))
    .filter(({ value }) => !remaining.some((stated) => stated.value === value));
  const derivedMet = remaining
    .filter(({ value }) => new Big(value).lte(total.value))
    .map((part) => ({
      ...part,
      value: less(total.value, part.value),
      note: 'Worked out as the total less the remainder.',
    }));
  const checked = remaining.map((part) =>
    new Big(part.value).gt(total.value) ? { ...part, note: 'A stated remainder is larger than the total.' } : part,
  );
  return { met: met.length > 0 ? met : derivedMet, remaining: [...checked, ...derivedRemaining] };
}

/** Which benefit year a day falls in, named by the year that it starts in. */
function benefitYear(day: Day, anniversary: string): number {
  return Number(day.slice(0, 4)) - Number(day.slice(5) < anniversary);
}

/** The amounts met and left are as of the answer's day, and hold for its benefit period only. */
function isAnotherPeriod({ answer, day }: Evidence, matches: Match[]): boolean {
  const rows = matches.map(({ row }) => row);
  const reference = referenceDay(answer) ?? answer.echoedDate;
  if (day === null || day === reference || rows.some(isLifetime)) return false;
  if (rows.every(({ dates }) => dates.periods?.every(({ end }) => end !== null))) return false;
  const { start = null, end = null } = answer.planPeriod ?? {};
  if ((start !== null && start !== answer.echoedDate && day < start) || (end !== null && day > end)) return true;
  if (reference === null) return false;
  const anniversary =
    rows.some(isCalendarYear) || start === null || start === answer.echoedDate ? '01-01' : start.slice(5);
  return benefitYear(day, anniversary) !== benefitYear(reference, anniversary);
}

function narrow(matches: Match[]): Match[] {
  // A yearly figure is the one asked for. Lifetime and per-stay figures answer only where there is none.
  const periodic = matches.some(({ row }) => roleOf(row) === 'total' && !isLifetime(row));
  const yearly = matches.some(({ row }) => isAnnual(row));
  const kept = matches.filter(({ row }) => {
    if (periodic && isLifetime(row)) return false;
    return !(isPerEvent(row) && yearly && matches.some((other) => isAnnual(other.row) && samePlan(other.row, row)));
  });
  const byRole = groupBy(kept, ({ row }) => roleOf(row));
  return [...byRole.values()].flatMap((inRole) => prefer(inRole, ({ row }) => row.level === 'IND'));
}

/** A service that repeats the plan's total draws on the plan's accumulator. */
function borrowed(total: Candidate, planWide: Match[]): Match[] {
  const same = statedIn(planWide, 'total').find(({ value }) => value === total.value);
  if (!same || total.value === '0' || total.match.row.kind === 'LIMIT') return [];
  return planWide.filter(({ row }) => belongTogether(row, same.match.row));
}

function pair(evidence: Evidence, matches: Match[]): Accumulator | null {
  const scopes = evidence.closest(matches).map(narrow);
  const planWide = narrow(evidence.closest(matches.filter(({ scope }) => scope === SCOPE.PLAN)).flat());
  const found: Candidates = { total: [], met: [], remaining: [] };
  const open: Candidate[] = [];

  for (const inScope of scopes) {
    const totals = statedIn(inScope, 'total');
    for (const total of totals) {
      const own = inScope.filter(({ row }) => roleOf(row) !== 'total' && belongTogether(row, total.match.row));
      const parts = own.length > 0 ? own : borrowed(total, planWide);
      const { met, remaining } = complete(total, statedIn(parts, 'met'), statedIn(parts, 'remaining'));
      found.total.push(total);
      found.met.push(...met);
      found.remaining.push(...remaining);
      if (remaining.length === 0) open.push(total);
    }
    const unpaired = inScope.filter(({ row }) => !totals.some(({ match }) => belongTogether(row, match.row)));
    found.met.push(...statedIn(unpaired, 'met'));
    found.remaining.push(...statedIn(unpaired, 'remaining'));
  }
  if (scopes.length === 0) return null;

  if (isAnotherPeriod(evidence, scopes.flat())) {
    const note = `${evidence.day} is in another benefit period. The total may differ then, and the remainder is unknown.`;
    return { total: figureOf(found.total, evidence, [note]), met: null, remaining: null };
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

export function accumulator(
  evidence: Evidence,
  kind: 'DEDUCTIBLE' | 'OUT_OF_POCKET',
  level: CoverageLevel,
): Accumulator | null {
  // A row with no level, or with one that only says who is enrolled, is read as the patient's own.
  const ofLevel = (row: BenefitRow) => (row.level === 'FAM') === (level === 'FAMILY');
  return pair(
    evidence,
    evidence.ofKind(kind, (row) => row.amount !== null && ofLevel(row)),
  );
}

/** The most that the plan pays. It is no limit on what the patient pays. */
export function planMaximum(evidence: Evidence): Accumulator | null {
  const limits = evidence.ofKind('LIMIT', (row) => row.amount !== null && !isPerEvent(row));
  return pair(
    evidence,
    prefer(limits, ({ row }) => row.level !== 'FAM'),
  );
}
