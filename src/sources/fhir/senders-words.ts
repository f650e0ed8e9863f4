import type { BenefitRow } from '../../model/eligibility/answer.js';
import { present, unique } from '../../model/lists.js';
import type { Concept } from './types.js';

/** FHIR's code lists for benefits are examples only, so senders' own words are matched too. The first match wins. */
type Vocabulary<Value> = [pattern: RegExp, value: Value][];

/** To X12's EB01. */
export const COST_SHARES: Vocabulary<string> = [
  // A cap on a copay is neither the copay nor an out-of-pocket limit.
  [/(co.?pay|co.?insurance).?max/, 'D'],
  [/^g$|out.?of.?pocket|\boop\b|stop.?loss/, 'G'],
  [/^a$|copay.?percent|co.?insurance/, 'A'],
  // Before the deductible, for "copay after deductible".
  [/^b$|co.?pay/, 'B'],
  [/^c$|deduct[ai]ble/, 'C'],
];
export const LIMITS: Vocabulary<string> = [
  [/^(f|benefit|visit|room|vision-\w+|medical-primarycare|pharmacy-dispense)\b|limit|maximum/, 'F'],
];
/** To X12's EB06. */
export const PARTS_OF_A_TOTAL: Vocabulary<string> = [
  [/lifetime.remaining/, '33'],
  [/remaining|balance/, '29'],
  [/year.to.date|\b(ytd|used|met|spent|accumulated)\b/, '24'],
];
export const TERMS: Vocabulary<string> = [
  ...PARTS_OF_A_TOTAL,
  [/lifetime/, '32'],
  [/calendar/, '23'],
  [/annual|year|contract/, '25'],
  [/\bday\b/, '7'],
  [/^visit/, '27'],
];
export const NETWORKS: Vocabulary<BenefitRow['network']> = [
  [/^(both|w)$|\bin.{1,5}out.?of.?network|^in.and.out/, 'BOTH'],
  [/^(out|oon|no?)$|out.?of.?network|^non.?(par|network)/, 'OUT'],
  [/^(in|inn|y|yes)$|\bin.?network/, 'IN'],
];
export const LEVELS: Vocabulary<string> = [
  [/^ind$|individual/, 'IND'],
  [/^fam$|family/, 'FAM'],
];

/** HL7's categories that are not X12 service types already. */
const CATEGORIES = new Map([
  ['F1', '30'],
  ['MEDICAL', '30'],
  ['HEALTH BENEFIT PLAN COVERAGE', '30'],
  ['F3', '35'],
  ['ORAL', '35'],
  ['DENTAL', '35'],
  ['F6', 'AL'],
  ['VISION', 'AL'],
  ['PHARMACY', '88'],
]);

export function wordsOf(concept: Concept | undefined): string[] {
  const codings = concept?.coding ?? [];
  return [...codings.map(({ code }) => code), ...codings.map(({ display }) => display), concept?.text].filter(present);
}

export function lookUp<Value>(vocabulary: Vocabulary<Value>, concept: Concept | undefined): Value | null {
  const words = wordsOf(concept).map((word) => word.toLowerCase().replaceAll('_', ' '));
  return vocabulary.find(([pattern]) => words.some((word) => pattern.test(word)))?.[1] ?? null;
}

/** A category that we do not know keeps its own code, and so never passes for the plan as a whole. */
export function serviceTypesOf(category: Concept | undefined): string[] {
  const codes = category?.coding?.flatMap(({ code }) => code ?? []) ?? [];
  const names = (codes.length > 0 ? codes : wordsOf(category)).map((name) => name.toUpperCase());
  return unique(names.flatMap((name) => (CATEGORIES.has(name) ? [CATEGORIES.get(name) ?? name, name] : [name])));
}
