import { type ErrorDetails, UserError } from '../../model/errors.js';
import type { Source, SourceGap } from '../../model/provenance.js';

export interface Failure {
  /** Null when no whole reply came. */
  status: number | null;
  /** False when the request surely had no effect: it never left, or was refused. */
  mayHaveActed: boolean;
  /** When the vendor's rules allow another try. Null when they do not. */
  retryInMs: number | null;
  /** True when we held the call back ourselves, so that it does not count as a try. */
  withheld?: boolean;
}

/** A source did not give an answer. */
export class SourceError extends UserError {
  constructor(
    code: 'SOURCE_UNAVAILABLE' | 'SOURCE_REJECTED' | 'OUTCOME_UNKNOWN',
    message: string,
    details: ErrorDetails & { source: Source },
    readonly failure: Failure = { status: null, mayHaveActed: true, retryInMs: null },
  ) {
    super(code, message, details);
  }
}

/** Thrown by a reader. The client turns it into a SourceError that names the source. */
export class UnreadableReply extends Error {}

/** The caller left, or the gateway is stopping. */
export class Canceled extends Error {}

export function hasStatus(error: unknown, ...statuses: number[]): error is SourceError {
  return error instanceof SourceError && statuses.includes(error.failure.status ?? 0);
}

/** For `.catch`: a 404 is null. */
export function nullIfAbsent(error: unknown): null {
  if (hasStatus(error, 404)) return null;
  throw error;
}

/** Rethrows anything but a source's failure. */
export function gapOf(error: unknown): SourceGap {
  if (!(error instanceof UserError) || !error.details.source) throw error;
  return { source: error.details.source, code: error.code, message: error.message };
}
