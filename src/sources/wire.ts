// Pieces for vendors' reply schemas. They take a value in any of its usual forms, and none of them invents one.
import { z } from 'zod';
import { parseDay } from '../model/dates.js';
import { parseDecimal } from '../model/decimal.js';

/** PostgreSQL can store neither a NUL nor half of a surrogate pair. */
const anyText = z
  .union([z.string(), z.number()])
  .transform((value) => String(value).replaceAll('\0', '').trim().toWellFormed());

export const text = anyText.pipe(z.string().min(1));

/** Absent, null and blank are all null. */
export const optionalText = anyText.nullish().transform((value) => value || null);

export function optional<T>(schema: z.ZodType<T>) {
  return schema.nullish().transform((value) => value ?? null);
}

/** For a list that a vendor leaves out when it is empty. A list that is the answer itself must be there. */
export function optionalList<T>(item: z.ZodType<T>) {
  return z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);
}

/** Text that `read` must understand when it is there. */
function optionalReading<T>(read: (value: string) => T | null) {
  return optionalText
    .refine((value) => value === null || read(value) !== null)
    .transform((value) => (value === null ? null : read(value)));
}

/** Takes ISO 8601, and PostgreSQL's own form. With no zone, UTC is assumed. Gives ISO 8601, which survives the cache. */
function parseMoment(value: string): string | null {
  const [, day, time = '00:00', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+)\s?(Z|[+-][\d:]+)?)?$/.exec(value) ?? [];
  const moment = new Date(`${day}T${time}${zone.length === 3 ? `${zone}:00` : zone}`);
  return day && !Number.isNaN(moment.getTime()) ? moment.toISOString() : null;
}

export const optionalDay = optionalReading(parseDay);
export const optionalMoment = optionalReading(parseMoment);
export const optionalDecimal = optionalReading(parseDecimal);
export const optionalNumber = optionalReading((value) => (parseDecimal(value) === null ? null : Number(value)));
export const optionalFlag = optional(z.boolean());
export const textList = optionalList(text);
