import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Starts the built command with only the given settings, so that the developer's own cannot leak in. */
export function spawnCli(args, { env = {}, root = ROOT, ...options } = {}) {
  const child = spawn(process.execPath, [`${root}/bin/payergraph.js`, ...args], {
    env: { PATH: process.env.PATH, NPPES_BASE_URL: 'off', ...env },
    ...options,
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (chunk) => {
      output[name] += chunk;
    });
  }
  const exited = once(child, 'close').then(([code, signal]) => ({ code, signal, ...output }));
  return { child, output, exited };
}

export function runCli(args, options) {
  return spawnCli(args, options).exited;
}

/** Starts `serve` or `demo` on a free port, and stops it at the end of the test at the latest. */
export async function startCli(command, options, ...flags) {
  const running = spawnCli([command, '--port', '0', ...flags], options);
  const stop = (signal = 'SIGTERM') => {
    running.child.kill(signal);
    return running.exited;
  };
  onTestFinished(() => stop());
  const early = await Promise.race([once(running.child.stdout, 'data').then(() => null), running.exited]);
  if (early) throw new Error(`${command} exited with ${early.code}: ${early.stderr}`);
  return { ...running, stop, url: /http:\/\/[\d.:]+/.exec(running.output.stdout)[0] };
}

export function runScript(name, ...args) {
  return new Promise((resolve) =>
    execFile(process.execPath, [`scripts/${name}`, ...args], { cwd: ROOT }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}
