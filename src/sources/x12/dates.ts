import { type Day, endOrOpen, type Period, parseDay } from '../../model/dates.js';
import type { StatedDates } from '../../model/eligibility/answer.js';
import { present } from '../../model/lists.js';

/** A DTP segment: its qualifier, and a day or a range of days. */
export interface DateEntry {
  qualifier: string;
  text: string;
}

export interface ReadDates {
  dates: StatedDates;
  planPeriod: Period | null;
  serviceDate: Day | null;
  echoedDate: Day | null;
  /** A date that matters could not be read, and counts as not stated. */
  unreadable: boolean;
}

/** The qualifiers of a whole span, of its begin and of its end. */
interface Family {
  span: string[];
  begin: string;
  end: string;
}

const PLAN: Family = { span: ['291'], begin: '346', end: '347' };
const ELIGIBILITY: Family = { span: ['307'], begin: '356', end: '357' };
const BENEFIT: Family = { span: ['292', '290', '435'], begin: '348', end: '349' };
const POLICY: Family = { span: [], begin: '539', end: '540' };
const FAMILIES = [PLAN, ELIGIBILITY, BENEFIT, POLICY];
const SERVICE = '472';
const DEATH = '442';
const MAX_PERIODS = 100;

interface Parsed extends Period {
  qualifier: string;
  isRange: boolean;
  unreadable: boolean;
}

/** The text decides between a day and a range: payers send ranges under the format code for a day. */
function parseEntry({ qualifier, text }: DateEntry): Parsed {
  const [, from, to] = /^(\d{4}-\d\d-\d\d|[^-]*?)\s*-\s*(\d{4}-\d\d-\d\d|[^-]*)$/.exec(text.trim()) ?? [];
  const isRange = from !== undefined && to !== undefined && parseDay(text) === null;
  const [start = null, end = null] = (isRange ? [from, to] : [text]).map(parseDay);
  const unreadable = start === null || (isRange && to !== '' && end === null);
  return { qualifier, isRange, unreadable, start, end: endOrOpen(end) };
}

function periodsOf(entries: Parsed[], family: Family, loneDatesCount: boolean): Period[] {
  const own = (qualifiers: string[]) => entries.filter(({ qualifier }) => qualifiers.includes(qualifier));
  const ranges = own([...family.span, family.begin, family.end]).filter(({ isRange }) => isRange);
  const days = (qualifiers: string[]) => own(qualifiers).filter(({ isRange }) => !isRange);
  const ends = days([family.end]).map(({ start }) => endOrOpen(start));
  const stated = days([family.begin]);
  const lone = ranges.length === 0 && (loneDatesCount || ends.length > 0) ? days(family.span) : [];
  const begins = (stated.length > 0 ? stated : lone).map(({ start }) => start);
  const paired = Array.from({ length: Math.max(begins.length, ends.length) }, (_, index) => ({
    start: begins[index] ?? null,
    end: ends[index] ?? null,
  }));
  const bounded = (period: Period) => period.start !== null || period.end !== null;
  return [...ranges.map(({ start, end }) => ({ start, end })), ...paired].filter(bounded).slice(0, MAX_PERIODS);
}

/** The days that lie in both lists. */
function intersect(left: Period[], right: Period[]): Period[] {
  const overlaps = left.flatMap((a) =>
    right.map((b) => ({
      start: [a.start, b.start].filter(present).sort().at(-1) ?? null,
      end: [a.end, b.end].filter(present).sort()[0] ?? null,
    })),
  );
  return overlaps.filter(({ start, end }) => start === null || end === null || start <= end).slice(0, MAX_PERIODS);
}

/** Reads the dates of a member or of a benefit row. */
export function readDates(entries: DateEntry[]): ReadDates {
  const bounds = FAMILIES.flatMap(({ span, begin, end }) => [...span, begin, end]);
  const parsed = entries.filter(({ qualifier }) => qualifier === SERVICE || bounds.includes(qualifier)).map(parseEntry);
  const relevant = parsed.filter(({ qualifier }) => qualifier !== SERVICE);
  // A lone plan or eligibility date may only repeat the request's, so it is a start only for want of another.
  const hasStart = relevant.some(
    ({ qualifier, isRange }) => isRange || FAMILIES.some(({ begin }) => begin === qualifier),
  );
  const lists = FAMILIES.map((family) => periodsOf(relevant, family, !hasStart)).filter((list) => list.length > 0);
  const periods = lists.length > 0 ? lists.reduce(intersect) : null;
  const terminations = relevant.filter(({ qualifier }) => qualifier === ELIGIBILITY.end);
  const lastDay = terminations.map(({ isRange, start, end }) => (isRange ? end : endOrOpen(start))).at(-1) ?? null;
  const reopened = periods?.some(({ start }) => start !== null && lastDay !== null && start > lastDay);
  const diedOn = parseDay(entries.find(({ qualifier }) => qualifier === DEATH)?.text ?? '');
  const lone = relevant.find(({ qualifier, isRange }) => !isRange && (qualifier === '291' || qualifier === '307'));
  return {
    dates: { periods, terminatesOn: [reopened ? null : lastDay, diedOn].filter(present).sort()[0] ?? null },
    planPeriod: periodsOf(relevant, PLAN, false).at(-1) ?? null,
    serviceDate: parsed.find(({ qualifier }) => qualifier === SERVICE)?.start ?? null,
    echoedDate: hasStart ? null : (lone?.start ?? null),
    unreadable: relevant.some(({ unreadable }) => unreadable),
  };
}

/** Medicaid programs give the span of a status row as its dates of service. */
export function statusDates(entries: DateEntry[]): DateEntry[] {
  const isSpan = (entry: DateEntry) => entry.qualifier === SERVICE && parseEntry(entry).isRange;
  return entries.every(isSpan) ? entries.map(({ text }) => ({ qualifier: '307', text })) : entries;
}

/** A dependent's dates replace the subscriber's of the same kind. */
export function overrideDates(subscriber: DateEntry[], dependent: DateEntry[] | null): DateEntry[] {
  if (dependent === null) return subscriber;
  const kindOf = ({ qualifier }: DateEntry) =>
    FAMILIES.find(({ span, begin, end }) => [...span, begin, end].includes(qualifier)) ?? qualifier;
  const replaced = new Set(dependent.map(kindOf));
  // A dependent's coverage cannot outlast the subscriber's, so that end stays unless the dependent has one too.
  const hasOwnEnd = dependent.some(({ qualifier }) => qualifier === ELIGIBILITY.end);
  const stays = (entry: DateEntry) =>
    !replaced.has(kindOf(entry)) || (entry.qualifier === ELIGIBILITY.end && !hasOwnEnd);
  const inherited = subscriber.filter((entry) => stays(entry) && entry.qualifier !== DEATH);
  return [...dependent, ...inherited];
}
