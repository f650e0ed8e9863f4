import { checkSecret } from './domains/eligibility/store.js';
import { badInput, errorCode } from './model/errors.js';
import type { Config } from './platform/config.js';
import type { Platform } from './platform/platform.js';
import type { GraphiqlPreset } from './server/graphiql.js';
import { createServer } from './server/http.js';

const DRAIN_MS = 10_000;

const LISTEN_FAULTS: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Choose another with --port.',
  EACCES: 'this user may not open that port. Choose another with --port.',
  EADDRNOTAVAIL: 'that is not an address of this machine.',
  ENOTFOUND: 'that host name is unknown.',
  EAI_AGAIN: 'that host name is unknown.',
};

export interface Gateway {
  /** Such as http://127.0.0.1:4000. */
  url: string;
  /** Lets requests in flight finish, for up to ten seconds. The platform stays open: it is its opener's to close. */
  stop(): Promise<void>;
}

export async function startGateway(
  platform: Platform,
  { host, port }: Pick<Config, 'host' | 'port'>,
  graphiql?: GraphiqlPreset,
): Promise<Gateway> {
  await checkSecret(platform.database.db, platform.vault);
  const server = await createServer(platform, graphiql);
  const url = await server.listen({ host, port }).catch(async (error: unknown) => {
    await server.close();
    const fault = LISTEN_FAULTS[errorCode(error) ?? ''];
    throw fault ? badInput(`Cannot listen on ${host}:${port}: ${fault}`) : error;
  });
  return {
    url,
    async stop() {
      // A keep-alive connection becomes idle only once its request has been answered.
      const sweep = setInterval(() => server.server.closeIdleConnections(), 50);
      const deadline = setTimeout(() => server.server.closeAllConnections(), DRAIN_MS);
      await server.close();
      clearInterval(sweep);
      clearTimeout(deadline);
    },
  };
}
