import type pg from 'pg';

/** One long import must not pass for the usual statement. */
const LONGEST_SAMPLE_MS = 1000;
const SAMPLES = 20;

/** Gives the way to tell how long a new statement would wait for a connection, were `coming` others to go first. */
export function watchBacklog(pool: pg.Pool): (coming: number) => number {
  const takenAt = new WeakMap<pg.PoolClient, number>();
  let usualMs = 1;
  let lastTakenAt = performance.now();
  pool.on('acquire', (client) => {
    lastTakenAt = performance.now();
    takenAt.set(client, lastTakenAt);
  });
  pool.on('release', (_, client) => {
    const now = performance.now();
    usualMs += (Math.min(now - (takenAt.get(client) ?? now), LONGEST_SAMPLE_MS) - usualMs) / SAMPLES;
  });
  return (coming) => {
    const { waitingCount, totalCount, idleCount, options } = pool;
    if (totalCount < options.max || waitingCount <= idleCount) return 0;
    // When no connection comes back, there are no samples.
    return ((waitingCount + coming) / options.max) * Math.max(usualMs, performance.now() - lastTakenAt);
  };
}
