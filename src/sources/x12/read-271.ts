import { parseDay } from '../../model/dates.js';
import type { EligibilityAnswer, Person, Procedure, Rejection } from '../../model/eligibility/answer.js';
import { describeTime } from '../../model/eligibility/time-qualifiers.js';
import { badInput } from '../../model/errors.js';
import { present, unique } from '../../model/lists.js';
import { readBenefit, type StatedBenefit, unitName } from './benefit.js';
import { type DateEntry, overrideDates, readDates } from './dates.js';
import { type BenefitLoop, type Level, readLoops } from './loops.js';
import { readRejections, type StatedRejection } from './rejections.js';
import type { Segment } from './segments.js';
import { readTransactions, type Transaction } from './transactions.js';

const PARTIES = new Map<string | null, Rejection['about']>([
  ['20', 'PAYER'],
  ['21', 'PROVIDER'],
  ['22', 'SUBSCRIBER'],
  ['23', 'DEPENDENT'],
]);
const OTHER_TRANSACTIONS = new Map([
  ['270', 'a 270 eligibility request'],
  ['997', 'a 997 acknowledgement'],
  ['999', 'a 999 acknowledgement'],
]);
const DAY_BANDS = new Map<string | null, string>([
  ['30', 'after'],
  ['31', 'up to'],
  ['29', 'remaining:'],
]);

function all(segments: Segment[] | undefined, id: string): Segment[] {
  return segments?.filter((segment) => segment.id === id) ?? [];
}

function nameOf(nm1: Segment | undefined): string | null {
  return [nm1?.at(4), nm1?.at(3)].filter(present).join(' ') || null;
}

function datesIn(segments: Segment[] | undefined): DateEntry[] {
  return all(segments, 'DTP').map((dtp) => ({ qualifier: dtp.at(1) ?? '', text: dtp.at(3) ?? '' }));
}

/** An AAA is a rejection whatever AAA01 says. */
function rejectionsIn(segments: Segment[], about: Rejection['about']): StatedRejection[] {
  return all(segments, 'AAA').map((aaa) => ({ code: aaa.at(3), followUp: aaa.at(4), about }));
}

function personAt(level: Level | undefined): Person | null {
  if (!level) return null;
  const [nm1] = all(level.own, 'NM1');
  return {
    firstName: nm1?.at(4) ?? null,
    lastName: nm1?.at(3) ?? null,
    dateOfBirth: parseDay(all(level.own, 'DMG')[0]?.at(2) ?? ''),
    memberId: nm1?.at(9) ?? null,
  };
}

function procedureOf(eb: Segment): Procedure | null {
  const components = eb.components(13);
  // Without an envelope the component separator is a guess.
  const [, code, ...rest] = components.length > 1 ? components : (eb.at(13) ?? '').split(/[^A-Za-z0-9]/);
  return code
    ? { code: code.toUpperCase(), modifiers: rest.slice(0, 4).filter(Boolean), lastCode: rest[5] || null }
    : null;
}

function describeDelivery(hsd: Segment): string {
  const band = DAY_BANDS.get(hsd.at(5));
  const words = [
    hsd.at(2) && `${hsd.at(2)} ${unitName(hsd.at(1)) ?? 'units'}`,
    hsd.at(4) && `every ${hsd.at(4)} ${unitName(hsd.at(3)) ?? ''}`,
    band && hsd.at(6) ? `${band} ${hsd.at(6)} ${unitName(hsd.at(3)) ?? ''}` : describeTime(hsd.at(5)),
    !band && Number(hsd.at(6)) > 1 && `(${hsd.at(6)} of them)`,
  ];
  return words.filter(Boolean).join(' ').trim();
}

function statedBenefit({ eb, details, parties }: BenefitLoop): StatedBenefit {
  return {
    code: eb.at(1),
    level: eb.at(2),
    // Any punctuation separates them: a 5010 body can sit in a 4010 envelope, which declares no repetition.
    serviceTypes: eb.at(3)?.match(/[A-Za-z0-9]+/g) ?? [],
    insuranceType: eb.at(4),
    plan: eb.at(5),
    timeQualifier: eb.at(6),
    amount: eb.at(7),
    share: eb.at(8),
    quantityUnit: eb.at(9),
    quantity: eb.at(10),
    authorization: eb.at(11),
    network: eb.at(12),
    procedure: procedureOf(eb),
    places: all(details, 'III').flatMap((iii) => (iii.at(1) === 'ZZ' ? [iii.at(2) ?? ''] : [])),
    messages: all(details, 'MSG').flatMap((msg) => msg.at(1) ?? []),
    delivery: all(details, 'HSD').map(describeDelivery),
    relatedParties: parties.map(nameOf).filter(present),
    dates: datesIn(details),
    rejected: all(details, 'AAA').length > 0,
  };
}

function readAnswer(transaction: Transaction, header: Segment[], level: Level): EligibilityAnswer {
  const chain: Level[] = [];
  for (let link: Level | null = level; link; link = link.parent) chain.unshift(link);
  const [payer, provider, subscriber, dependent] = [...PARTIES.keys()].map((code) =>
    chain.find((link) => link.code === code),
  );
  const [bht] = all(header, 'BHT');
  const [payerName] = all(payer?.own, 'NM1');
  const [providerName] = all(provider?.own, 'NM1');
  const personal = [...(dependent?.own ?? []), ...(subscriber?.own ?? [])];

  const warnings = [...transaction.warnings];
  const { unreadable, ...dates } = readDates(
    overrideDates(datesIn(subscriber?.own), dependent ? datesIn(dependent.own) : null),
  );
  if (unreadable) warnings.push("One of the member's dates is unreadable, and is not used.");
  const rows = level.benefits.map((loop) => readBenefit(statedBenefit(loop), (warning) => warnings.push(warning)));
  return {
    format: 'X12_271',
    test: transaction.test,
    answeredOn: parseDay(bht?.at(4) ?? ''),
    ...dates,
    traceId: bht?.at(3) ?? all(personal, 'TRN')[0]?.at(2) ?? null,
    payer: { name: nameOf(payerName), id: payerName?.at(9) ?? null },
    provider: { name: nameOf(providerName), npi: providerName?.at(8) === 'XX' ? providerName.at(9) : null },
    subscriber: personAt(subscriber),
    dependent: personAt(dependent),
    groupNumber:
      all(personal, 'REF')
        .find((ref) => ref.at(1) === '6P')
        ?.at(2) ?? null,
    rows,
    rejections: readRejections([
      ...rejectionsIn(header, 'REQUEST'),
      ...chain.flatMap((link) => rejectionsIn(link.own, PARTIES.get(link.code) ?? 'REQUEST')),
      ...level.benefits.flatMap(({ details }) => rejectionsIn(details, 'BENEFIT')),
    ]),
    voidBecause: null,
    warnings: unique(warnings),
    resource: null,
    reply: [...header, ...chain.flatMap((link) => (link === level ? link.segments : link.own))].join(''),
  };
}

/** One answer for each patient. A rejection that comes before any patient is an answer too. */
export function* read271(document: string): Generator<EligibilityAnswer> {
  const transactions = readTransactions(document);
  if (transactions.length === 0) throw badInput('the X12 document holds no transaction.');
  for (const transaction of transactions) {
    if (transaction.type !== '271') {
      const kind = OTHER_TRANSACTIONS.get(transaction.type) ?? 'another kind of X12 transaction';
      throw badInput(`this holds ${kind}, not a 271 eligibility response.`);
    }
    const { header, levels } = readLoops(transaction.segments);
    if (levels.length === 0) throw badInput('a 271 transaction in it has no HL segment.');
    for (const level of levels) {
      if (!level.hasChildren || level.benefits.length > 0) yield readAnswer(transaction, header, level);
    }
  }
}
