import type { BenefitRow, Network } from './answer.js';
import { serviceTypeName } from './service-types.js';

// Payers' free text has no standard wording. These readings only ever set a row aside or widen a range, and the
// text itself always goes with the answer.

const NEGATION = /\b(not|non|no|except|exclud\w*|other than|waive\w*)\b/i;
const WIDENING = /\b(includ\w*|also|such as)\b/i;
const CDT = String.raw`D\d{4}`;
const ANY_PROCEDURE = String.raw`(?:[A-V]\d{4}|\d{4}[\dFTU])`;
const VISIT_TYPES = ['3', '51', '52', '86', '96', '98', 'BY', 'BZ', 'UC'];
const SUPPLEMENTS = /\b(drugs?|medications?|supplies|inject\w+|infusions?|serum|anesthesia|materials)\b/i;
const BOILERPLATE =
  /\b(not?|non|covered|coverage|exclu\w+|services?|benefits?|care|is|are|an?|the|this|plan|under|for|by|member|policy)\b/gi;

export const TELEHEALTH_PLACES = ['02', '10'];

export interface CodeRange {
  first: string;
  last: string;
}

/** Five digits could be a ZIP code or an amount, so CPT codes count only when announced, or when they stand alone. */
function codesIn(message: string): CodeRange[] {
  const onlyCodes = message.replace(new RegExp(ANY_PROCEDURE, 'g'), '').replace(/[\s,;-]/g, '') === '';
  const code = onlyCodes || /\b(CPT|HCPCS|procedure codes?)\b/i.test(message) ? ANY_PROCEDURE : CDT;
  const ranges = message.matchAll(new RegExp(String.raw`\b(${code})(?:\s*(?:-|to|thru|through)\s*(${code}))?\b`, 'gi'));
  return [...ranges].map(([, first = '', last = first]) => ({ first: first.toUpperCase(), last: last.toUpperCase() }));
}

/** The procedures that a row is limited to, and those that it leaves out. */
export function proceduresOf(row: BenefitRow): { only: CodeRange[]; except: CodeRange[] } {
  if (row.procedure) {
    const { code, lastCode } = row.procedure;
    return { only: [{ first: code, last: lastCode ?? code }], except: [] };
  }
  // "D9972 not covered" on an exclusion, or "waived for D1110" on a zero, names what the row is about.
  const statesAbsence = row.kind === 'NOT_COVERED' || row.amount === '0' || row.percent === '0';
  const negated = (message: string) =>
    statesAbsence ? /\b(except|other than)\b/i.test(message) : NEGATION.test(message);
  return {
    only: row.messages.filter((message) => !negated(message) && !WIDENING.test(message)).flatMap(codesIn),
    except: row.messages.filter(negated).flatMap(codesIn),
  };
}

/** The stated places, else the telehealth ones for a row whose only label is telehealth. */
export function placesOf({ places, messages }: BenefitRow): string[] {
  if (places.length > 0) return places;
  const telehealthOnly = (message: string) =>
    /\b(tele-?(health|medicine)|virtual)\b/i.test(message) &&
    !NEGATION.test(message) &&
    !WIDENING.test(message) &&
    !/\b(and|or)\b|[,/&]/i.test(message);
  return messages.length > 0 && messages.every(telehealthOnly) ? TELEHEALTH_PLACES : [];
}

/** Dental payers leave the network code out, and name the network as the plan or in a message. */
export function impliedNetwork({ plan, messages }: BenefitRow): Network | null {
  const labels = [plan ?? '', ...messages.filter((message) => !/\b(provider|is|not|and|or)\b/i.test(message))].join(
    '. ',
  );
  const out = /\b(non[- ]?(par|participating|network|contracted)|out[- ]of[- ]network)\b/gi;
  const saysIn = /\b(par|participating|in[- ]network)\b/i.test(labels.replace(out, ''));
  const saysOut = labels.search(out) >= 0;
  if (saysIn === saysOut) return null;
  return saysIn ? 'IN' : 'OUT';
}

export function tierOf({ plan, messages }: BenefitRow): string | null {
  return /\b(?:tier|level)\s*(\d+|I{1,3}|one|two|three)\b/i.exec([plan, ...messages].join(' '))?.[1] ?? null;
}

/** A row on a visit that prices only something given during it, such as drugs and supplies. */
export function isSupplement({ messages }: BenefitRow, serviceType: string): boolean {
  const text = messages.join(' ');
  return (
    VISIT_TYPES.includes(serviceType) &&
    SUPPLEMENTS.test(text) &&
    !NEGATION.test(text) &&
    !WIDENING.test(text) &&
    !/\b(visits?|exams?)\b/i.test(text)
  );
}

/** Whether an exclusion's messages say more than that the service is not covered, and so may narrow it. */
export function narrowsExclusion(row: BenefitRow): boolean {
  const serviceWords = row.serviceTypes.map((code) => serviceTypeName(code) ?? '').join(' ');
  const words =
    row.messages
      .join(' ')
      .replace(BOILERPLATE, ' ')
      .toLowerCase()
      .match(/[a-z]{2,}/g) ?? [];
  return words.some((word) => !serviceWords.toLowerCase().includes(word));
}

export function saysPlanPays({ messages, percent }: BenefitRow): boolean {
  const shares = messages.join(' ').matchAll(/\b(?:plan|insurance|payer) (?:pays|share|covers)\D{0,5}(\d+)?/gi);
  return [...shares].some(([, share]) => share === undefined || share === percent);
}

export function mentionsAuthorization(message: string): boolean {
  return /\b(pre-?cert\w*|pre-?auth\w*|authoriz\w+)\b/i.test(message);
}

export function mentionsProviderNetwork(message: string): boolean {
  return /\bprovider\b.{0,20}\b(in|out of|out-of)[- ]network\b/i.test(message);
}
