// What payers' messages say about how their figures combine.
import type { BenefitRow } from '../eligibility/answer.js';

const LIMIT = /\b(pocket|oop|moop|stop.?loss)\b/i;
const DOES_NOT_COUNT =
  /(?:\bnot|n't|\bnever) (?:be )?(?:appl|count|accumulat|accru|go)\w*|\bnot included\b|\b(?:is|are) excluded|\bexcluded from/i;
const COUNTS = /\b(?:appl(?:y|ies)|counts?|accumulates?|included)\b/i;
const LEAVES_OUT =
  /(?:\bexclud(?:es?|ing)|(?:\bnot|n't) includ(?:es?|ing)|\bin addition to|\bexclusive of)\b(.*?)(?:\binclud|$)/i;
const AGGREGATE =
  /(?<!\b(?:non|not|not an)[- ]?)\baggregate|\b(?:non|not|not an)[- ]?embedded|family ded\w* must be (?:met|satisfied)/i;

function leftOutBy(clause: string): string {
  const [subjects = '', ...rest] = clause.split(DOES_NOT_COUNT);
  // "Copays apply and the deductible does not apply" leaves out only the second.
  const named = rest.length > 0 ? subjects.split(COUNTS).at(-1) : '';
  return `${named} ${LEAVES_OUT.exec(clause)?.[1] ?? ''}`;
}

/** The charges that do not count toward the out-of-pocket limit. */
export function leftOutOfLimit(rows: BenefitRow[]): { deductible: boolean; copay: boolean } {
  const named = rows
    .flatMap(({ kind, messages }) =>
      messages
        .flatMap((message) => message.split(/[.;]\s|;|\bbut\b/i))
        .filter((clause) => kind === 'OUT_OF_POCKET' || LIMIT.test(clause))
        .map((clause) => {
          const words = leftOutBy(clause);
          // On a deductible's own row, "does not apply to the out-of-pocket limit" needs no subject.
          return words.trim() === '' && DOES_NOT_COUNT.test(clause) && !COUNTS.test(clause.replace(DOES_NOT_COUNT, ''))
            ? kind
            : words;
        }),
    )
    .join(' ');
  return { deductible: /\bded(uctibles?)?\b/i.test(named), copay: /\bco-?pay/i.test(named) };
}

/** Whether one member's own amount counts for nothing until the family's is met. */
export function saysAggregate(rows: BenefitRow[], kind: 'DEDUCTIBLE' | 'OUT_OF_POCKET'): boolean {
  const isAbout = (row: BenefitRow, clause: string) => {
    const named = { DEDUCTIBLE: /\bded/i.test(clause), OUT_OF_POCKET: LIMIT.test(clause) };
    return named.DEDUCTIBLE || named.OUT_OF_POCKET ? named[kind] : row.kind === kind;
  };
  return rows.some((row) =>
    row.messages
      .flatMap((message) => message.split(/[.;,]/))
      .some((clause) => AGGREGATE.test(clause) && isAbout(row, clause)),
  );
}

export function saysDeductibleApplies({ messages }: BenefitRow): boolean {
  const applies =
    /\b(?<!not )(after|subject to)( the| your)?( \w+)? ded|(?<!\bif )\bded(uctible)?\.? (applies|does apply)(?! to\w* .{0,20}(pocket|oop))/i;
  return messages.some((message) => applies.test(message));
}
