import { spawn } from 'node:child_process';
import { onTestFinished, vi } from 'vitest';
import { folder } from './run.ts';
import { freePort, program } from './servers.ts';

export const hasRedis = program('redis-server') !== undefined;
export const REDIS_PASSWORD = 'queue-secret';

/** A server of the test's own, since a queue has one name. */
export async function startRedis() {
  const port = await freePort();
  const args = ['--port', port, '--bind', '127.0.0.1', '--save', '', '--requirepass', REDIS_PASSWORD];
  const server = spawn(program('redis-server'), args, { cwd: folder() });
  onTestFinished(() => void server.kill('SIGKILL'));
  let output = '';
  server.stdout.on('data', (text) => {
    output += text;
  });
  await vi.waitUntil(() => output.includes('Ready to accept'), { timeout: 10_000 });
  return `redis://:${REDIS_PASSWORD}@127.0.0.1:${port}`;
}
