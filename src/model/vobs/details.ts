import type { Day } from '../dates.js';

// These types are stored, as JSON, in format version 1. A change that old rows do not fit needs a new version.

export const ELIGIBILITY_SOURCES = ['STEDI', 'VERIFYTREATMENT', 'ZUUB'] as const;
export type EligibilitySourceName = (typeof ELIGIBILITY_SOURCES)[number];

export type CoverageType = 'MEDICAL' | 'DENTAL';
export type ClientType = 'WEB_LEAD' | 'PROSPECT' | 'CLIENT' | 'REFERRED' | 'DISCHARGED' | 'TERMED';
export type Relation = 'SELF' | 'SPOUSE' | 'CHILD' | 'OTHER' | 'OTHER_ADULT';
export type Gender = 'FEMALE' | 'MALE' | 'OTHER';
export type VobPlace =
  'TELEHEALTH' | 'OFFICE' | 'HOME' | 'INPATIENT_HOSPITAL' | 'OUTPATIENT_HOSPITAL' | 'EMERGENCY_ROOM' | 'OTHER';

export interface NamedPerson {
  firstName: string;
  lastName: string;
  dateOfBirth: Day;
  memberId: string | null;
}

/** What an office knows of one patient's insurance, before any payer has answered. */
export interface VobDetails {
  patient: NamedPerson;
  /** Set when the patient is insured through someone else. */
  subscriber: NamedPerson | null;
  relation: Relation | null;
  gender: Gender | null;
  /** Nine digits. */
  ssn: string | null;
  phone: string | null;
  email: string | null;
  /** As the source that is asked knows the payer. */
  payerId: string;
  payerName: string | null;
  groupNumber: string | null;
  insurancePhone: string | null;
  providerNpi: string | null;
  facility: string | null;
  placeOfService: VobPlace | null;
  clientType: ClientType | null;
  tag: string | null;
  externalId: string | null;
  source: EligibilitySourceName | null;
  coverageType: CoverageType | null;
  serviceTypes: string[];
  procedureCodes: string[];
  /** Zuub's ids of the clinic and the payer's portal, whose login Zuub holds. */
  portal: { clinicId: string; portalId: string } | null;
}

/** Some details, to lay over others. What is left out stays. */
export type DetailChanges = Partial<Omit<VobDetails, 'patient'>> & { patient?: Partial<NamedPerson> };

export const BLANK_DETAILS: Omit<VobDetails, 'patient' | 'payerId'> = {
  subscriber: null,
  relation: null,
  gender: null,
  ssn: null,
  phone: null,
  email: null,
  payerName: null,
  groupNumber: null,
  insurancePhone: null,
  providerNpi: null,
  facility: null,
  placeOfService: null,
  clientType: null,
  tag: null,
  externalId: null,
  source: null,
  coverageType: null,
  serviceTypes: [],
  procedureCodes: [],
  portal: null,
};

export function withChanges(details: VobDetails, { patient, ...rest }: DetailChanges): VobDetails {
  return { ...details, ...rest, patient: { ...details.patient, ...patient } };
}

/** Whether an answer about the one says nothing of the other. A member id that is only now filled in changes nothing. */
export function isAnotherCoverage(before: VobDetails, after: VobDetails): boolean {
  const idOf = ({ patient, subscriber }: VobDetails) => (patient.memberId ?? subscriber?.memberId)?.toUpperCase();
  const renamed = (['firstName', 'lastName'] as const).every(
    (name) => before.patient[name].toUpperCase() !== after.patient[name].toUpperCase(),
  );
  return (
    before.payerId.toUpperCase() !== after.payerId.toUpperCase() ||
    before.patient.dateOfBirth !== after.patient.dateOfBirth ||
    (idOf(before) !== undefined && idOf(before) !== idOf(after)) ||
    renamed
  );
}
