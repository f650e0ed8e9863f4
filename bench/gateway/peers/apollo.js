// Apollo Server on Express, as its manual sets it up.
import { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import express from 'express';
import { createLoaders, resolvers, typeDefs } from './slice.js';

const apollo = new ApolloServer({ typeDefs, resolvers, stopOnTerminationSignals: false });
await apollo.start();
const server = express()
  .use('/graphql', express.json(), expressMiddleware(apollo, { context: async () => ({ loaders: createLoaders() }) }))
  .listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
