import { STATUS_CODES } from 'node:http';
import type { z } from 'zod';
import { type Answer, Refusal } from '../exchange.js';

export function errorAnswer(status: number, message = STATUS_CODES[status] ?? 'Error'): Answer {
  return { status, body: { statusCode: status, message } };
}

export function refusal(status: number, message: string): Refusal {
  return new Refusal(errorAnswer(status, message));
}

export function validated<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw refusal(422, result.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('; '));
}
