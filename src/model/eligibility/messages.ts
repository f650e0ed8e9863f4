import type { BenefitRow, Network } from './answer.js';
import { serviceTypeName } from './service-types.js';

// Payers' free text has no standard wording. What is not understood here makes a row a special case, which widens
// a range rather than deciding it, and the text itself always goes with the answer.

const NEGATION = /\b(not|non|no|except|exclud\w*|other than)\b/i;
const AUTHORIZATION = /\b(pre-?cert\w*|pre-?auth\w*|authoriz\w+)\b/i;
const TELEHEALTH = /\b(tele-?(health|medicine)|virtual|teladoc|md ?live|amwell|doctor on demand)\b/i;
const SUPPLEMENT = /\b(drugs?|medications?|supplies|inject\w+|infusions?|serum|anesthesia|materials)\b/i;
const PRIMARY_CARE = /\b(pcp|primary)\b/i;
const SPECIALIST = /\bspecialists?\b/i;
/** A clause that says something about the row without limiting what it is for. */
const REMARK =
  /\b(includ\w*|also|such as|appl(y|ies|icable)|accumulat\w+|count\w*|combined|waived?|subject to|after|referral|see|call)\b/i;
/** Words that tell no service from another. */
const NEUTRAL = new Set(
  `a all allowance amount an and annual are benefit by calendar care code coinsurance contract copay copayment coverage
  covered cpt ded deductible evaluation excluded exclusion family for hcpcs in individual is level lifetime limit max
  maximum medical member met network no non not of office only oop or other out par participating pcp per period
  physician plan pocket policy primary procedure professional provider remaining service specialist the this thru
  through to under visit year yearly`.split(/\s+/),
);

const CDT = String.raw`D\d{4}`;
const ANY_PROCEDURE = String.raw`(?:[A-V]\d{4}|\d{4}[\dFTU])`;
const VISIT_TYPES = ['3', '51', '52', '86', '96', '98', 'BY', 'BZ', 'UC'];

export const TELEHEALTH_PLACES = ['02', '10'];

export interface CodeRange {
  first: string;
  last: string;
}

function isRemark(clause: string): boolean {
  return REMARK.test(clause) || AUTHORIZATION.test(clause);
}

function labelClauses(messages: string[]): string[] {
  return messages.flatMap((message) => message.split(/[,;/]|\. /)).filter((clause) => !isRemark(clause));
}

function wordsIn(text: string): string[] {
  return (text.toLowerCase().match(/\b[a-z]+\b/g) ?? []).map((word) =>
    NEUTRAL.has(word) ? word : word.replace(/s$/, ''),
  );
}

/** Whether a word is, by its stem, part of the name of one of the row's services. */
function namesService(word: string, { serviceTypes }: BenefitRow): boolean {
  const names = wordsIn(serviceTypes.map((code) => serviceTypeName(code) ?? '').join(' '));
  return names.some((name) => name.slice(0, 5) === word.slice(0, 5));
}

/** What a row's messages say beyond its service's name and general remarks. Null for a row about the whole service. */
export function labelOf(row: BenefitRow, messages = row.messages): string | null {
  const words = wordsIn(
    labelClauses(messages)
      .join(' ')
      .replace(/tele-?(health|medicine)/gi, ''),
  ).filter((word) => !NEUTRAL.has(word) && !namesService(word, row));
  return words.join(' ') || null;
}

/** For an office visit, a row that names one kind of physician says nothing of the other. */
export function physiciansOf({ messages, serviceTypes }: BenefitRow): ('primary' | 'specialist')[] {
  const text = serviceTypes.some((type) => ['96', '98', 'BY'].includes(type)) ? labelClauses(messages).join() : '';
  const [primary, specialist] = [PRIMARY_CARE.test(text), SPECIALIST.test(text)];
  if (primary === specialist) return ['primary', 'specialist'];
  return [primary ? 'primary' : 'specialist'];
}

/** Five digits could be a ZIP code or an amount, so CPT codes count only when announced, or when they stand alone. */
function codesIn(message: string): CodeRange[] {
  const onlyCodes = message.replace(new RegExp(ANY_PROCEDURE, 'g'), '').replace(/[\s,;-]/g, '') === '';
  const code = onlyCodes || /\b(CPT|HCPCS|procedure codes?)\b/i.test(message) ? ANY_PROCEDURE : CDT;
  const ranges = message.matchAll(new RegExp(String.raw`\b(${code})(?:\s*(?:-|to|thru|through)\s*(${code}))?\b`, 'gi'));
  return [...ranges].map(([, first = '', last = first]) => ({ first: first.toUpperCase(), last: last.toUpperCase() }));
}

/** The procedures that a row is limited to, those that it leaves out, and all others that it mentions. */
export function proceduresOf(row: BenefitRow): Record<'only' | 'except' | 'mentioned', CodeRange[]> {
  const found: ReturnType<typeof proceduresOf> = { only: [], except: [], mentioned: [] };
  if (row.procedure)
    return { ...found, only: [{ first: row.procedure.code, last: row.procedure.lastCode ?? row.procedure.code }] };
  // "D9972 excluded" on an exclusion, or "does not apply to D1110" on a zero, names what the row is about.
  const statesAbsence = row.kind === 'NOT_COVERED' || row.amount === '0' || row.percent === '0';
  const leavesOut = statesAbsence
    ? /\b(except|other than)\b/i
    : /\b(except|exclud\w+|other than|not (apply to|for))\b/i;
  for (const message of row.messages) {
    const isList = !isRemark(message) && labelOf(row, [message]) === null;
    const limits = isList || (statesAbsence && !/\binclud/i.test(message) && !AUTHORIZATION.test(message));
    found[leavesOut.test(message) ? 'except' : limits ? 'only' : 'mentioned'].push(...codesIn(message));
  }
  return found;
}

/** The stated places, else the telehealth ones for a row that is labelled as telehealth and nothing else. */
export function placesOf({ places, messages }: BenefitRow): string[] {
  if (places.length > 0) return places;
  const clauses = labelClauses(messages);
  const remote = clauses.filter((clause) => TELEHEALTH.test(clause));
  const alsoInPerson =
    remote.some((clause) => NEGATION.test(clause) || /\b(and|same|office)\b|\bor (?!eval)|&/i.test(clause)) ||
    clauses.some((clause) => !TELEHEALTH.test(clause) && /\b(visits?|office|care|person)\b/i.test(clause));
  return remote.length > 0 && !alsoInPerson ? TELEHEALTH_PLACES : [];
}

/** Dental payers leave the network code out, and name the network as the plan or in a message. */
export function impliedNetwork({ plan, messages }: BenefitRow): Network | null {
  const labels = [
    plan,
    ...messages.filter((message) => !/\b(is|not|and|or)\b|\//i.test(message) && !isRemark(message)),
  ].join('. ');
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
export function isSupplement(row: BenefitRow, serviceType: string): boolean {
  const text = labelClauses(row.messages).join(' ');
  const namesVisit =
    /\b(visits?|exams?|services)\b/i.test(text) || wordsIn(text).some((word) => namesService(word, row));
  return VISIT_TYPES.includes(serviceType) && SUPPLEMENT.test(text) && !NEGATION.test(text) && !namesVisit;
}

export function waivesDeductible({ messages }: BenefitRow): boolean {
  const waiver =
    /\bded(uctible)?\.? (is )?(waived|not applicable|applies\W+n(o|\b)|does(n't| not) apply(?! to\w* .{0,20}(pocket|oop)))|\b(no|not subject to( \w+){0,3}) deductible/i;
  return messages.some((message) => waiver.test(message));
}

/** A limit row can also hold a cap on what the patient pays, or a zero that stands for no limit. */
export function isAnotherKindOfLimit({ messages }: BenefitRow): boolean {
  return messages.some((message) => /\b(unlimited|(co-?pay\w*|coinsurance|pocket|oop)[ -](max|limit))/i.test(message));
}

export function saysPlanPays({ messages, percent }: BenefitRow): boolean {
  const shares = messages
    .join(' ')
    .matchAll(/\b(?:plan|insurance|payer) (?:(?:pays|covers)\D{0,5}(\d+)|(?:pays$|share))/gi);
  return [...shares].some(([, share]) => share === undefined || share === percent);
}

export function mentionsAuthorization(message: string): boolean {
  return AUTHORIZATION.test(message);
}

export function mentionsProviderNetwork(message: string): boolean {
  return /\bprovider\b.{0,20}\b(in|out of|out-of)[- ]network\b/i.test(message);
}
