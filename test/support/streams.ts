import { createClient as createSseClient } from 'graphql-sse';
import { createClient as createSocketClient } from 'graphql-ws';
import { expect, onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { eventually } from './vendors.js';

const CLIENTS = {
  WebSocket: (url, authorization) =>
    createSocketClient({
      url: `${url.replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: { authorization },
      // Otherwise the client closes its socket itself, and disposing of it then rejects.
      lazyCloseTimeout: 60_000,
      retryAttempts: 0,
    }),
  SSE: (url, authorization) => createSseClient({ url: `${url}/graphql`, headers: { authorization }, retryAttempts: 0 }),
};

export const TRANSPORTS = Object.keys(CLIENTS);

/** Runs an operation through the transport's own client library, and keeps what comes. `query` can be a whole payload. */
export function open(gateway, transport, query, variables = {}, key = gateway.token()) {
  const client = CLIENTS[transport](gateway.url(), `Bearer ${key}`);
  const stream = { results: [], done: false, failure: null };
  const close = client.subscribe(
    typeof query === 'string' ? { query, variables } : { query: '', ...query, variables },
    {
      next: (result) => stream.results.push(result),
      // graphql-ws has a message of its own for an operation that never started.
      error: (failure) =>
        Object.assign(
          stream,
          Array.isArray(failure) ? { results: [{ errors: failure }], done: true } : { failure, done: true },
        ),
      complete: () => Object.assign(stream, { done: true }),
    },
  );
  onTestFinished(async () => void (await Promise.allSettled([client.dispose()])));
  const events = () => stream.results.map(({ data, errors }) => (errors ? { errors } : Object.values(data)[0]));
  return Object.assign(stream, {
    close,
    events,
    async take(count) {
      await eventually(() => expect(stream.results.length).toBeGreaterThanOrEqual(count));
      return events();
    },
    async all() {
      await eventually(() => expect(stream.done).toBe(true));
      return events();
    },
  });
}

/** The cursor of the present, so that a test need not know when its subscription has begun. */
export async function now(gateway) {
  return (await gateway.query('{ eventCursor }')).eventCursor;
}
