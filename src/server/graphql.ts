import { ApolloServer } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { fastifyApolloHandler } from '@as-integrations/fastify';
import type { FastifyInstance } from 'fastify';
import { type Context, createContext } from '../domains/context.js';
import type { Caller } from '../platform/access.js';
import type { Platform } from '../platform/platform.js';
import { authenticate } from './authenticate.js';
import { errorFormatter } from './errors.js';
import { buildSchema } from './schema.js';

/** Serves /graphql to callers with a key, and stops with the server. */
export async function addGraphql(server: FastifyInstance, platform: Platform): Promise<void> {
  const apollo = new ApolloServer<Context>({
    schema: buildSchema(),
    logger: platform.logger,
    formatError: errorFormatter(platform.logger),
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    // Their cache would be shared by all tenants, and an operation's text can hold patient data.
    persistedQueries: false,
    // A browser never attaches a bearer key on its own, so there is no forged request to prevent.
    csrfPrevention: false,
    plugins: [
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      // An APOLLO_KEY in the environment must not send anything anywhere.
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
    ],
  });
  await apollo.start();
  server.addHook('onClose', () => apollo.stop());

  server.decorateRequest('caller', null);
  server.route({
    url: '/graphql',
    method: ['GET', 'POST'],
    // Before the body is read, so that a caller with no key cannot make us parse one.
    onRequest: async (request, reply) => {
      reply.header('cache-control', 'no-store');
      request.setDecorator(
        'caller',
        await authenticate(platform.database.db, request.headers.authorization, request.id),
      );
    },
    handler: fastifyApolloHandler(apollo, {
      context: async (request) => createContext(platform, request.getDecorator<Caller>('caller')),
    }),
  });
}
