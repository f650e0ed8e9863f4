import { join } from 'node:path';
import type { Command } from 'commander';
import { createKey, revokeKey } from '../platform/api-keys.js';
import { DEMO_QUERY, DEMO_TENANT, loadDemoData } from '../sandbox/demo.js';
import { loadConfig, print, runService } from './runtime.js';

function announcement(url: string, key: string, variables: Record<string, string>): string {
  const body = JSON.stringify({ query: DEMO_QUERY.replace(/#.*/g, '').replace(/\s+/g, ' ').trim(), variables });
  return `The Payergraph demo is running, on synthetic data. Stop it with Ctrl-C.

GraphiQL, already signed in:

  ${url}/graphiql

The same query from a terminal:

  curl -s ${url}/graphql -H 'Authorization: Bearer ${key}' -H 'Content-Type: application/json' -d '${body}'
`;
}

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description('run the gateway on synthetic data, in a database of its own')
    .option('--port <number>', 'in place of PORT (4000)')
    .action(async ({ port }: { port?: string }) => {
      // Blank settings are unset, so the demo can touch no real database and no real secret.
      const base = loadConfig({ PORT: port, HOST: '127.0.0.1', DATABASE_URL: '', PAYERGRAPH_SECRET: '' });
      const config = { ...base, dataDir: join(base.dataDir, 'demo') };
      const { startGateway } = await import('../app.js');
      await runService(config, async (platform, stopSignal) => {
        const { db } = platform.database;
        const variables = { response: await loadDemoData(platform) };
        const key = await createKey(db, DEMO_TENANT, ['admin']);
        try {
          const gateway = await startGateway(platform, config, { key: key.token, query: DEMO_QUERY, variables });
          print(announcement(gateway.url, key.token, variables));
          await stopSignal;
          await gateway.stop();
        } finally {
          await revokeKey(db, key.id);
        }
      });
    });
}
