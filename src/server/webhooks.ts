import type { FastifyInstance } from 'fastify';
import type { Backend } from '../domains/operation.js';

/** A wrong secret gets what any unknown route gets. */
export async function addWebhooks(server: FastifyInstance, { policyFeed }: Backend): Promise<void> {
  await server.register(async (scope) => {
    // The body is never read, so that its form cannot matter.
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', (_, __, done) => done(null));
    scope.post<{ Params: { secret: string } }>('/webhooks/verity/:secret', async (request, reply) =>
      (await policyFeed?.takeWebhook(request.params.secret))
        ? reply.code(202).send({ status: 'accepted' })
        : reply.callNotFound(),
    );
  });
}
