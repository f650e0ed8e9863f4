import { type Decimal, parseDecimal } from '../../model/decimal.js';
import { type BenefitRow, benefitRow } from '../../model/eligibility/answer.js';
import { present, unique } from '../../model/lists.js';
import { kindOf } from '../x12/benefit.js';
import { readDates } from './periods.js';
import type { Benefit, Concept, Item, Money } from './types.js';
import { codeIn, extensionTexts, SYSTEMS } from './vocabulary.js';

/** FHIR's code lists for these are examples only, so senders' own words are matched too. The first match wins. */
type Vocabulary<Value> = [pattern: RegExp, value: Value][];

const BENEFIT_CODES: Vocabulary<string> = [
  // A cap on a copay is neither the copay nor an out-of-pocket limit.
  [/copay.?max/, 'D'],
  [/copay.?percent|co.?insurance/, 'A'],
  [/out.?of.?pocket|\boop\b|stop.?loss/, 'G'],
  [/deduct[ai]ble/, 'C'],
  [/co.?pay/, 'B'],
  [/^(benefit|visit|room|vision-\w+|medical-primarycare|pharmacy-dispense)\b|limit|maximum/, 'F'],
];
const TIME_QUALIFIERS: Vocabulary<string> = [
  [/lifetime.remaining/, '33'],
  [/remaining/, '29'],
  [/year.to.date|\bused\b/, '24'],
  [/lifetime/, '32'],
  [/calendar/, '23'],
  [/annual|year|contract/, '25'],
  [/\bday\b/, '7'],
  [/^visit/, '27'],
];
const NETWORKS: Vocabulary<BenefitRow['network']> = [
  [/\bboth\b|^w\b|in.and.out/, 'BOTH'],
  [/^(out|oon|non|no?)\b/, 'OUT'],
  [/^(in|inn|y|yes)\b/, 'IN'],
];
const LEVELS: Vocabulary<string> = [
  [/^ind/, 'IND'],
  [/^fam/, 'FAM'],
];
/** HL7's categories that are not X12 service types already. */
const CATEGORIES = new Map([
  ['F1', '30'],
  ['MEDICAL', '30'],
  ['F3', '35'],
  ['ORAL', '35'],
  ['DENTAL', '35'],
  ['F6', 'AL'],
  ['VISION', 'AL'],
  ['PHARMACY', '88'],
]);

function wordsOf(concept: Concept | undefined): string[] {
  const codings = concept?.coding ?? [];
  return [...codings.map(({ code }) => code), ...codings.map(({ display }) => display), concept?.text].filter(present);
}

function lookUp<Value>(vocabulary: Vocabulary<Value>, concept: Concept | undefined): Value | null {
  const words = wordsOf(concept).map((word) => word.toLowerCase().replaceAll('_', ' '));
  return vocabulary.find(([pattern]) => words.some((word) => pattern.test(word)))?.[1] ?? null;
}

/** A category that we do not know keeps its own code, and so never passes for the plan as a whole. */
function serviceTypesOf(category: Concept | undefined): string[] {
  const codes = category?.coding?.flatMap(({ code }) => code ?? []) ?? [];
  const names = (codes.length > 0 ? codes : wordsOf(category)).map((name) => name.toUpperCase());
  return unique(names.flatMap((name) => (CATEGORIES.has(name) ? [CATEGORIES.get(name) ?? name, name] : [name])));
}

function itemFields(item: Item, inherited: Partial<BenefitRow>): Partial<BenefitRow> {
  const [procedure] = wordsOf(item.productOrService);
  const [plan = inherited.plan ?? null] = extensionTexts(item, 'plan');
  const network = lookUp(NETWORKS, item.network);
  const ownMessages = extensionTexts(item, 'message');
  const isOurs = item.benefit?.some(({ type }) => codeIn(type, SYSTEMS.benefitCode));
  const labels = [item.name, item.description, network ? null : wordsOf(item.network)[0]].filter(present);
  return {
    level: codeIn(item.unit, SYSTEMS.coverageLevel) ?? lookUp(LEVELS, item.unit),
    serviceTypes: serviceTypesOf(item.category),
    procedure: procedure
      ? {
          code: procedure.toUpperCase(),
          lastCode: extensionTexts(item, 'last-procedure-code')[0] ?? null,
          modifiers: item.modifier?.flatMap((modifier) => wordsOf(modifier)[0] ?? []) ?? [],
        }
      : null,
    insuranceType: extensionTexts(item, 'insurance-type')[0] ?? null,
    plan,
    timeQualifier: wordsOf(item.term).find((word) => /^\d{1,2}$/.test(word)) ?? lookUp(TIME_QUALIFIERS, item.term),
    authorizationRequired: item.authorizationRequired ?? null,
    network,
    places: extensionTexts(item, 'place-of-service'),
    messages: isOurs ? ownMessages : labels,
    delivery: extensionTexts(item, 'delivery'),
    relatedParties: extensionTexts(item, 'related-party'),
    dates: readDates(item, inherited.dates),
    caveats: extensionTexts(item, 'caveat'),
  };
}

function nonNegative(value: unknown): Decimal | null {
  const number = parseDecimal(value);
  return number?.startsWith('-') ? null : number;
}

function readBenefit(benefit: Benefit, fields: Partial<BenefitRow>, warn: (warning: string) => void): BenefitRow[] {
  const dollars = (money: Money | undefined, text: string | undefined) => {
    if ((money?.currency ?? 'USD') === 'USD') return nonNegative(money?.value ?? text?.replace(/^\$|,(?=\d{3})/g, ''));
    warn('An amount is not in US dollars, and is not used.');
    return null;
  };
  const ourCode = codeIn(benefit.type, SYSTEMS.benefitCode);
  const code = ourCode ?? lookUp(BENEFIT_CODES, benefit.type) ?? 'D';
  const count = nonNegative(benefit.allowedUnsignedInt);
  const isMoney = ['B', 'C', 'G'].includes(code);
  const stated = nonNegative(benefit.allowedString?.replace(/\s*%$/, ''));
  // "0.2" could be a fifth or a fifth of one percent.
  const unclear = stated !== null && !benefit.allowedString?.endsWith('%') && Number(stated) > 0 && Number(stated) <= 1;
  const percent = code === 'A' && !unclear ? (count ?? stated) : null;
  const quantity = nonNegative(extensionTexts(benefit, 'quantity')[0]) ?? (code === 'A' || isMoney ? null : count);
  const typeTime = ourCode ? null : lookUp(TIME_QUALIFIERS.slice(0, 3), benefit.type);
  const label = code === 'D' || code === 'F' ? wordsOf(benefit.type)[0] : undefined;

  const row = benefitRow({
    ...fields,
    kind: kindOf(code, quantity !== null),
    code,
    timeQualifier: typeTime ?? fields.timeQualifier ?? null,
    amount:
      code === 'A'
        ? null
        : (dollars(benefit.allowedMoney, isMoney ? benefit.allowedString : undefined) ?? (isMoney ? count : null)),
    percent: percent !== null && Number(percent) <= 100 ? percent : null,
    quantity,
    quantityUnit: extensionTexts(benefit, 'quantity-unit')[0] ?? null,
  });
  const used =
    dollars(benefit.usedMoney, isMoney ? benefit.usedString : undefined) ??
    (isMoney ? nonNegative(benefit.usedUnsignedInt) : null);
  const unread = !ourCode && row.amount === null && row.percent === null ? benefit.allowedString : undefined;
  const extra = ourCode ? [] : [label === 'benefit' ? undefined : label, unread].filter(present);
  const described = { ...row, messages: [...row.messages, ...extra] };
  // Our own resources state the part used in a row of its own as well.
  return used === null || ourCode
    ? [described]
    : [described, { ...described, timeQualifier: '24', amount: used, quantity: null }];
}

/** `inherited` is what the item's insurance says of all its items. */
export function readItem(item: Item, inherited: Partial<BenefitRow>, warn: (warning: string) => void): BenefitRow[] {
  const fields = itemFields(item, inherited);
  const rows = (item.benefit ?? []).flatMap((benefit) => readBenefit(benefit, fields, warn));
  if (item.benefit?.some(({ type }) => codeIn(type, SYSTEMS.benefitCode))) return rows;
  if (item.excluded) {
    // The item's name and description describe the excluded service. They do not narrow the exclusion.
    const exclusion = benefitRow({ ...fields, kind: 'NOT_COVERED', code: 'I', messages: [] });
    return [exclusion, benefitRow({ ...fields, kind: 'OTHER', code: 'D' })];
  }
  // In FHIR a listed service that is not excluded is included in the coverage.
  return [benefitRow({ ...fields, kind: 'INCLUDED', code: 'D' }), ...rows];
}
