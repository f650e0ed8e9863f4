import { randomUUID } from 'node:crypto';
import Fastify, { type FastifyError, type FastifyInstance } from 'fastify';
import type { Backend } from '../domains/operation.js';
import { badInput, type ErrorCode, overLimit, UserError } from '../model/errors.js';
import { publicError } from './errors.js';
import { addFiles } from './files.js';
import { addGraphiql, type GraphiqlPreset } from './graphiql.js';
import { addGraphql } from './graphql.js';
import { addHealth } from './health.js';
import { Pipeline } from './pipeline.js';
import { addWebhooks } from './webhooks.js';
import { RequestOrWebSocket } from './websocket.js';

/** Room for the largest eligibility document, escaped as JSON. */
const MAX_BODY_MEGABYTES = 16;
const STATUSES: Partial<Record<ErrorCode, number>> = { UNAUTHENTICATED: 401, FORBIDDEN: 403, NOT_FOUND: 404 };

/** Fastify's own messages can quote the request. */
function describeRefusal(status: number, limitBytes: number): UserError {
  if (status === 413) return overLimit(`The request is larger than the limit of ${limitBytes / 2 ** 20} MB.`);
  return badInput('The request must be well-formed JSON, sent with "Content-Type: application/json".');
}

export async function createServer(
  backend: Backend,
  speed: number,
  graphiql?: GraphiqlPreset,
): Promise<FastifyInstance> {
  const { logger } = backend;
  const server = Fastify({
    bodyLimit: MAX_BODY_MEGABYTES * 2 ** 20,
    genReqId: () => randomUUID(),
    http: { IncomingMessage: RequestOrWebSocket },
  });

  server.addHook('onRequest', async (request, reply) => {
    reply.headers({ 'x-request-id': request.id, 'x-content-type-options': 'nosniff' });
  });
  server.addHook('onResponse', async (request, reply) => {
    // The route and not the URL, whose query can hold patient data.
    const route = request.routeOptions.url;
    const entry = { requestId: request.id, method: request.method, route, status: reply.statusCode };
    logger[route === '/graphql' ? 'info' : 'debug']({ ...entry, ms: Math.round(reply.elapsedTime) }, 'request');
  });
  server.setNotFoundHandler(() => {
    throw new UserError('NOT_FOUND', 'There is no such route. The API is at /graphql, and GraphiQL at /graphiql.');
  });
  server.setErrorHandler((error: FastifyError, request, reply) => {
    const status = error instanceof UserError ? (STATUSES[error.code] ?? 400) : (error.statusCode ?? 500);
    const shown =
      error instanceof UserError || status >= 500 ? error : describeRefusal(status, request.routeOptions.bodyLimit);
    if (status === 401) reply.header('www-authenticate', 'Bearer');
    return reply.code(status).send({ errors: [publicError(shown, logger.child({ requestId: request.id }))] });
  });

  addHealth(server, backend.database);
  addGraphiql(server, graphiql);
  await addWebhooks(server, backend);
  const pipeline = new Pipeline(backend);
  server.decorateRequest('caller', null);
  await addFiles(server, pipeline);
  await addGraphql(server, pipeline, speed);
  return server;
}
