import { type Decimal, parseNonNegative } from '../../model/decimal.js';
import { type BenefitRow, benefitRow } from '../../model/eligibility/answer.js';
import { present } from '../../model/lists.js';
import { kindOf } from '../x12/benefit.js';
import { readDates } from './periods.js';
import {
  COST_SHARES,
  LEVELS,
  LIMITS,
  lookUp,
  NETWORKS,
  PARTS_OF_A_TOTAL,
  serviceTypesOf,
  TERMS,
  wordsOf,
} from './senders-words.js';
import type { Benefit, Item, Money } from './types.js';
import { codeIn, extensionsNamed, extensionTexts, SYSTEMS } from './vocabulary.js';

/** We wrote the item, so it carries a whole benefit row. */
export function isOurs(item: Item): boolean {
  return item.benefit?.some(({ type }) => codeIn(type, SYSTEMS.benefitCode)) ?? false;
}

function itemFields(item: Item, inherited: Partial<BenefitRow>): Partial<BenefitRow> {
  const [procedure] = wordsOf(item.productOrService);
  const [plan = inherited.plan ?? null] = extensionTexts(item, 'plan');
  const network = lookUp(NETWORKS, item.network);
  const ownMessages = extensionTexts(item, 'message');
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
    timeQualifier: wordsOf(item.term).find((word) => /^\d{1,2}$/.test(word)) ?? lookUp(TERMS, item.term),
    authorizationRequired: item.authorizationRequired ?? null,
    network,
    places: extensionTexts(item, 'place-of-service'),
    messages: isOurs(item) ? ownMessages : labels,
    delivery: extensionTexts(item, 'delivery'),
    relatedParties: extensionTexts(item, 'related-party'),
    dates: readDates(item, inherited.dates),
    caveats: extensionTexts(item, 'caveat'),
  };
}

/** What the benefit is. Senders put the kind, level and network in its type's text, or in the item's name. */
function benefitFields(
  benefit: Benefit,
  item: Item,
  fields: Partial<BenefitRow>,
): Pick<BenefitRow, 'code'> & Partial<BenefitRow> {
  const ourCode = codeIn(benefit.type, SYSTEMS.benefitCode);
  if (ourCode) return { ...fields, code: ourCode };
  const name = { text: item.name };
  const inWords = <Value>(vocabulary: [RegExp, Value][]) =>
    lookUp(vocabulary, benefit.type) ?? lookUp(vocabulary, name);
  const code = inWords(COST_SHARES) ?? lookUp(LIMITS, benefit.type) ?? 'D';
  const [label = 'benefit'] = code === 'D' || code === 'F' ? wordsOf(benefit.type) : [];
  return {
    ...fields,
    code,
    level: fields.level ?? inWords(LEVELS),
    network: fields.network ?? inWords(NETWORKS),
    timeQualifier: inWords(PARTS_OF_A_TOTAL) ?? fields.timeQualifier ?? null,
    messages: [...(fields.messages ?? []), ...(label === 'benefit' ? [] : [label])],
  };
}

function percentOf({ allowedUnsignedInt, allowedString = '' }: Benefit): Decimal | null {
  const percent = parseNonNegative(allowedUnsignedInt ?? allowedString.replace(/\s*%$/, ''));
  // "0.2" could be a fifth, or a fifth of one percent.
  const unclear = /^[\d.]+$/.test(allowedString) && Number(percent) > 0 && Number(percent) <= 1;
  return unclear || Number(percent) > 100 ? null : percent;
}

function readBenefit(
  benefit: Benefit,
  item: Item,
  itemWide: Partial<BenefitRow>,
  warn: (warning: string) => void,
): BenefitRow[] {
  const fields = benefitFields(benefit, item, itemWide);
  const { code } = fields;
  const isMoney = ['B', 'C', 'G'].includes(code);
  const dollars = (money: Money | undefined, count: number | undefined, text: string | undefined) => {
    const otherwise = isMoney ? (count ?? text?.replace(/^\$|,(?=\d{3})/g, '')) : undefined;
    if ((money?.currency ?? 'USD') === 'USD') return parseNonNegative(money?.value ?? otherwise);
    warn('An amount is not in US dollars, and is not used.');
    return null;
  };
  const countOf = (count: number | undefined) => (isMoney || code === 'A' ? null : parseNonNegative(count));

  const quantity = parseNonNegative(extensionTexts(benefit, 'quantity')[0]) ?? countOf(benefit.allowedUnsignedInt);
  const row = benefitRow({
    ...fields,
    kind: kindOf(code, quantity !== null),
    amount: code === 'A' ? null : dollars(benefit.allowedMoney, benefit.allowedUnsignedInt, benefit.allowedString),
    percent: code === 'A' ? percentOf(benefit) : null,
    quantity,
    quantityUnit: extensionTexts(benefit, 'quantity-unit')[0] ?? null,
  });
  // Our own resources state the part used in a row of its own.
  if (isOurs(item)) return [row];

  const unread = row.amount === null && row.percent === null ? [benefit.allowedString].filter(present) : [];
  const used = {
    amount: dollars(benefit.usedMoney, benefit.usedUnsignedInt, benefit.usedString),
    quantity: countOf(benefit.usedUnsignedInt),
  };
  const usedRows = used.amount === null && used.quantity === null ? [] : [{ ...row, ...used, timeQualifier: '24' }];
  return [{ ...row, messages: [...row.messages, ...unread] }, ...usedRows];
}

/** `inherited` is what the item's insurance says of all its items. */
export function readItem(item: Item, inherited: Partial<BenefitRow>, warn: (warning: string) => void): BenefitRow[] {
  const fields = itemFields(item, inherited);
  const rows = (item.benefit ?? []).flatMap((benefit) => readBenefit(benefit, item, fields, warn));
  // We write a row for both networks as two items, and one of them gives it back.
  if (extensionsNamed(item, 'both-networks').length > 0) {
    return fields.network === 'IN' ? rows.map((row) => ({ ...row, network: 'BOTH' })) : [];
  }
  if (isOurs(item)) return rows;
  // In FHIR a listed service that is not excluded is included in the coverage.
  if (!item.excluded) return [benefitRow({ ...fields, kind: 'INCLUDED', code: 'D' }), ...rows];
  // A name that is not the category's narrows the exclusion. The description only says what the service is.
  const narrowing = [item.name].filter(present).filter((name) => !wordsOf(item.category).includes(name));
  return [
    benefitRow({ ...fields, kind: 'NOT_COVERED', code: 'I', messages: narrowing }),
    benefitRow({ ...fields, kind: 'OTHER', code: 'D' }),
  ];
}
