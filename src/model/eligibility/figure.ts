import Big from 'big.js';
import { type Decimal, formatDecimal } from '../decimal.js';
import { unique } from '../lists.js';
import type { BenefitRow } from './answer.js';
import type { Evidence, Match } from './evidence.js';
import { medicareLabel } from './medicare.js';
import { SCOPE } from './scope.js';
import { describeTime } from './time-qualifiers.js';

export interface Figure {
  value: Decimal | null;
  low: Decimal;
  high: Decimal;
  notes: string[];
}

/** One value that a figure may have, and the row that it comes from. */
export interface Candidate {
  value: Decimal;
  match: Match;
  /** How the value was reached, when the row does not state it. */
  note?: string;
}

const RANGE_NOTE = 'The answer allows more than one value, and does not settle which applies.';

export function describeRow(row: BenefitRow): string {
  const stated = [
    row.amount === null ? null : `$${formatDecimal(row.amount)}`,
    row.percent === null ? null : `${row.percent}%`,
    row.quantity === null ? null : `${row.quantity} ${row.quantityUnit ?? 'units'}`,
    describeTime(row.timeQualifier),
  ];
  const conditions = [
    medicareLabel(row),
    row.plan,
    row.procedure && `procedure ${row.procedure.code}`,
    row.places.length > 0 && `place of service ${row.places.join(', ')}`,
    ...row.delivery,
    ...row.messages.map((message) => `"${message}"`),
  ];
  return [stated.filter(Boolean).join(' '), ...conditions].filter(Boolean).join('; ');
}

function notesOn({ row, scope, partial }: Match, { askedOfPlan }: Evidence): string[] {
  return [
    `The payer states ${describeRow(row)}.`,
    row.network === null && 'That row names no network.',
    scope === SCOPE.PLAN && !askedOfPlan && 'That row is for the plan as a whole, not for this service.',
    scope > SCOPE.SERVICE && scope < SCOPE.PLAN && 'That row is for a broader type of service.',
    partial && 'That row may hold for only a part of what was asked.',
    row.level !== null && !['IND', 'FAM'].includes(row.level) && `That row is for coverage level ${row.level}.`,
    ...row.caveats,
  ].filter((note) => typeof note === 'string');
}

/** Null without candidates: what the payer did not say is never zero. */
export function figureOf(candidates: Candidate[], evidence: Evidence, notes: string[] = []): Figure | null {
  const values = candidates.map(({ value }) => new Big(value)).sort((a, b) => a.cmp(b));
  const [low, high] = [values[0], values.at(-1)];
  if (!low || !high) return null;
  return {
    value: low.eq(high) ? low.toFixed() : null,
    low: low.toFixed(),
    high: high.toFixed(),
    notes: unique([
      ...(low.eq(high) ? [] : [RANGE_NOTE]),
      ...notes,
      ...candidates.flatMap(({ match, note }) => [...notesOn(match, evidence), ...(note ? [note] : [])]),
    ]),
  };
}
