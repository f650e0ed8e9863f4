import { fastifyApolloHandler } from '@as-integrations/fastify';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { callerOf, requireKey } from './keys.js';
import type { Pipeline } from './pipeline.js';
import { EventStreams, wantsEventStream } from './sse.js';
import { addWebSocket } from './websocket.js';

/** How long a client may leave what we send unread. Until then, it holds up one message and no more. */
const STALL_MS = 15_000;

function leaving(reply: FastifyReply): AbortSignal {
  const controller = new AbortController();
  reply.raw.once('close', () => reply.raw.writableFinished || controller.abort());
  return controller.signal;
}

/** Serves /graphql to callers with a key, and stops with the server. */
export async function addGraphql(server: FastifyInstance, pipeline: Pipeline, speed: number): Promise<void> {
  await pipeline.apollo.start();
  server.addHook('onClose', () => pipeline.apollo.stop());

  const stallMs = Math.max(STALL_MS / speed, 1000);
  addWebSocket(server, pipeline, stallMs);
  const streams = new EventStreams(pipeline, stallMs);
  server.addHook('preClose', async () => streams.endAll());
  const answer = fastifyApolloHandler(pipeline.apollo, {
    context: async (request, reply) => pipeline.contextFor(callerOf(request), leaving(reply)),
  });

  server.route({
    url: '/graphql',
    method: ['GET', 'POST'],
    onRequest: requireKey(pipeline),
    handler: (request, reply) =>
      wantsEventStream(request) ? streams.serve(request, reply) : answer.call(server, request, reply),
  });
}
