import { UserError } from '../model/errors.js';
import type { Caller } from '../platform/access.js';
import { findLiveKey } from '../platform/api-keys.js';
import type { Db } from '../platform/database/database.js';

/** Looks the key up on every request, so that a revocation holds at once. */
export async function authenticate(db: Db, authorization: string | undefined, requestId: string): Promise<Caller> {
  const token = /^Bearer\s+(\S+)\s*$/i.exec(authorization ?? '')?.[1];
  if (!token) {
    const how = '`payergraph keys create --tenant NAME` makes one';
    throw new UserError('UNAUTHENTICATED', `Send an API key as "Authorization: Bearer <key>". ${how}.`);
  }
  const key = await findLiveKey(db, token);
  if (!key) throw new UserError('UNAUTHENTICATED', 'The API key is unknown or revoked.');
  return { tenant: key.tenant, actor: `key:${key.id}`, scopes: key.scopes, requestId };
}
