import { CircuitState, ConsecutiveBreaker, circuitBreaker, handleAll } from 'cockatiel';
import Keyv from 'keyv';
import type { Logger } from '../logging.js';
import { SECOND, within } from '../timing.js';

const READ_TIMEOUT_MS = 100;
const PAUSE_MS = 5 * SECOND;

/** Redis. It never fails and never keeps a caller waiting: while it is away, it has nothing. */
export interface SharedStore {
  get(key: string): Promise<unknown>;
  set(key: string, value: unknown, ttlMs: number): void;
  /** Runs a Lua script that gives a number. */
  run(script: string, keys: string[], values: (string | number)[]): Promise<number | undefined>;
  isReachable(): boolean;
  close(): void;
}

export async function openSharedStore(url: string, logger: Logger): Promise<SharedStore> {
  const { default: KeyvRedis, createClient, defaultReconnectStrategy } = await import('@keyv/redis');
  const client = createClient({
    url,
    disableOfflineQueue: true,
    socket: { reconnectStrategy: defaultReconnectStrategy },
  });
  const store = new KeyvRedis(client, { throwOnErrors: true });
  const keyv = new Keyv({ store, namespace: 'payergraph', useKeyPrefix: false, throwOnErrors: true });
  let reported = false;
  keyv.on('error', () => {});
  client.on('ready', () => {
    reported = false;
  });
  client.on('error', (err: unknown) => {
    if (!reported) logger.warn({ err }, 'the cache at CACHE_URL is away, so memory alone is used');
    reported = true;
  });
  // It goes on trying by itself. Waiting a moment lets the first requests find what is cached.
  await within(
    2 * READ_TIMEOUT_MS,
    client.connect().then(
      () => {},
      () => {},
    ),
    () => {},
  );

  // A Redis that is connected and silent is left alone for a while, but for a ping in the background.
  const breaker = circuitBreaker(handleAll, { halfOpenAfter: PAUSE_MS, breaker: new ConsecutiveBreaker(1) });
  const guarded = <T>(command: () => Promise<T>) =>
    breaker
      .execute(() =>
        within(READ_TIMEOUT_MS, command(), () => {
          throw new Error('Redis did not answer.');
        }),
      )
      .catch(() => undefined);
  const isReachable = () => {
    if (client.isReady && breaker.state === CircuitState.Open) void guarded(() => client.ping());
    return client.isReady && breaker.state === CircuitState.Closed;
  };
  return {
    isReachable,
    get: async (key) => (isReachable() ? guarded(() => keyv.get(key)) : undefined),
    set(key, value, ttlMs) {
      if (isReachable()) void guarded(() => keyv.set(key, value, ttlMs));
    },
    async run(script, keys, values) {
      const given = { keys: keys.map((key) => `payergraph:${key}`), arguments: values.map(String) };
      const result = isReachable() ? await guarded(() => client.eval(script, given)) : undefined;
      return typeof result === 'number' ? result : undefined;
    },
    close() {
      if (client.isOpen) client.destroy();
    },
  };
}
