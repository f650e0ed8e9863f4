import Big from 'big.js';
import { unique } from '../lists.js';
import type { BenefitRow } from './answer.js';
import type { Evidence, Match } from './evidence.js';
import { type Candidate, type Figure, figureOf } from './figure.js';
import { saysPlanPays } from './messages.js';
import { SCOPE } from './scope.js';
import { serviceTypeOfProcedure, WHOLE_PLAN } from './service-types.js';
import { roleOf } from './time-qualifiers.js';

export const ROUTINE_DENTAL = ['23', '41'];
const MAJOR_DENTAL = ['24', '25', '26', '36', '38', '39', '40'];

const FIELDS = { COPAY: 'amount', COINSURANCE: 'percent' } as const;

/** The rows that give the copay or the coinsurance. */
export function costMatches(evidence: Evidence, kind: keyof typeof FIELDS): Match[] {
  return evidence.closest(evidence.ofKind(kind, (row) => row[FIELDS[kind]] !== null && roleOf(row) === 'total')).flat();
}

function stated(evidence: Evidence, kind: keyof typeof FIELDS): Candidate[] {
  return costMatches(evidence, kind).flatMap((match) => {
    const value = match.row[FIELDS[kind]];
    return value === null ? [] : { match, value };
  });
}

/**
 * No plan charges more for a check-up than for a crown, or more in network than out. When a payer's rows say so,
 * they probably give the plan's share, against the standard.
 */
export function looksInverted(rows: BenefitRow[]): boolean {
  const stated = rows.filter((row) => row.kind === 'COINSURANCE' && row.percent !== null);
  const typesOf = ({ procedure, serviceTypes }: BenefitRow) =>
    procedure ? [serviceTypeOfProcedure(procedure.code)] : serviceTypes.length > 0 ? serviceTypes : [WHOLE_PLAN];
  const shares = (types: (string | null)[], outOfNetwork: boolean) =>
    stated
      .filter((row) => (row.network === 'OUT') === outOfNetwork && typesOf(row).some((type) => types.includes(type)))
      .map(({ percent }) => Number(percent));
  const backwards = (cheap: number[], dear: number[]) =>
    cheap.length > 0 && dear.length > 0 && Math.min(...cheap) > 50 && Math.max(...cheap) > Math.min(...dear);
  return (
    backwards(shares(ROUTINE_DENTAL, false), shares(MAJOR_DENTAL, false)) ||
    unique(stated.flatMap(typesOf)).some(
      (type) => type !== null && backwards(shares([type], false), shares([type], true)),
    )
  );
}

export function copay(evidence: Evidence): Figure | null {
  return figureOf(stated(evidence, 'COPAY'), evidence);
}

export function coinsurance(evidence: Evidence, only: (match: Match) => boolean = () => true): Figure | null {
  const candidates = stated(evidence, 'COINSURANCE').filter(({ match }) => only(match));
  const inverted = looksInverted(evidence.answer.rows);
  const flipped = candidates
    .filter(({ match }) => inverted || saysPlanPays(match.row))
    .map((candidate) => ({
      ...candidate,
      value: new Big(100).minus(candidate.value).toFixed(),
      note: "This payer seems to give the plan's share instead of the patient's, so both readings are included.",
    }));
  const hasOwnCopay = stated(evidence, 'COPAY').some(({ match }) => match.scope < SCOPE.PLAN);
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
