import Big from 'big.js';
import type { BenefitRow } from './answer.js';
import { type Evidence, SCOPE } from './evidence.js';
import { type Candidate, type Figure, figureOf } from './figure.js';
import { saysPlanPays } from './messages.js';
import { isPlanWide } from './service-types.js';
import { roleOf } from './time-qualifiers.js';

const ROUTINE_DENTAL = ['23', '41'];
const MAJOR_DENTAL = ['24', '25', '26', '36', '38', '39', '40'];

function stated(evidence: Evidence, kind: 'COPAY' | 'COINSURANCE', field: 'amount' | 'percent'): Candidate[] {
  const matches = evidence.ofKind(kind, (row) => row[field] !== null && roleOf(row) === 'total');
  return evidence
    .closest(matches)
    .flat()
    .flatMap((match) => (match.row[field] === null ? [] : [{ match, value: match.row[field] }]));
}

/**
 * No plan charges more for a check-up than for a crown, or more in network than out. When a payer's rows say so
 * throughout, they probably give the plan's share, against the standard.
 */
function looksInverted(rows: BenefitRow[]): boolean {
  const shares = (test: (row: BenefitRow) => boolean) =>
    rows
      .filter((row) => row.kind === 'COINSURANCE' && row.percent !== null && test(row))
      .map((row) => Number(row.percent));
  const backwards = (cheap: number[], dear: number[]) =>
    cheap.length > 0 && dear.length > 0 && Math.min(...cheap) > 50 && Math.max(...cheap) > Math.min(...dear);
  const dental = (types: string[]) =>
    shares((row) => row.network !== 'OUT' && row.serviceTypes.some((type) => types.includes(type)));
  const planWide = (network: string) => shares((row) => isPlanWide(row) && row.network === network);
  return backwards(dental(ROUTINE_DENTAL), dental(MAJOR_DENTAL)) || backwards(planWide('IN'), planWide('OUT'));
}

export function copay(evidence: Evidence): Figure | null {
  return figureOf(stated(evidence, 'COPAY', 'amount'), evidence);
}

export function coinsurance(evidence: Evidence): Figure | null {
  const candidates = stated(evidence, 'COINSURANCE', 'percent');
  const inverted = looksInverted(evidence.answer.rows);
  const flipped = candidates
    .filter(({ match }) => inverted || saysPlanPays(match.row))
    .map((candidate) => ({
      ...candidate,
      value: new Big(100).minus(candidate.value).toFixed(),
      note: "This payer seems to give the plan's share instead of the patient's, so both readings are included.",
    }));
  const hasOwnCopay = stated(evidence, 'COPAY', 'amount').some(({ match }) => match.scope < SCOPE.PLAN);
  const notes = [
    flipped.length === 0 &&
      candidates.some(({ value }) => Number(value) > 50) &&
      "The patient's share is unusually high. It is given as stated, but some payers send the plan's share here.",
    hasOwnCopay &&
      candidates.some(({ match }) => match.scope === SCOPE.PLAN) &&
      "The service has a copay of its own, which often takes the place of the plan's coinsurance.",
  ];
  return figureOf(
    [...candidates, ...flipped],
    evidence,
    notes.filter((note) => note !== false),
  );
}
