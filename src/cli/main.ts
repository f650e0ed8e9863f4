import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { UserError } from '../model/errors.js';
import { addDemoCommand } from './demo.js';
import { addDoctorCommand } from './doctor.js';
import { addEditionCommands } from './editions.js';
import { addImportCommands } from './import.js';
import { addIndexCommands } from './index-files.js';
import { addKeyCommands } from './keys.js';
import { addOperationCommands } from './operations.js';
import { tell } from './runtime.js';
import { addSandboxCommand } from './sandbox.js';
import { addSecretCommands } from './secret.js';
import { addServeCommand } from './serve.js';

// With memory to spare, V8 lets garbage reach three times what is live, which a large result turns into hundreds of MB.
setFlagsFromString('--heap-growing-percent=50');

const program = new Command('payergraph')
  .description('A GraphQL gateway over US healthcare payer data.')
  .showHelpAfterError('Add --help for usage.');
addServeCommand(program);
addDemoCommand(program);
addImportCommands(program);
addIndexCommands(program);
addEditionCommands(program);
addKeyCommands(program);
addOperationCommands(program);
addSecretCommands(program);
addSandboxCommand(program);
addDoctorCommand(program);

// A reader that leaves early, such as `head`, must not stop the command before it releases the database.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

try {
  await program.parseAsync();
} catch (error) {
  tell(
    error instanceof UserError ? `Error: ${error.message}` : String((error instanceof Error && error.stack) || error),
  );
  process.exitCode = 1;
}
// Once the output is out, end any work that a signal abandoned.
process.stdout.write('', () => process.stderr.write('', () => process.exit()));
