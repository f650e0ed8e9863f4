import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Caller } from '../platform/access.js';
import type { Pipeline } from './pipeline.js';

/** A hook that runs before the body is read, so that a caller with no key cannot make us parse one. */
export function requireKey(pipeline: Pipeline) {
  return async (request: FastifyRequest, reply: FastifyReply) => {
    reply.header('cache-control', 'no-store');
    request.setDecorator(
      'caller',
      await pipeline.authenticate({ authorization: request.headers.authorization, requestId: request.id }),
    );
  };
}

export function callerOf(request: FastifyRequest): Caller {
  return request.getDecorator<Caller>('caller');
}
