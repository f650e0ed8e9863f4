import { createHash } from 'node:crypto';

/** A bigint that depends on the content alone. */
export function contentId(content: unknown): string {
  return createHash('sha256').update(JSON.stringify(content)).digest().readBigInt64BE().toString();
}
