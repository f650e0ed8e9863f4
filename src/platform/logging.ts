import { type DestinationStream, destination, type Logger, pino, stdTimeFunctions } from 'pino';
import { errorCode } from '../model/errors.js';

export type { Logger };

/** A driver's error can carry the row or the request that caused it, so only these parts are logged. */
function describeError(error: unknown): object {
  return error instanceof Error
    ? { type: error.name, code: errorCode(error), stack: error.stack }
    : { type: 'unknown' };
}

export function createLogger(level: string, output: DestinationStream = destination({ fd: 2, sync: true })): Logger {
  return pino(
    {
      level,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    output,
  );
}
