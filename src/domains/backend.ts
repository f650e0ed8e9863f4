import { ReferenceCache } from '../platform/cache/reference-cache.js';
import { openSharedStore } from '../platform/cache/shared-store.js';
import type { Config } from '../platform/config.js';
import { EventLog } from '../platform/events/event-log.js';
import { JobQueue } from '../platform/jobs/queue.js';
import { JobWorker } from '../platform/jobs/worker.js';
import type { Platform } from '../platform/platform.js';
import type { Stop } from '../platform/timing.js';
import { closeSources, openSources } from '../sources/registry.js';
import { researchJob } from './authorizations/research-job.js';
import type { Backend } from './operation.js';
import { evictOnChange } from './policy-changes/events.js';
import { PolicyFeed } from './policy-changes/feed.js';
import { RateSearchJob } from './rates/search/job.js';
import { SourceHealth } from './sources/health.js';

/** Opens the sources, the queue and the log, and starts the work that goes on between requests. */
export async function startBackend(platform: Platform, config: Config): Promise<{ backend: Backend; stop: Stop }> {
  const { database, logger } = platform;
  const stops: (() => unknown)[] = [];
  const stop = async () => {
    for (const stopOne of stops.toReversed()) await stopOne();
  };
  try {
    const shared = config.cacheUrl ? await openSharedStore(config.cacheUrl, logger) : null;
    stops.push(() => shared?.close());
    const cache = new ReferenceCache(shared);
    const sources = openSources(config, cache, logger);
    stops.push(() => closeSources(sources));
    const queue = await JobQueue.open(database, logger);
    stops.push(() => queue.close());

    const events = new EventLog(database, logger);
    const verity = sources.verity.client;
    if (verity) evictOnChange(events, verity);
    stops.push(await events.start());
    const policyFeed = verity && new PolicyFeed(database.quietDb, verity, logger);
    if (policyFeed) stops.push(await policyFeed.start());
    const kinds = [new RateSearchJob(database, sources.keeper), researchJob(database.quietDb, sources.verity)];
    stops.push(new JobWorker(database, queue, kinds, logger, config.speed).start());
    return { backend: { ...platform, sources, health: new SourceHealth(), queue, events, policyFeed }, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
