import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import type { Database } from '../platform/database/database.js';

const READY_TIMEOUT_MS = 2000;

/** /healthz says that the process is alive, and /readyz that it can also reach its database. */
export function addHealth(server: FastifyInstance, database: Database): void {
  server.get('/healthz', async () => ({ status: 'ok' }));
  server.get('/readyz', async (_, reply) => {
    const answered = database.ping().then(
      () => true,
      () => false,
    );
    const ready = await Promise.race([answered, sleep(READY_TIMEOUT_MS, false, { ref: false })]);
    return reply.code(ready ? 200 : 503).send({ status: ready ? 'ok' : 'database unavailable' });
  });
}
