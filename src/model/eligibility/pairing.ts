import Big from 'big.js';
import type { Decimal } from '../decimal.js';
import { prefer, unique } from '../lists.js';
import { type BenefitRow, labelsAgree, samePlan } from './answer.js';
import type { Match } from './evidence.js';
import type { Candidate } from './figure.js';
import { labelOf, tierOf } from './messages.js';
import { type Role, roleOf } from './time-qualifiers.js';

export function statedIn(matches: Match[], role: Role): Candidate[] {
  return matches.flatMap((match) =>
    roleOf(match.row) === role && match.row.amount !== null ? [{ match, value: match.row.amount }] : [],
  );
}

function mayBelongTogether(a: BenefitRow, b: BenefitRow): boolean {
  const samePlace =
    a.places.length === 0 || b.places.length === 0 || a.places.some((place) => b.places.includes(place));
  return samePlan(a, b) && labelsAgree(tierOf(a), tierOf(b)) && samePlace;
}

/** A combined or unmarked remainder is often just the in-network one, when the two totals differ. */
function mayBeInNetworkOnly(part: BenefitRow, total: BenefitRow, rows: BenefitRow[]): boolean {
  const isRival = (row: BenefitRow) =>
    row.kind === total.kind &&
    roleOf(row) === 'total' &&
    row.network !== 'OUT' &&
    row.level === total.level &&
    row.amount !== total.amount &&
    row.serviceTypes.join() === total.serviceTypes.join();
  return total.network === 'OUT' && part.network !== 'OUT' && rows.some(isRival);
}

/**
 * For each total, the met and remaining rows that are surely its own. One row that fits several different totals
 * is the own row of none.
 */
export function partsByTotal(matches: Match[], allRows: BenefitRow[]): Map<Match, Match[]> {
  const totals = matches.filter(({ row }) => roleOf(row) === 'total');
  const parts = matches.filter(({ row }) => roleOf(row) !== 'total');
  const labels = new Map(matches.map((match) => [match, JSON.stringify([match.row.plan, labelOf(match.row)])]));
  const owners = new Map(
    parts.map((part) => {
      const fitting = totals.filter(({ row }) => mayBelongTogether(row, part.row));
      return [part, prefer(fitting, (total) => labels.get(total) === labels.get(part))];
    }),
  );
  const amountsOf = (some: Match[]) => unique(some.map(({ row }) => row.amount)).length;
  return new Map(
    totals.map((total) => {
      const fitting = parts.filter((part) => owners.get(part)?.includes(total));
      const enough = (part: Match) =>
        fitting.filter(({ row }) => roleOf(row) === roleOf(part.row)).length >= amountsOf(owners.get(part) ?? []);
      return [total, fitting.filter((part) => enough(part) && !mayBeInNetworkOnly(part.row, total.row, allRows))];
    }),
  );
}

function less(total: Decimal, part: Decimal): Decimal {
  const difference = new Big(total).minus(part);
  return difference.lt(0) ? '0' : difference.toFixed();
}

/** What one total and its own rows say about the part met and the part left. */
export function complete(total: Candidate, parts: Match[]): Record<'met' | 'remaining', Candidate[]> {
  const [met, remaining] = [statedIn(parts, 'met'), statedIn(parts, 'remaining')];
  if (total.value === '0' && remaining.length === 0) {
    return { met: [], remaining: [{ ...total, note: 'Nothing remains of a total of 0.' }] };
  }
  const rest = (part: Candidate, note: string) => ({ ...part, value: less(total.value, part.value), note });
  const possible = remaining.filter(({ value }) => new Big(value).lte(total.value));
  const derived = met
    .map((part) => rest(part, 'Worked out as the total less the part met.'))
    .filter(({ value }) => !remaining.some((stated) => stated.value === value));
  const capped =
    possible.length < remaining.length ? [{ ...total, note: 'A stated remainder is larger than this total.' }] : [];
  return {
    met: met.length > 0 ? met : possible.map((part) => rest(part, 'Worked out as the total less the remainder.')),
    remaining: [...remaining, ...derived, ...capped],
  };
}
