import { unique } from '../lists.js';
import type { BenefitRow } from './answer.js';
import { WHOLE_PLAN } from './service-types.js';

type Part = 'MA' | 'MB';

const QUALIFIED_BENEFICIARY = 'QM';
const PART_A_SERVICES = ['45', '48', '49', 'A5', 'A7', 'AG', 'AH'];
const EITHER_PART = [WHOLE_PLAN, '1', '47', 'MH'];

const NAMES = new Map([
  ['MA', 'Medicare Part A'],
  ['MB', 'Medicare Part B'],
  [QUALIFIED_BENEFICIARY, 'Qualified Medicare Beneficiary'],
]);

export function medicareLabel({ insuranceType }: BenefitRow): string | undefined {
  return NAMES.get(insuranceType ?? '');
}

/** For its dates, such a row sets cost sharing aside: Medicaid pays it. */
export function isQualifiedBeneficiary({ insuranceType }: BenefitRow): boolean {
  return insuranceType === QUALIFIED_BENEFICIARY;
}

export function partOf(row: BenefitRow): Part | null {
  if (row.insuranceType === 'MA' || row.insuranceType === 'MB') return row.insuranceType;
  const letter = isQualifiedBeneficiary(row) ? /\bpart ([AB])\b/i.exec(row.plan ?? '')?.[1] : undefined;
  if (!letter) return null;
  return letter.toUpperCase() === 'A' ? 'MA' : 'MB';
}

/** Parts A and B both state their figures under service type 30. Null when the question could be for either. */
export function partAskedFor(statuses: BenefitRow[], serviceType: string, hasProcedure: boolean): Part | null {
  if (EITHER_PART.includes(serviceType)) return hasProcedure ? 'MB' : null;
  const listing = statuses.filter((row) => row.serviceTypes.includes(serviceType));
  const parts = unique(listing.map(partOf)).filter((part) => part !== null);
  if (parts.length > 1) return hasProcedure ? 'MB' : null;
  return parts[0] ?? (PART_A_SERVICES.includes(serviceType) ? 'MA' : 'MB');
}
