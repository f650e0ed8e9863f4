import { once } from 'node:events';
import type { Command } from 'commander';
import { listIndexedPlans } from '../domains/rates/imports/from-index.js';
import { printable, tell } from './runtime.js';

export function addIndexCommands(program: Command): void {
  program
    .command('index')
    .description("look into a payer's index (table of contents)")
    .command('plans')
    .description('list its plans by name, id, sponsor and number of files; `import index` loads one')
    .argument('<file>', 'a path, a URL, or - for standard input')
    .option('--search <words>', "each must be in the plan's name, id or sponsor", '')
    .option('--json', 'print one JSON object on each line')
    .action(async (location: string, { search, json }: { search: string; json?: boolean }) => {
      let count = 0;
      await listIndexedPlans(location, search, async ({ name, id, sponsor, files }) => {
        count++;
        const line = json
          ? JSON.stringify({ name, id, sponsor, files })
          : [name, id ?? '', sponsor ?? '', `files: ${files}`].map(printable).join('\t');
        // A reader that has left, such as `head`, wants no more.
        if (!process.stdout.write(`${line}\n`)) await once(process.stdout, 'drain').catch(() => process.exit());
      });
      if (count === 0) tell(search ? 'No plan matches.' : 'The index lists no plan.');
    });
}
