// A vendor's limits, over all the replicas that share one Redis. Without Redis, each keeps to them alone.
import { createHash, randomUUID } from 'node:crypto';
import type { SharedStore } from '../cache/shared-store.js';
import type { Vendor } from './vendor.js';

const NOW = `local time = redis.call('TIME') local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

/** `RateLimiter.reserve`, over a sorted set of "cost id" by time. */
const RESERVE = `${NOW}
  local units, window, cost, most = tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3]), tonumber(ARGV[4])
  local at = now + math.max(0, redis.call('PTTL', KEYS[2]))
  if cost == 0 then return at - now end
  redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now - window)
  local held, used = redis.call('ZRANGE', KEYS[1], 0, -1, 'WITHSCORES'), cost
  for i = 1, #held, 2 do
    used = used + tonumber(string.match(held[i], '^%S+'))
    at = math.max(at, tonumber(held[i + 1]))
  end
  for i = 1, #held, 2 do
    if used <= units then break end
    used = used - tonumber(string.match(held[i], '^%S+'))
    at = math.max(at, tonumber(held[i + 1]) + window)
  end
  if at - now <= most then
    redis.call('ZADD', KEYS[1], at, cost .. ' ' .. ARGV[5])
    redis.call('PEXPIRE', KEYS[1], at - now + window)
  end
  return at - now`;

const PAUSE = `if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[1]) then redis.call('SET', KEYS[1], 1, 'PX', ARGV[1]) end return 1`;

/** A place lapses by itself, should its holder die. */
const ENTER = `${NOW}
  redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
  if redis.call('ZCARD', KEYS[1]) >= tonumber(ARGV[1]) then return 0 end
  redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[3])
  return 1`;
const LEAVE = `return redis.call('ZREM', KEYS[1], ARGV[1])`;

export class SharedLimits {
  private readonly key: string;

  constructor(
    private readonly store: SharedStore,
    { source, baseUrl }: Vendor,
  ) {
    this.key = `limit:${source}:${createHash('sha256').update(baseUrl).digest('base64url')}`;
  }

  /** How long a call must wait. Its place is kept only if that is within `mostMs`. */
  async reserve(
    { units, windowMs }: { units: number; windowMs: number },
    cost: number,
    mostMs: number,
  ): Promise<number> {
    const values = [units, Math.ceil(windowMs), Math.min(cost, units), mostMs, randomUUID()];
    return (await this.store.run(RESERVE, [this.key, `${this.key}:paused`], values)) ?? 0;
  }

  pause(ms: number): void {
    if (ms >= 1) this.store.send(PAUSE, [`${this.key}:paused`], [Math.ceil(ms)]);
  }

  /** Gives the way to leave, or null when `most` calls are in flight. */
  async enter(most: number, longestMs: number): Promise<(() => void) | null> {
    if (!this.store.isReachable()) return () => {};
    const [keys, id] = [[`${this.key}:in flight`], randomUUID()];
    const entered = await this.store.run(ENTER, keys, [most, longestMs, id]);
    return entered === 0 ? null : () => this.store.send(LEAVE, keys, [id]);
  }
}
