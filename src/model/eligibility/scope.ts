import { type BenefitRow, type EligibilityAnswer, isStatus } from './answer.js';
import { broaderTypes, DENTAL, isPlanWide, serviceTypeOfProcedure, WHOLE_PLAN } from './service-types.js';

/** How closely a row fits the question. The closest row wins. Broader service types lie between SERVICE and PLAN. */
export const SCOPE = { PROCEDURE: 0, SERVICE: 1, PLAN: 9 } as const;

const MEDICAL_CARE = '1';
const MEDICAL_TYPES = [MEDICAL_CARE, '33', '47', '48', '50', '86', '98', 'MH', 'UC'];

function accumulates({ kind, amount }: BenefitRow): boolean {
  return (kind === 'DEDUCTIBLE' || kind === 'OUT_OF_POCKET') && amount !== '0';
}

function isMedicalPlan(rows: BenefitRow[]): boolean {
  return rows.some(
    ({ kind, serviceTypes }) =>
      kind === 'OUT_OF_POCKET' || (kind !== 'NOT_COVERED' && serviceTypes.some((type) => MEDICAL_TYPES.includes(type))),
  );
}

/** A medical plan may list dental care as active or excluded, but states no figures for it, and has no yearly maximum. */
export function isDentalPlan(rows: BenefitRow[]): boolean {
  const isDental = (type: string) => type === DENTAL || broaderTypes(type).includes(DENTAL);
  const hasPlanStatus = rows.some((row) => isStatus(row) && isPlanWide(row));
  const hasMaximum = rows.some((row) => row.kind === 'LIMIT' && row.amount !== null && isPlanWide(row));
  const showsDental = (row: BenefitRow) =>
    /dental/i.test(row.plan ?? '') ||
    ((row.serviceTypes.some(isDental) || /^D\d{4}$/.test(row.procedure?.code ?? '')) &&
      (isStatus(row)
        ? !hasPlanStatus || hasMaximum
        : (row.amount ?? row.percent ?? row.quantity) !== null && row.kind !== 'NOT_COVERED'));
  return !isMedicalPlan(rows) && rows.some(showsDental);
}

/** A procedure narrows a broad question to the service that it belongs to. */
export function serviceAskedFor(serviceType: string, procedureCode: string | null): string {
  const own = procedureCode === null ? null : serviceTypeOfProcedure(procedureCode);
  return own && (serviceType === WHOLE_PLAN || broaderTypes(own).includes(serviceType)) ? own : serviceType;
}

/** Places the rows of one answer in relation to one service. */
export class Scopes {
  private readonly chain: string[];
  private readonly planWideKinds: Set<string>;

  constructor(
    private readonly answer: EligibilityAnswer,
    private readonly serviceType: string,
  ) {
    this.chain = serviceType === WHOLE_PLAN ? [] : [serviceType, ...broaderTypes(serviceType)];
    this.planWideKinds = new Set(answer.rows.filter(isPlanWide).map(({ kind }) => kind));
  }

  /** Null for a row about something else. */
  of(row: BenefitRow): number | null {
    if (accumulates(row) && isPlanWide(row)) return SCOPE.PLAN;
    const position = this.chain.findIndex((type) => row.serviceTypes.includes(type));
    if (position >= 0) return SCOPE.SERVICE + position;
    // Some payers state the plan's deductible and limit under medical care.
    const standsIn = accumulates(row) && row.serviceTypes.includes(MEDICAL_CARE) && !this.planWideKinds.has(row.kind);
    return isPlanWide(row) || standsIn ? SCOPE.PLAN : null;
  }

  /** The row is for a part of the service, such as psychotherapy when mental health was asked about. */
  isNarrower({ serviceTypes }: BenefitRow): boolean {
    return this.serviceType !== DENTAL && serviceTypes.some((type) => broaderTypes(type)[0] === this.serviceType);
  }

  /** A medical plan's figures say nothing of dental or vision care, or of what another company runs. */
  planFiguresApply(): boolean {
    const { rows } = this.answer;
    const carvedOut = rows.some(
      (row) =>
        row.kind === 'CONTACT_OTHER' && !isPlanWide(row) && row.serviceTypes.some((type) => this.chain.includes(type)),
    );
    return !carvedOut && !(isMedicalPlan(rows) && (this.chain.includes(DENTAL) || this.chain.includes('AL')));
  }
}
