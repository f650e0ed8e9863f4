import Fastify from 'fastify';
import mercurius from 'mercurius';
import { createLoaders, resolvers, typeDefs } from './slice.js';

const server = Fastify();
await server.register(mercurius, {
  schema: typeDefs,
  resolvers,
  jit: 1,
  context: () => ({ loaders: createLoaders() }),
});
console.log(await server.listen({ host: '127.0.0.1', port: 0 }));
