import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { onTestFinished } from 'vitest';
import { BIN } from './run.ts';

export const KEYS = { enter: '\r', down: '\u001B[B', up: '\u001B[A', ctrlC: '\u0003', clearLine: '\u0015' };

/** Python's own pty module, so that no native package is needed. A new terminal has no size until it is given one. */
const RELAY = `
import os, pty, sys
sys.exit(os.waitstatus_to_exitcode(pty.spawn(['sh', '-c', 'stty cols 160 rows 50; exec "$@"', 'sh'] + sys.argv[1:])))`;

/** Starts the built command in a pseudo-terminal. */
export function inTerminal(args, { cwd, env = {} }) {
  const child = spawn('python3', ['-c', RELAY, process.execPath, BIN, ...args], {
    cwd,
    env: { PATH: process.env.PATH, HOME: cwd, TERM: 'xterm', ...env },
  });
  onTestFinished(() => void child.kill());
  let raw = '';
  let seen = 0;
  let isOver = false;
  const text = () => stripVTControlCharacters(raw);
  child.stdin.on('error', () => {});
  child.stdout.setEncoding('utf8').on('data', (chunk) => {
    raw += chunk;
  });
  const ended = once(child, 'close').then(([code]) => {
    isOver = true;
    return { code, raw, text: text() };
  });

  return {
    ended,
    /** Waits for a text that comes after the last one, and then types. */
    async answer(awaited, ...keys) {
      while (!text().includes(awaited, seen)) {
        if (isOver) throw new Error(`It ended without "${awaited}":\n${text()}`);
        await Promise.race([once(child.stdout, 'data'), ended]);
      }
      seen = text().indexOf(awaited, seen) + awaited.length;
      child.stdin.write(keys.join(''));
    },
  };
}
