import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

/** A payer's site on loopback, for one test. A route is content, or a function of the response and the request. */
export async function fileServer(routes = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    const route = routes[request.url.replace(/\?.*/, '').slice(1)];
    requests.push({ url: request.url, range: request.headers.range });
    if (route === undefined) response.writeHead(404).end();
    else if (typeof route === 'function') route(response, request);
    else response.end(Buffer.isBuffer(route) || typeof route === 'string' ? route : JSON.stringify(route));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address();
  return { port, host: `127.0.0.1:${port}`, url: (path) => `http://127.0.0.1:${port}/${path}`, routes, requests };
}

export function redirect(location) {
  return (response) => response.writeHead(302, { location }).end();
}
