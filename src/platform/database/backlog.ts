import type pg from 'pg';

/** One long import must not pass for the usual statement. */
const LONGEST_SAMPLE_MS = 1000;
const SAMPLES = 20;
/** A burst keeps the event loop busy, which makes quick statements look slow. So a queue counts only once it has stood. */
const BURST_MS = 300;

/** Gives the way to tell how long a new statement would wait for a connection, were `coming` others to go first. */
export function watchBacklog(pool: pg.Pool): (coming: number) => number {
  const takenAt = new WeakMap<pg.PoolClient, number>();
  let usualMs = 1;
  let lastTakenAt = performance.now();
  let lastEmptyAt = lastTakenAt;
  pool.on('acquire', (client) => {
    lastTakenAt = performance.now();
    takenAt.set(client, lastTakenAt);
    if (pool.waitingCount === 0) lastEmptyAt = lastTakenAt;
  });
  pool.on('release', (_, client) => {
    const now = performance.now();
    usualMs += (Math.min(now - (takenAt.get(client) ?? now), LONGEST_SAMPLE_MS) - usualMs) / SAMPLES;
  });
  return (coming) => {
    const { waitingCount, totalCount, idleCount, options } = pool;
    const now = performance.now();
    if (waitingCount <= idleCount + options.max - totalCount) lastEmptyAt = now;
    if (now - lastEmptyAt < BURST_MS) return 0;
    // When no connection comes back, there are no samples.
    return Math.max(((waitingCount + coming) / options.max) * usualMs, now - Math.max(lastTakenAt, lastEmptyAt));
  };
}
