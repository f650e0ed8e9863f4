import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { errorMessage } from '../../model/errors.js';
import { ReferenceCache } from '../../platform/cache/reference-cache.js';
import { openSharedStore } from '../../platform/cache/shared-store.js';
import type { Config } from '../../platform/config.js';
import { oneRow } from '../../platform/database/database.js';
import { createLogger, type Logger } from '../../platform/logging.js';
import { openPlatform } from '../../platform/platform.js';
import { SECOND } from '../../platform/timing.js';
import { closeSources, openSources, slotsOf } from '../../sources/registry.js';
import { checkSecret } from '../eligibility/store.js';
import { checkSource } from './health.js';

const CACHE_WAIT_MS = 2 * SECOND;

export interface Finding {
  name: string;
  status: 'ok' | 'off' | 'failed';
  detail: string;
}

async function examineDatabase(config: Config, logger: Logger): Promise<Finding> {
  try {
    const { database, vault, close } = await openPlatform(config, logger);
    try {
      await checkSecret(database.db, vault);
      const { version } = await oneRow(
        database.db,
        sql<{ version: string }>`select current_setting('server_version') as version`,
      );
      return {
        name: 'database',
        status: 'ok',
        detail: `PostgreSQL ${version}${config.databaseUrl ? '' : ', embedded'}.`,
      };
    } finally {
      await close();
    }
  } catch (error) {
    return { name: 'database', status: 'failed', detail: errorMessage(error) };
  }
}

async function examineCache({ cacheUrl }: Config, logger: Logger): Promise<Finding> {
  if (!cacheUrl) return { name: 'cache', status: 'ok', detail: 'In memory. Set CACHE_URL to share it through Redis.' };
  const store = await openSharedStore(cacheUrl, logger);
  if (!store.isReachable()) await sleep(CACHE_WAIT_MS);
  const reachable = store.isReachable();
  store.close();
  if (reachable) return { name: 'cache', status: 'ok', detail: 'Redis answers.' };
  return {
    name: 'cache',
    status: 'failed',
    detail: 'Redis does not answer at CACHE_URL. The gateway would use memory alone.',
  };
}

/** One failure does not keep the rest from being checked. */
export async function examine(config: Config): Promise<Finding[]> {
  const logger = createLogger('silent');
  const sources = openSources(config, new ReferenceCache(null), logger);
  const ofSources = slotsOf(sources).map(async (slot): Promise<Finding> => {
    const { source, configured, healthy, detail } = await checkSource(slot);
    return { name: source, status: configured ? (healthy ? 'ok' : 'failed') : 'off', detail: detail ?? '' };
  });
  return Promise.all([examineDatabase(config, logger), examineCache(config, logger), ...ofSources]).finally(() =>
    closeSources(sources),
  );
}
