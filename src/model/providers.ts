import type { Day } from './dates.js';
import type { Provenance, SourceGap } from './provenance.js';

export type ProviderKind = 'INDIVIDUAL' | 'ORGANIZATION';

export interface Address {
  lines: string[];
  city: string | null;
  state: string | null;
  postalCode: string | null;
}

/** What the registry says about one NPI. */
export interface Registration {
  npi: string;
  kind: ProviderKind | null;
  name: string | null;
  otherName: string | null;
  middleName: string | null;
  credential: string | null;
  active: boolean;
  practiceAddress: Address | null;
  phone: string | null;
  taxonomies: string[];
  /** By code. The NPPES file has none. */
  taxonomyDescriptions?: Record<string, string | null>;
  primaryTaxonomy: string | null;
  deactivatedOn: Day | null;
  reactivatedOn: Day | null;
  /** The latest of the update, deactivation and reactivation dates. */
  changedOn: Day | null;
}

/** Only the NPI and the provenance are known of a provider that just a rate file mentions. */
export type Provider = Partial<Registration> & { npi: string; provenance: Provenance; gaps?: SourceGap[] };

/** Ten digits. The check digit is not tested: payers publish rates for NPIs that fail it. */
export function isNpi(text: string): boolean {
  return /^\d{10}$/.test(text);
}

/** Null when no part of it is known. */
export function knownAddress(address: Address): Address | null {
  return address.lines.length > 0 || address.city || address.state || address.postalCode ? address : null;
}

/** Luhn's test, over the NPI with the prefix 80840. */
export function hasValidCheckDigit(npi: string): boolean {
  const digits = [...`80840${npi}`].reverse().map(Number);
  const sum = digits.reduce(
    (total, digit, place) => total + (place % 2 === 0 ? digit : ((digit * 2) % 10) + Math.floor(digit / 5)),
    0,
  );
  return sum % 10 === 0;
}

/** Stands for the provider in a contract with a tax id alone. */
export const TAX_ID_ONLY = '0000000000';
