import { z } from 'zod';
import { isObject } from '../../model/json.js';
import { HOUR, MINUTE, SECOND } from '../../platform/timing.js';
import { parseReply } from '../../platform/upstream/reply.js';
import { credentialSetting } from '../connector.js';
import { optionalMoment, optionalText } from '../wire.js';

/** The shortest that a public client assumes. A wrong guess costs one 401. */
const ASSUMED_LIFE_MS = HOUR;
const RENEWAL_MARGIN_MS = 2 * MINUTE;
/** A number below the first is a lifetime in seconds, and one below the second a Unix time in seconds. */
const LEAST_UNIX_SECONDS = 1e9;
const LEAST_UNIX_MS = 1e11;

/** As they are stored. Times are Unix milliseconds. */
export const storedTokens = z.object({
  access: z.string(),
  refresh: z.string().nullable(),
  renewAt: z.number(),
  expiresAt: z.number(),
});

export type Tokens = z.infer<typeof storedTokens>;

const tokenReply = z.preprocess(
  (json) => (isObject(json) && isObject(json.message) ? json.message : json),
  z.object({
    access_token: credentialSetting,
    refresh_token: optionalText,
    // An expiry that cannot be read must not cost us a refresh token, which the vendor may not send twice.
    expires_at: optionalText.catch(null),
    expires_in: optionalText.catch(null),
  }),
);

function lifeMs(expiry: string | null, now: number): number {
  const number = Number(expiry);
  if (Number.isNaN(number)) return Date.parse(optionalMoment.safeParse(expiry).data ?? '') - now;
  if (number < LEAST_UNIX_SECONDS) return number * SECOND;
  return (number < LEAST_UNIX_MS ? number * SECOND : number) - now;
}

export function readTokens(json: unknown, now: number): Tokens {
  const reply = parseReply(tokenReply, json);
  // A token that seems to have expired on arrival shows that the clocks differ.
  const stated = [reply.expires_in, reply.expires_at].map((expiry) => lifeMs(expiry, now));
  const life = stated.find((ms) => ms > 0 && Number.isFinite(ms)) ?? ASSUMED_LIFE_MS;
  return {
    access: reply.access_token,
    refresh: reply.refresh_token,
    renewAt: now + life - Math.min(RENEWAL_MARGIN_MS, life / 4),
    expiresAt: now + life,
  };
}
