export type ErrorCode =
  'BAD_USER_INPUT' | 'UNAUTHENTICATED' | 'FORBIDDEN' | 'NOT_FOUND' | 'LIMIT_EXCEEDED' | 'SOURCE_NOT_CONFIGURED';

/** A failure whose message is written for the user. Any other error is a fault of ours and is masked. */
export class UserError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: { field?: string; source?: string } = {},
  ) {
    super(message);
  }
}

export function badInput(message: string, field?: string): UserError {
  return new UserError('BAD_USER_INPUT', message, { field });
}

export function overLimit(message: string, field?: string): UserError {
  return new UserError('LIMIT_EXCEEDED', message, { field });
}

/** The `code` of a system, zlib or PostgreSQL error. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

export function errorMessage(error: unknown): string {
  return (error instanceof Error && error.message) || errorCode(error) || String(error);
}
