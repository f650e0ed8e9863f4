import { type Day, daysInMonth, endOrOpen, type Period } from '../../model/dates.js';
import { NO_DATES, type StatedDates } from '../../model/eligibility/answer.js';
import { asText, isObject } from '../../model/json.js';
import type { Element, Extension, FhirPeriod } from './types.js';
import { extension, extensionsNamed, extensionTexts } from './vocabulary.js';

/** Null for a year or a month alone. */
export function dayOf(dateTime: string | undefined): Day | null {
  return dateTime && dateTime.length >= 10 ? dateTime.slice(0, 10) : null;
}

/** A year or a month at either end stands for all its days. */
export function readPeriod(period: unknown): Period | null {
  if (!isObject(period)) return null;
  const [start, end] = [asText(period.start), asText(period.end)];
  const [year, month = '12', day = daysInMonth(Number(year), Number(month))] = end?.slice(0, 10).split('-') ?? [];
  return {
    start: start && `${start}-01-01`.slice(0, 10),
    end: end && endOrOpen(`${year}-${month}-${day}`),
  };
}

export function writePeriod(period: Period | null): FhirPeriod | undefined {
  return period ? { start: period.start ?? undefined, end: period.end ?? undefined } : undefined;
}

export function writeDates({ periods, terminatesOn }: StatedDates): Extension[] {
  return [
    ...(periods ?? []).map((period) => extension('period', { valuePeriod: writePeriod(period) })),
    extension('contradictory-dates', { valueBoolean: periods?.length === 0 || undefined }),
    extension('terminates-on', { valueDate: terminatesOn }),
  ];
}

export function readDates(element: Element, otherwise: StatedDates = NO_DATES): StatedDates {
  const periods = extensionsNamed(element, 'period').flatMap(({ valuePeriod }) => readPeriod(valuePeriod) ?? []);
  const stated = periods.length > 0 || extensionsNamed(element, 'contradictory-dates').length > 0;
  return {
    periods: stated ? periods : otherwise.periods,
    terminatesOn: dayOf(extensionTexts(element, 'terminates-on')[0]) ?? otherwise.terminatesOn,
  };
}
