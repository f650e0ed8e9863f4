import { badInput } from '../../model/errors.js';
import type { NamedPerson } from '../../model/vobs/details.js';
import type { Inquiry, Question } from '../eligibility-source.js';

export interface DefaultProvider {
  npi: string | undefined;
  name: string | undefined;
}

const compactDay = (day: string) => day.replaceAll('-', '');

/** X12 carries no accents, and payers hold names without them. */
function plainName(name: string, longest: number): string {
  return name.normalize('NFKD').replace(/\p{M}/gu, '').replaceAll('’', "'").slice(0, longest);
}

function spelled(named: NamedPerson): NamedPerson {
  return { ...named, firstName: plainName(named.firstName, 35), lastName: plainName(named.lastName, 60) };
}

function person(named: NamedPerson) {
  const { firstName, lastName, dateOfBirth } = spelled(named);
  return { firstName, lastName, dateOfBirth: compactDay(dateOfBirth) };
}

/** A dependent with a member id of their own is asked about as a subscriber. */
function parties({ patient, subscriber }: Inquiry): { holder: NamedPerson; dependent: NamedPerson | null } {
  const hasOwnId = patient.memberId !== null && subscriber?.memberId && patient.memberId !== subscriber.memberId;
  if (!subscriber || hasOwnId) return { holder: patient, dependent: null };
  return { holder: { ...subscriber, memberId: subscriber.memberId ?? patient.memberId }, dependent: patient };
}

export function validateInquiry(inquiry: Inquiry, fallback: DefaultProvider): void {
  if (!(inquiry.providerNpi ?? fallback.npi))
    throw badInput('Stedi needs providerNpi, unless STEDI_PROVIDER_NPI is set.', 'input.providerNpi');
  if (!/^[A-Za-z\d -]*$/.test(parties(inquiry).holder.memberId ?? '')) {
    throw badInput('Stedi takes only letters, digits, hyphens and spaces in a member id.', 'input.memberId');
  }
  if (inquiry.procedureCodes.length > 1)
    throw badInput('Stedi takes one procedure code in a check.', 'input.procedureCodes');
}

export function questionOf(inquiry: Inquiry, fallback: DefaultProvider): Question {
  const { holder, dependent } = parties(inquiry);
  return {
    subscriber: spelled(holder),
    dependent: dependent && { ...spelled(dependent), memberId: null },
    groupNumber: inquiry.groupNumber,
    terms: requestBody(inquiry, fallback),
  };
}

export function requestBody(inquiry: Inquiry, fallback: DefaultProvider) {
  const {
    payerId,
    providerNpi,
    providerName,
    groupNumber,
    serviceTypes,
    procedureCodes: [procedureCode],
    dateOfService,
    coverageType,
  } = inquiry;
  const { holder, dependent } = parties(inquiry);
  // A name is required, though payers go by the NPI.
  const name = providerName ?? { organization: fallback.name ?? inquiry.tenant };
  const qualifier = procedureCode?.startsWith('D') ? 'AD' : 'HC';
  const services = serviceTypes.length > 0 ? serviceTypes : [coverageType === 'DENTAL' ? '35' : '30'];
  return {
    tradingPartnerServiceId: payerId,
    provider: {
      npi: providerNpi ?? fallback.npi,
      ...('organization' in name
        ? { organizationName: plainName(name.organization, 60) }
        : { firstName: plainName(name.first, 35), lastName: plainName(name.last, 60) }),
    },
    subscriber: { ...person(holder), memberId: holder.memberId ?? undefined, groupNumber: groupNumber ?? undefined },
    dependents: dependent ? [person(dependent)] : undefined,
    encounter: {
      ...(procedureCode ? { procedureCode, productOrServiceIDQualifier: qualifier } : { serviceTypeCodes: services }),
      dateOfService: dateOfService ? compactDay(dateOfService) : undefined,
    },
  };
}
