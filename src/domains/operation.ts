import type { Caller } from '../platform/access.js';
import type { SharedStore } from '../platform/cache/shared-store.js';
import type { Db } from '../platform/database/database.js';
import type { EventLog } from '../platform/events/event-log.js';
import type { JobQueue } from '../platform/jobs/queue.js';
import type { Metrics } from '../platform/metrics.js';
import type { Platform } from '../platform/platform.js';
import type { Tracer } from '../platform/tracing.js';
import { Patience } from '../platform/upstream/patience.js';
import type { Sources } from '../sources/registry.js';
import type { Inquirer } from './eligibility/inquirer.js';
import type { PolicyFeed } from './policy-changes/feed.js';
import type { SourceHealth } from './sources/health.js';
import type { Deliveries } from './vobs/checks/deliveries.js';

/** What all operations share. */
export interface Backend extends Omit<Platform, 'close'> {
  shared: SharedStore | null;
  metrics: Metrics;
  tracer: Tracer;
  sources: Sources;
  health: SourceHealth;
  queue: JobQueue;
  events: EventLog;
  policyFeed: PolicyFeed | null;
  inquirer: Inquirer;
  deliveries: Deliveries;
}

/** What a service knows of the operation that it serves. */
export interface Operation extends Backend {
  db: Db;
  caller: Caller;
  /** Gives the signal that aborts when the client has left. Making one is costly, and most operations need none. */
  signal(): AbortSignal;
  patience: Patience;
}

export function operationOf(backend: Backend, caller: Caller, signal: () => AbortSignal): Operation {
  return { db: backend.database.db, caller, signal, patience: new Patience(), ...backend };
}
