import { GraphQLError, type GraphQLFormattedError, TokenKind } from 'graphql';
import { errorCode, UserError } from '../model/errors.js';
import { STATEMENT_TIMEOUT_SECONDS } from '../platform/database/database.js';
import type { Logger } from '../platform/logging.js';
import { Canceled } from '../platform/upstream/errors.js';

const STATEMENT_CANCELED = '57014';
const INTERNAL = 'INTERNAL_SERVER_ERROR';

function rootCause(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError ? rootCause(error.originalError) : error;
}

/** What a client may be told of an error. A fault of ours is logged, and the client gets no detail. */
export function publicError(error: unknown, logger: Logger): GraphQLFormattedError {
  if (error instanceof UserError) return { message: error.message, extensions: { code: error.code, ...error.details } };
  if (error instanceof Canceled) return { message: 'The operation was cut off.', extensions: { code: INTERNAL } };
  if (errorCode(error) === STATEMENT_CANCELED) {
    const message = `The query passed the limit of ${STATEMENT_TIMEOUT_SECONDS} seconds. Narrow its filter.`;
    return { message, extensions: { code: 'LIMIT_EXCEEDED' } };
  }
  logger.error({ err: error }, 'a request failed');
  return { message: 'Something failed on our side. The gateway has logged it.', extensions: { code: INTERNAL } };
}

/** The argument or input field that a literal belongs to: the name before the nearest colon. */
function fieldOfLiteral(error: GraphQLError): string | undefined {
  let token = error.nodes?.[0]?.loc?.startToken ?? null;
  while (token && token.kind !== TokenKind.COLON) token = token.prev;
  return token?.prev?.value;
}

/** graphql-js quotes the value that it refuses, which can be patient data. */
function withoutValues(message: string): string {
  return message
    .replace(/(cannot represent [^:]*):.*$/s, '$1.')
    .replace(/^(Expected value of type "[^"]*"), found .*$/s, '$1.')
    .replace(/^Value ".*" does not/s, 'The value does not')
    .replace(/^(Syntax Error: .*?String) ".*$/s, '$1.');
}

/** graphql-js gives the path of a bad variable in its message only. */
function variableError({ message }: GraphQLFormattedError, cause: GraphQLError): GraphQLFormattedError | null {
  const variable = /^Variable "\$(\w+)"/.exec(message)?.[1];
  if (!variable) return null;
  const field = new RegExp(` at "(${variable}[\\w.[\\]]*)"; `).exec(message)?.[1] ?? variable;
  const quotesValue = message.includes(' got invalid value ');
  return {
    message: quotesValue ? `Variable ${field} is invalid. ${withoutValues(cause.message)}` : message,
    extensions: { code: 'BAD_USER_INPUT', field },
  };
}

export function errorFormatter(logger: Logger) {
  return (formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError => {
    const cause = rootCause(error);
    const code = formatted.extensions?.code;
    const duringExecution = formatted.path !== undefined || code === INTERNAL;
    if (!(cause instanceof GraphQLError)) {
      return duringExecution ? { ...formatted, ...publicError(cause, logger) } : formatted;
    }
    if (code === 'BAD_USER_INPUT') return { ...formatted, ...variableError(formatted, cause) };
    if (cause.extensions.code === 'BAD_USER_INPUT') {
      return { ...formatted, extensions: { code: 'BAD_USER_INPUT', field: fieldOfLiteral(cause) } };
    }
    // graphql-js finds some faults of an operation only when it runs it, such as a type of operation that we lack.
    const extensions = code === INTERNAL && !formatted.path ? { code: 'BAD_REQUEST' } : formatted.extensions;
    return { ...formatted, message: withoutValues(formatted.message), extensions };
  };
}
