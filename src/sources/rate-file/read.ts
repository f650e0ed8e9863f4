import { type Day, parseDay } from '../../model/dates.js';
import { parseDecimal } from '../../model/decimal.js';
import { badInput } from '../../model/errors.js';
import { asList, asText, isObject, type JsonObject } from '../../model/json.js';
import { present, unique } from '../../model/lists.js';
import { isNpi } from '../../model/providers.js';
import type { Arrangement, Price, PricedItem, ProviderGroup } from '../../model/rates.js';
import { textBytes } from '../../platform/files/input.js';
import type { Tally } from '../../platform/files/tally.js';
import { readCode } from './codes.js';
import { enumKey, PriceReader } from './prices.js';
import { RootScanner } from './scanner.js';

/** Each price applies to each provider of the referenced and the inline groups. */
export interface RateEntry {
  referenceIds: string[];
  groups: ProviderGroup[];
  prices: Price[];
}

export interface ProviderReference {
  id: string;
  groups: ProviderGroup[];
  /** Its providers are in another file, at a URL. */
  remote: boolean;
}

export interface RateFileHeader {
  payer: string | null;
  plan: string | null;
  /** With its kind, such as "ein 123456789". */
  planId: string | null;
  publishedOn: Day | null;
}

/** References may come before or after the items that use them. */
export interface RateSink {
  item(item: PricedItem, entries: RateEntry[]): void;
  reference(reference: ProviderReference): void;
  /** Awaited between chunks, to let storage catch up. */
  pace(): Promise<void>;
}

export interface Findings {
  skipped: Tally;
  doubts: Tally;
}

const ARRANGEMENTS = new Map<string, Arrangement>([
  ['', 'FEE_FOR_SERVICE'],
  ['ffs', 'FEE_FOR_SERVICE'],
  ['feeforservice', 'FEE_FOR_SERVICE'],
  ['bundle', 'BUNDLE'],
  ['capitation', 'CAPITATION'],
]);
const OTHER_KINDS_OF_FILE = new Map([
  [
    'reporting_structure',
    'an index (table of contents). Download the in-network files that it lists, and import those',
  ],
  ['out_of_network', 'an allowed-amounts file, which holds no negotiated rates'],
  ['provider_groups', 'a provider-reference file, which holds no rates'],
]);
const HEADER_KEYS = new Set(['reporting_entity_name', 'plan_name', 'plan_id_type', 'plan_id', 'last_updated_on']);

/** Ids are numbers, so 7, 7.0 and "7" are one id. */
function readReferenceId(value: unknown): string | null {
  return Number.isSafeInteger(value) ? String(value) : (parseDecimal(value) ?? asText(value));
}

function readGroups(value: unknown, skipped: Tally): ProviderGroup[] {
  return asList(value)
    .filter(isObject)
    .map((group) => {
      // NPI 0 marks a contract with the tax id alone.
      const stated = asList(group.npi)
        .map((npi) => asText(npi) ?? '')
        .filter((npi) => !/^0*$/.test(npi));
      const npis = stated.filter(isNpi);
      skipped.add('NPIs that are not ten digits', stated.length - npis.length);
      const tin = isObject(group.tin) ? asText(group.tin.value) : null;
      return { tin: tin?.replace('-', '') ?? null, npis: unique(npis) };
    });
}

function readItem(item: JsonObject): PricedItem | null {
  const type = asText(item.billing_code_type) ?? '';
  const text = asText(item.billing_code);
  if (text === null || text.length > 200) return null;
  const code = readCode(type, text);
  return {
    ...code,
    systemLabel: code.system === 'OTHER' ? type : null,
    description: asText(item.description) ?? asText(item.name),
    arrangement: ARRANGEMENTS.get(enumKey(item.negotiation_arrangement)) ?? 'OTHER',
    severity: asText(item.severity_of_illness),
    components: [...asList(item.bundled_codes), ...asList(item.covered_services)].filter(isObject).flatMap((part) => {
      const partCode = asText(part.billing_code)?.replaceAll('\0', '').toWellFormed();
      return partCode ? [readCode(asText(part.billing_code_type) ?? '', partCode)] : [];
    }),
  };
}

/** Streams an in-network file of schema 1 or 2 into `sink`. The header comes last because its keys may. */
export async function readRateFile(
  bytes: AsyncIterable<Buffer>,
  sink: RateSink,
  { skipped, doubts }: Findings,
): Promise<RateFileHeader> {
  const prices = new PriceReader(skipped, doubts);
  const header = new Map<string, string | null>();
  let hasRates = false;

  function takeItem(value: unknown): void {
    const item = isObject(value) ? readItem(value) : null;
    if (!isObject(value) || !item) {
      skipped.add('items with no usable billing_code');
      return;
    }
    const entries = asList(value.negotiated_rates)
      .filter(isObject)
      .map((entry) => ({
        referenceIds: asList(entry.provider_references).map(readReferenceId).filter(present),
        groups: readGroups(entry.provider_groups, skipped),
        prices: asList(entry.negotiated_prices)
          .map((price) => prices.read(price))
          .filter(present),
      }))
      .filter((entry) => entry.prices.length > 0);
    if (entries.length > 0) sink.item(item, entries);
    else skipped.add('items with no usable price');
  }

  function takeReference(value: unknown): void {
    const id = isObject(value) ? readReferenceId(value.provider_group_id) : null;
    if (!isObject(value) || id === null) {
      skipped.add('provider references with no provider_group_id');
      return;
    }
    const groups = readGroups(value.provider_groups, skipped);
    sink.reference({ id, groups, remote: groups.length === 0 && asText(value.location) !== null });
  }

  const scanner = new RootScanner((key) => {
    hasRates ||= key === 'in_network';
    const otherKind = OTHER_KINDS_OF_FILE.get(key);
    if (otherKind && !hasRates) throw badInput(`this is not an in-network rate file, but ${otherKind}.`);
  });
  for await (const chunk of textBytes(bytes)) {
    for (const { key, value } of scanner.write(chunk)) {
      if (value === null) continue;
      if (key === 'in_network') takeItem(value);
      else if (key === 'provider_references') takeReference(value);
      else if (HEADER_KEYS.has(key)) header.set(key, asText(value));
    }
    await sink.pace();
  }
  scanner.end();
  if (!hasRates) throw badInput('this is not an in-network rate file: it has no "in_network" list.');
  const planId = header.get('plan_id');
  const updated = header.get('last_updated_on') ?? null;
  const publishedOn = updated === null ? null : parseDay(updated);
  if (updated !== null && publishedOn === null)
    doubts.add('files with an unreadable last_updated_on, stored without it');
  return {
    payer: header.get('reporting_entity_name') ?? null,
    plan: header.get('plan_name') ?? null,
    planId: planId ? `${enumKey(header.get('plan_id_type'))} ${planId.replaceAll('-', '')}` : null,
    publishedOn,
  };
}
