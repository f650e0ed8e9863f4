import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { type Client, createClient } from 'graphql-ws';

const { PAYERGRAPH_URL: url = 'http://127.0.0.1:4000/graphql', PAYERGRAPH_KEY: key } = process.env;
if (!key) throw new Error('Set PAYERGRAPH_KEY. README.md says how to get one.');

/** GraphQLWsLink sends an operation's text even beside its id, and a persisted-only key may send no text. */
function withoutText(socket: Client): Client {
  return { ...socket, subscribe: (payload, sink) => socket.subscribe({ ...payload, query: '' }, sink) };
}

/** With `ids`, a link from ids.ts, the client sends each operation's id in place of its text. */
export function connect(ids?: ApolloLink): ApolloClient {
  const authorization = `Bearer ${key}`;
  const socket = createClient({ url: url.replace(/^http/, 'ws'), connectionParams: { authorization } });
  const transport = ApolloLink.split(
    ({ operationType }) => operationType === 'subscription',
    new GraphQLWsLink(ids ? withoutText(socket) : socket),
    new HttpLink({ uri: url, headers: { authorization } }),
  );
  return new ApolloClient({ cache: new InMemoryCache(), link: ids ? ids.concat(transport) : transport });
}
