import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished } from 'vitest';
import { eventually } from './vendors.js';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export async function startRedis(port, cwd) {
  const redis = spawn('redis-server', ['--port', port, '--bind', '127.0.0.1', '--save', ''], {
    cwd,
  });
  onTestFinished(() => void redis.kill('SIGKILL'));
  let output = '';
  redis.stdout.on('data', (chunk) => {
    output += chunk;
  });
  await once(redis, 'spawn');
  await eventually(() => expect(output).toContain('Ready to accept'));
  return redis;
}
