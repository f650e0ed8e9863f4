import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { type Answer, answerOf, type Handler, type Incoming, type Route } from './exchange.js';
import { type Fault, Faults } from './faults.js';

const CALLS_KEPT = 10_000;

export const commonOptions = z.strictObject({
  /** Marks every reply as synthetic. */
  labelled: z.boolean().default(true),
  gzip: z.boolean().default(false),
});

export type CommonOptions = z.infer<typeof commonOptions>;

export interface Call extends Omit<Incoming, 'params'> {
  /** Null until the call is answered, and for good if its socket is destroyed. */
  status: number | null;
  /** Arrival, in Unix milliseconds. */
  at: number;
}

export interface Delivery extends Answer {
  cut: boolean;
}

/** What every vendor shares: a record of calls, faults and options. A subclass adds routes and state. */
export abstract class StandIn<Options extends CommonOptions = CommonOptions> {
  readonly calls: Call[] = [];
  readonly #faults = new Faults();
  #options: Options;
  #waits = new AbortController();

  constructor(
    private readonly schema: z.ZodType<Options>,
    protected readonly speed: number,
  ) {
    this.#options = schema.parse({});
  }

  abstract routes(): Route[];

  /** The vendor's own error reply for a status. */
  abstract errorFor(status: number): Answer;

  protected clearState(): void {}

  get options(): Readonly<Options> {
    return this.#options;
  }

  count(pattern = ''): number {
    return this.calls.filter((call) => requestLine(call).includes(pattern)).length;
  }

  fail(fault: Fault): void {
    this.#faults.add(fault);
  }

  heal(): void {
    this.#faults.clear();
  }

  configure(options: Partial<Options>): void {
    this.#options = this.schema.parse({ ...this.#options, ...options });
  }

  reset(): void {
    this.dropWaitingCalls();
    this.calls.length = 0;
    this.heal();
    this.#options = this.schema.parse({});
    this.clearState();
  }

  /** Otherwise a stalled call would do its work after a reset, or keep the process alive after a stop. */
  dropWaitingCalls(): void {
    this.#waits.abort();
    this.#waits = new AbortController();
  }

  /** Null means that the socket is to be destroyed. */
  async receive(request: Incoming, handle: Handler): Promise<Delivery | null> {
    const call = this.#record(request);
    const fault = this.#faults.take(requestLine(request)) ?? {};
    const { signal } = this.#waits;
    try {
      const answer = await this.#answerDespite(fault, () => answerOf(handle, request));
      call.status = answer?.status ?? null;
      return answer && { ...answer, headers: { ...answer.headers, ...lowerCased(fault.headers) }, cut: !!fault.cut };
    } catch (error) {
      if (signal.aborted) return null;
      throw error;
    }
  }

  protected wait(ms: number): Promise<void> {
    // A signal of its own for each wait, because Node warns when many listen to one.
    return sleep(ms, undefined, { signal: AbortSignal.any([this.#waits.signal]) });
  }

  async #answerDespite(fault: Fault, work: () => Promise<Answer>): Promise<Answer | null> {
    const done = fault.afterEffect ? await work() : undefined;
    if (fault.stallMs) await this.wait(fault.stallMs);
    if (fault.reset) return null;
    if (fault.body !== undefined) return { status: fault.status ?? 200, body: fault.body };
    if (fault.status) return this.errorFor(fault.status);
    return done ?? work();
  }

  #record({ method, path, query, headers, body }: Incoming): Call {
    const call: Call = { method, path, query, headers, body, status: null, at: Date.now() };
    if (this.calls.push(call) > CALLS_KEPT) this.calls.shift();
    return call;
  }
}

function requestLine({ method, path }: Pick<Incoming, 'method' | 'path'>): string {
  return `${method} ${path}`;
}

function lowerCased(headers: Record<string, string> = {}): Record<string, string> {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));
}
