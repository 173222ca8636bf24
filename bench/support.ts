import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../dist/src/commands/etl.js', import.meta.url));

const folders: string[] = [];
process.on('exit', () => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A folder that is removed when the benchmark ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'wp-etl-bench-'));
  folders.push(folder);
  return folder;
}

export async function secondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export interface Figures {
  seconds: number;
  peakMegabytes: number;
}

// On Linux, maxRSS starts at the size of the parent, which would be this program's.
const REPORT_MEMORY = `data:text/javascript,${encodeURIComponent(`
  import { existsSync, readFileSync } from 'node:fs';
  process.on('exit', () => {
    const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
    console.error(' peak', /VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? String(process.resourceUsage().maxRSS));
  });`)}`;

/** Runs a script, and measures its whole process with its threads. */
export async function measure(script: string, args: string[], cwd?: string): Promise<Figures & { stdout: string }> {
  const start = performance.now();
  const child = spawn(process.execPath, ['--import', REPORT_MEMORY, script, ...args], { cwd });
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  const seconds = (performance.now() - start) / 1000;
  // The arguments are not shown, since a URL among them may hold a password.
  if (code !== 0)
    throw new Error(`${basename(script)} ended with ${code}:\n${stderr.slice(-2000)}${stdout.slice(-1000)}`);
  const kibibytes = Math.max(...[...stderr.matchAll(/ peak (\d+)/g)].map(([, peak]) => Number(peak)));
  return { seconds, peakMegabytes: Math.round((kibibytes * 1024) / 1e6), stdout };
}

/** Runs the built command. */
export function etl(...args: string[]): Promise<Figures> {
  return measure(BIN, args);
}
