import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const BIN = new URL('../dist/src/cli/etl.js', import.meta.url).pathname;

/** A folder that is removed when the benchmark ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'wp-etl-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function secondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.error(' peak', process.resourceUsage().maxRSS))`;

/** Runs the built command, and measures its whole process. */
export async function etl(...args: string[]): Promise<{ seconds: number; peakMegabytes: number }> {
  let stderr = '';
  const seconds = await secondsOf(async () => {
    ({ stderr } = await promisify(execFile)(process.execPath, ['--import', REPORT_MEMORY, BIN, ...args]));
  });
  return { seconds, peakMegabytes: Math.round(Number(/peak (\d+)/.exec(stderr)?.[1]) / 1000) };
}
