import Big from 'big.js';
import { parseNonNegative } from '../../model/decimal.js';
import { type BenefitRow, benefitRow } from '../../model/eligibility/answer.js';
import { indexBy, present } from '../../model/lists.js';
import { kindOf, readBenefit, type StatedBenefit } from '../x12/benefit.js';
import type { DateEntry } from '../x12/dates.js';
import type { Benefit, Cache, Entry } from './shapes.js';

type Warn = (warning: string) => void;
/** What one row adds to the entry that it comes from. */
type Part = Pick<StatedBenefit, 'code'> & Partial<StatedBenefit> & { caveat?: string };

const LISTS = [
  ['in_network', 'IN'],
  ['out_of_network', 'OUT'],
  ['no_network', null],
] as const;
const LEVELS = new Map([
  ['individual', 'IND'],
  ['family', 'FAM'],
]);
/** X12's names for its time qualifiers, for an entry that has the words and not the code. */
const TIMES = new Map(
  Object.entries({
    day: '7',
    'service year': '22',
    'calendar year': '23',
    'year to date': '24',
    contract: '25',
    episode: '26',
    visit: '27',
    remaining: '29',
    lifetime: '32',
    'lifetime remaining': '33',
    month: '34',
    week: '35',
    admission: '36',
  }),
);
const LIFETIME = ['32', '33'];
const MET_OR_LEFT = ['24', '29', '33'];

/** EB01 for the vendor's words. "Unavailable" and "Unknown" say nothing. */
export function statusCode(words: string | null): string | null {
  if (/^active\b/i.test(words ?? '')) return '1';
  if (/^inactive\b/i.test(words ?? '')) return '6';
  return /^no[nt][- ]?covered\b/i.test(words ?? '') ? 'I' : null;
}

export function dateEntries(dates: Record<string, string | null | undefined>): DateEntry[] {
  return Object.entries(dates).flatMap(([qualifier, text]) => (text ? [{ qualifier, text }] : []));
}

function timeOf(code: string | null, words: string | null): string | null {
  return code ?? TIMES.get(words?.toLowerCase() ?? '') ?? null;
}

function money(text: string | null): string | null {
  return text?.replace(/^\$\s*|,(?=\d{3}(\D|$))/g, '') ?? null;
}

/** One client reads `amount` as the part met, which nothing confirms. It counts only when its own period says so. */
function accumulator(code: string, entry: Entry): Part[] {
  const totalTime = timeOf(entry.totalTimePeriodCode, entry.totalTimePeriod);
  const times = [totalTime, timeOf(entry.remainingTimePeriodCode, entry.remainingTimePeriod)];
  const remainingTime = times.some((time) => LIFETIME.includes(time ?? '')) ? '33' : '29';
  const parts: Part[] = [
    { code, amount: money(entry.total), timeQualifier: totalTime },
    { code, amount: money(entry.remaining), timeQualifier: remainingTime },
  ].filter(({ amount }) => amount !== null);
  if (parts.length === 2 || entry.amount === null) return parts;
  const timeQualifier = timeOf(entry.amountTimePeriodCode, entry.amountTimePeriod);
  if (MET_OR_LEFT.includes(timeQualifier ?? ''))
    return [...parts, { code, amount: money(entry.amount), timeQualifier }];
  const caveat = 'VerifyTreatment gives an amount that may be the total or the part met, so it is not used.';
  return (parts.length > 0 ? parts : [{ code }]).map((part) => ({ ...part, caveat }));
}

/** Up to 1, a bare number may be a fraction or a percentage. The fraction never understates what the patient pays. */
function coinsurance({ amount, amountTimePeriodCode, amountTimePeriod }: Entry): Part {
  const part = { code: 'A', timeQualifier: timeOf(amountTimePeriodCode, amountTimePeriod) };
  const number = parseNonNegative(amount?.replace(/%$/, ''));
  if (number === null || new Big(number).gt(100)) return { ...part, share: number ?? amount };
  if (amount?.endsWith('%') || number === '0' || new Big(number).gt(1)) {
    return { ...part, share: new Big(number).div(100).toFixed() };
  }
  const caveat = `VerifyTreatment gives the coinsurance as ${number}, which is read as a fraction and not as ${number}%.`;
  return { ...part, share: number, caveat };
}

function copay({ amount, amountTimePeriodCode, amountTimePeriod }: Entry): Part {
  return { code: 'B', amount: money(amount), timeQualifier: timeOf(amountTimePeriodCode, amountTimePeriod) };
}

function entryRow(entry: Entry, { caveat, ...part }: Part, listed: BenefitRow['network'], warn: Warn): BenefitRow {
  const level = entry.levelCode ?? LEVELS.get(entry.level?.toLowerCase() ?? '') ?? null;
  const stated: StatedBenefit = {
    level,
    serviceTypes: [],
    insuranceType: entry.insuranceTypeCode,
    plan: null,
    timeQualifier: null,
    amount: null,
    share: null,
    quantityUnit: null,
    quantity: null,
    authorization: null,
    network: null,
    procedure: null,
    places: [],
    messages: entry.payerNotes,
    delivery: entry.deliveryInformation.map(({ per, timePeriod, timePeriods }) =>
      [per && `per ${per}`, timePeriod, timePeriods].filter(present).join(' ').toLowerCase(),
    ),
    relatedParties: [],
    dates: dateEntries({ 348: entry.coverageStartDate, 349: entry.coverageEndDate }),
    rejected: false,
    ...part,
  };
  const row = readBenefit(stated, warn);
  const caveats = [
    caveat,
    entry.level && !level ? 'VerifyTreatment names a coverage level that we do not know.' : undefined,
  ].filter(present);
  for (const doubt of caveats) warn(doubt);
  const network = entry.notApplicableNetwork ? 'BOTH' : entry.noNetwork ? null : listed;
  return { ...row, network, caveats: [...row.caveats, ...caveats] };
}

function figureRows(benefit: Benefit, network: BenefitRow['network'], warn: Warn): BenefitRow[] {
  const rows = (entries: Entry[], partsOf: (entry: Entry) => Part[]) =>
    entries.flatMap((entry) => partsOf(entry).map((part) => entryRow(entry, part, network, warn)));
  return [
    ...rows(benefit.deductibles, (entry) => accumulator('C', entry)),
    ...rows(benefit.outOfPocket, (entry) => accumulator('G', entry)),
    ...rows(benefit.coInsurance, (entry) => [coinsurance(entry)]),
    ...rows(benefit.coPayment, (entry) => [copay(entry)]),
  ];
}

function serviceRows(benefit: Benefit, network: BenefitRow['network'], overall: string | null, warn: Warn) {
  const type = benefit.type?.toUpperCase();
  if (!type) {
    // A row with no service type would be read as the whole plan's.
    warn('A benefit names no service type, and is not used.');
    return [];
  }
  const rows = figureRows(benefit, network, warn);
  const code = statusCode(benefit.status);
  // Where the vendor calls the coverage unknown, one service's status must not decide it.
  const addsStatus = code === 'I' || (overall !== null && !(type === '30' && code === overall));
  if (code && addsStatus) rows.unshift(benefitRow({ kind: kindOf(code, false), code, network }));
  const { description: messages, coverageBasis, limitations, nonCovered } = benefit;
  if (messages.length > 0) rows.push(benefitRow({ kind: 'OTHER', code: 'D', network, messages }));
  if (coverageBasis.length + limitations.length + nonCovered.length > 0) {
    warn("Some benefits have limits or exclusions that we cannot read. They are in the payer's reply.");
  }
  const caveats = nonCovered.length > 0 ? ['The payer lists an exclusion for this service that we cannot read.'] : [];
  return rows.map((row) => ({ ...row, serviceTypes: [type], caveats: [...row.caveats, ...caveats] }));
}

/** `overall` is the status code of the coverage as a whole. An entry that several lists repeat gives one row. */
export function benefitRows({ benefits }: Cache, overall: string | null, warn: Warn): BenefitRow[] {
  const rows = LISTS.flatMap(([list, network]) =>
    (benefits?.[list] ?? []).flatMap((benefit) => serviceRows(benefit, network, overall, warn)),
  );
  return [...indexBy(rows, (row) => JSON.stringify(row)).values()];
}
