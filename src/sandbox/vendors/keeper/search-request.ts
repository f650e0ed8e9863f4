import { z } from 'zod';
import { type Incoming, isJsonObject, Refusal } from '../exchange.js';
import { keeperError } from './errors.js';

const searchSchema = z.object({
  npis: z.array(z.int().min(1_000_000_000).max(9_999_999_999)).min(1).max(1000),
  billing_codes: z.array(z.string().min(1)).min(1).max(100),
  fee_schedules: z
    .array(z.object({ payer: z.string().min(1), plan: z.string().min(1) }))
    .min(1)
    .max(20),
  state: z
    .string()
    .regex(/^([A-Z]{2}|ALL)$/)
    .optional(),
  testing: z.boolean().optional(),
});

export type SearchRequest = z.infer<typeof searchSchema>;

export function readSearch({ headers, body }: Incoming): { key: string | null; request: SearchRequest } {
  const key = headers['idempotency-key'] ?? null;
  if (key !== null && !/^[ -~]{1,255}$/.test(key)) {
    throw invalid('Idempotency-Key must be 1 to 255 printable ASCII characters.');
  }
  if (!headers['content-type']?.startsWith('application/json') || !isJsonObject(body)) {
    throw invalid('The body must be a JSON object, sent as application/json.');
  }
  const parsed = searchSchema.safeParse(body);
  if (parsed.success) return { key, request: parsed.data };
  const details = parsed.error.issues.map(({ path, message, code }) => ({
    loc: ['body', ...path],
    msg: message,
    type: code,
  }));
  throw new Refusal(keeperError(400, { message: 'The search is not valid.', details }));
}

function invalid(message: string): Refusal {
  return new Refusal(keeperError(400, { type: 'invalid_request', message }));
}
