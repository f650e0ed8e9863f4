import { Budget } from '../platform/budget.js';
import { ReferenceCache } from '../platform/cache/reference-cache.js';
import { openSharedStore } from '../platform/cache/shared-store.js';
import type { Config } from '../platform/config.js';
import { EventLog } from '../platform/events/event-log.js';
import { JobQueue } from '../platform/jobs/queue.js';
import { JobWorker } from '../platform/jobs/worker.js';
import { Metrics } from '../platform/metrics.js';
import type { Platform } from '../platform/platform.js';
import { SecretStore } from '../platform/secret-store.js';
import { HOUR, repeat, SECOND, type Stop } from '../platform/timing.js';
import { openTracer } from '../platform/tracing.js';
import { closeSources, openSources } from '../sources/registry.js';
import { researchJob } from './authorizations/research-job.js';
import { pruneDownloads } from './downloads/service.js';
import { Inquirer, parseRouting } from './eligibility/inquirer.js';
import type { Backend } from './operation.js';
import { evictOnChange } from './policy-changes/events.js';
import { PolicyFeed } from './policy-changes/feed.js';
import { RateSearchJob } from './rates/search/job.js';
import { SourceHealth } from './sources/health.js';
import { settleAbandoned } from './vobs/checks/abandoned.js';
import { Deliveries } from './vobs/checks/deliveries.js';
import { checkJobs } from './vobs/checks/job.js';
import { runDueSchedules } from './vobs/schedules/store.js';
import { syncJob } from './vobs/vendor-sync/job.js';
import { pullJob } from './vobs/vendor-sync/pull.js';

const SCHEDULES_MS = 10 * SECOND;
const SETTLING_MS = 10 * SECOND;

/** Opens the sources, the queue and the log, and starts the work that goes on between requests. */
export async function startBackend(platform: Platform, config: Config): Promise<{ backend: Backend; stop: Stop }> {
  const { database, vault, logger } = platform;
  const { quietDb: db } = database;
  const { speed } = config;
  const stops: (() => unknown)[] = [];
  const stop = async () => {
    for (const stopOne of stops.toReversed()) await stopOne();
  };
  try {
    const shared = config.cacheUrl ? await openSharedStore(config.cacheUrl, logger) : null;
    stops.push(() => shared?.close());
    const [metrics, tracer] = [new Metrics(), await openTracer(config.environment)];
    stops.push(() => tracer.close());
    const surroundings = { shared, metrics, tracer };
    const cache = new ReferenceCache(shared, metrics);
    const sources = openSources(config, { cache, secrets: new SecretStore(db, vault) }, logger, surroundings);
    stops.push(() => closeSources(sources));
    const queue = await JobQueue.open(database, new Budget(config.dailyBillableCalls), logger);
    stops.push(() => queue.close());

    const events = new EventLog(database, logger);
    const verity = sources.verity.client;
    if (verity) evictOnChange(events, verity);
    stops.push(await events.start());
    const policyFeed = verity && new PolicyFeed(db, verity, logger);
    if (policyFeed) stops.push(await policyFeed.start());

    const inquirer = new Inquirer(db, sources, parseRouting(config));
    const deliveries = new Deliveries(db, vault, queue, inquirer);
    const checking = { db, vault, inquirer, deliveries, queue, speed };
    const kinds = [
      new RateSearchJob(database, sources.keeper),
      researchJob(db, sources.verity),
      ...checkJobs(checking),
      syncJob(db, vault, sources.verifyTreatment, inquirer),
      pullJob({ db, vault, queue, inquirer }, sources.verifyTreatment),
    ];
    stops.push(
      new JobWorker(database, queue, kinds, logger, speed).start(),
      repeat(SCHEDULES_MS / speed, 'running schedules', logger, () => runDueSchedules(db, vault, queue)),
      repeat(SETTLING_MS / speed, 'settling checks', logger, (signal) => settleAbandoned(checking, signal)),
      repeat(HOUR, 'pruning', logger, () => deliveries.prune().then(() => pruneDownloads(db))),
    );
    return {
      backend: {
        ...platform,
        ...surroundings,
        sources,
        health: new SourceHealth(),
        queue,
        events,
        policyFeed,
        inquirer,
        deliveries,
      },
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
