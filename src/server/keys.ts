import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Client } from './pipeline/client.js';
import type { Pipeline } from './pipeline/pipeline.js';

/** A hook that runs before the body is read, so that a caller with no key cannot make us parse one. */
export function requireKey(pipeline: Pipeline) {
  return async (request: FastifyRequest, reply: FastifyReply) => {
    reply.header('cache-control', 'no-store');
    request.setDecorator('caller', await pipeline.enter(request.headers.authorization, request.id));
  };
}

export function callerOf(request: FastifyRequest): Client['caller'] {
  return request.getDecorator('caller');
}

/** Runs the operation that an HTTP request carries. */
export function runRequest(
  pipeline: Pipeline,
  request: FastifyRequest,
  transport: Client['transport'],
  signal: Client['signal'],
) {
  const { authorization, traceparent } = request.headers;
  const isInUrl = request.method !== 'POST';
  const client = {
    caller: callerOf(request),
    authorization,
    transport,
    isInUrl,
    signal,
    traceparent: traceparent?.toString(),
  };
  return pipeline.run(isInUrl ? { ...(request.query as object) } : request.body, client);
}
