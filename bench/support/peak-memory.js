// Loaded with --import, to tell a process's peak resident memory as it exits.
import { writeSync } from 'node:fs';

process.on('exit', () => writeSync(2, `\npeak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB\n`));
