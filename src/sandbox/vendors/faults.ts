import { z } from 'zod';

const faultSchema = z.strictObject({
  /** Part of "METHOD path". Every call matches when it is left out. */
  match: z.string().optional(),
  /** Until healed when it is left out. */
  times: z.int().min(1).optional(),
  status: z.int().min(200).max(599).optional(),
  body: z.unknown().optional(),
  headers: z.record(z.string().regex(/^[\w-]+$/), z.string().regex(/^[ -~]*$/)).optional(),
  stallMs: z.number().min(0).max(86_400_000).optional(),
  /** Destroys the socket. */
  reset: z.boolean().optional(),
  /** Sends half of the body as if it were the whole. */
  cut: z.boolean().optional(),
  /** Does the real work first, so that only the reply suffers. */
  afterEffect: z.boolean().optional(),
});

export type Fault = z.infer<typeof faultSchema>;

export class Faults {
  #pending: { fault: Fault; left: number }[] = [];

  add(input: unknown): void {
    const fault = faultSchema.parse(input);
    this.#pending.push({ fault, left: fault.times ?? Number.POSITIVE_INFINITY });
  }

  /** Uses up one turn of the oldest fault that matches. */
  take(requestLine: string): Fault | undefined {
    const entry = this.#pending.find(({ fault, left }) => left > 0 && requestLine.includes(fault.match ?? ''));
    if (entry) entry.left -= 1;
    return entry?.fault;
  }

  clear(): void {
    this.#pending = [];
  }
}
