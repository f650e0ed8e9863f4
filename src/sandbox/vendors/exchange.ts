import type { Readable } from 'node:stream';

/** A request as a stand-in sees it. Header names are in lower case. */
export interface Incoming {
  method: string;
  /** Relative to the vendor's base URL. */
  path: string;
  params: Record<string, string>;
  query: Record<string, string>;
  headers: Record<string, string>;
  /** Parsed JSON, or the text itself when it is not JSON. */
  body: unknown;
}

export interface Answer {
  status: number;
  headers?: Record<string, string>;
  /** Text is sent as it is, and anything else as JSON. */
  body?: unknown;
  /** Sent in place of `body`. Made on demand, since a fault may discard the answer. */
  file?: () => Readable | Promise<Buffer>;
}

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
export type Handler = (request: Incoming) => Answer | Promise<Answer>;

export interface Route {
  method: Method;
  path: string;
  handle: Handler;
}

/** Thrown to end a request early with an error in the vendor's own form. */
export class Refusal extends Error {
  constructor(readonly answer: Answer) {
    super(`Refused with HTTP ${answer.status}`);
  }
}

export async function answerOf(handle: Handler, request: Incoming): Promise<Answer> {
  try {
    return await handle(request);
  } catch (error) {
    if (error instanceof Refusal) return error.answer;
    throw error;
  }
}

export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
