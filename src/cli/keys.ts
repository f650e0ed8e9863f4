import { type Command, Option } from 'commander';
import { dayOfMoment } from '../model/dates.js';
import { parseScopes, parseTenant, SCOPES, type Scope } from '../platform/access.js';
import { type ApiKey, createKey, listKeys, revokeKey } from '../platform/api-keys.js';
import { print, runTask, tell } from './runtime.js';

function describeKey({ id, tenant, scopes, createdAt, revokedAt }: ApiKey): string {
  const state = revokedAt ? `revoked ${dayOfMoment(revokedAt)}` : 'active';
  return [id, tenant, scopes.join(), `created ${dayOfMoment(createdAt)}`, state].join('\t');
}

export function addKeyCommands(program: Command): void {
  const keys = program.command('keys').description('manage API keys');

  keys
    .command('create')
    .description('make a key and print it; it is not shown again')
    .requiredOption('--tenant <name>', 'whose patient data the key may reach', parseTenant)
    .addOption(
      new Option('--scopes <list>', `any of ${SCOPES.join()}`).argParser(parseScopes).default(['read'], 'read'),
    )
    .action(({ tenant, scopes }: { tenant: string; scopes: Scope[] }) =>
      runTask(async ({ database }) => {
        const { id, token } = await createKey(database.db, tenant, scopes);
        tell(`Created key ${id} for tenant ${tenant}, with scopes ${scopes.join()}.`);
        print(token);
      }),
    );

  keys
    .command('list')
    .description('list keys by id, tenant and scopes')
    .action(() =>
      runTask(async ({ database }) => {
        const all = await listKeys(database.db);
        if (all.length === 0) tell('There are no keys yet.');
        for (const key of all) print(describeKey(key));
      }),
    );

  keys
    .command('revoke')
    .description('end a key at once')
    .argument('<id>', "the key's id, or the key itself")
    .action((id: string) => runTask(async ({ database }) => print(describeKey(await revokeKey(database.db, id)))));
}
