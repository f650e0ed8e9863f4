// What the reader of a rate file hands to storage, in pieces that do not grow with the file.
import type { Day } from '../../model/dates.js';
import type { Price, PricedItem, ProviderGroup } from '../../model/rates.js';
import type { Tally } from '../../platform/files/tally.js';

export interface RateFileHeader {
  payer: string | null;
  plan: string | null;
  /** With its kind, such as "ein 123456789". */
  planId: string | null;
  publishedOn: Day | null;
}

export interface ProviderReference {
  id: string;
  networks: string[];
  /** Set when its providers are in another file. */
  location: string | null;
}

/** The providers that an entry's prices apply to. Most entries repeat those of an earlier one, and share its set. */
export interface ProviderSet {
  number: number;
  prices: number;
}

export interface GroupSink {
  /** A number for a reference, for an entry's inline groups, or for a part of one of these. */
  newGroup(): number;
  /** False when a filter leaves none of them. `part` is for a group whose tax id is not known yet. */
  members(group: number, members: ProviderGroup, part?: number): boolean;
  taxId(part: number, tin: string): void;
}

/** References may come before or after the items that use them. */
export interface RateSink extends GroupSink {
  /** Hears of the header as far as it is known, before the long lists are read. */
  begin(header: RateFileHeader): Promise<void>;
  reference(group: number, reference: ProviderReference, hasMembers: boolean): void;
  endOfReferences(): void;
  /** Whether any of these references can have a provider that is wanted. */
  mayWant(referenceIds: string[]): boolean;
  wantsCode(code: string): boolean;
  newSet(): ProviderSet;
  link(set: ProviderSet, to: { referenceId: string } | { group: number }): void;
  /** It gets no more prices. */
  closeSet(set: ProviderSet): void;
  newItem(): number;
  price(item: number, set: ProviderSet, price: Price): void;
  /** After its prices. Null withdraws them. */
  item(number: number, item: PricedItem | null): void;
  /** Awaited now and then, to let storage catch up. */
  pace(): Promise<void>;
}

export interface Findings {
  skipped: Tally;
  doubts: Tally;
}
