import { hash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { codeOf, EtlError, messageOf } from './errors.ts';
import { keepOutOfGit } from './keep-out-of-git.ts';
import { namesIn } from './patterns.ts';

const MACHINE = hash('sha1', hostname()).slice(0, 8);
const A_WEEK = 7 * 86_400_000;
/** What a run puts in `out` that holds password hashes or private text. */
const NOT_PUBLIC = namesIn(`
  /site.sqlite* /old-site.sqlite* /private/ /logs/ /report.html /report.json /warnings.jsonl /rejects.jsonl
  /differences.jsonl /not-judged.jsonl`);

/** The folders in which a run keeps its working files. */
export interface Workspace {
  /** Kept between runs, and safe to delete. */
  cache: string;
  /** This run's alone, and removed after it. */
  scratch: string;
}

export function cacheIn(out: string): string {
  return join(out, '.etl');
}

/** Makes `<out>/.etl`, and clears away what killed runs left in it. Git is to take `site`, even within `out`. */
export function openWorkspace(out: string, site?: string): Workspace & { close(): void } {
  const cache = cacheIn(out);
  try {
    mkdirSync(out, { recursive: true });
    keepOutOfGit(out, NOT_PUBLIC, site);
    // Private, since the copy of the source in it holds password hashes.
    mkdirSync(cache, { recursive: true, mode: 0o700 });
    writeFileSync(join(cache, '.gitignore'), '*\n');
    for (const name of readdirSync(cache))
      if (isLeftOver(cache, name)) rmSync(join(cache, name), { recursive: true, force: true });
    const scratch = mkdtempSync(join(cache, `run-${process.pid}-${MACHINE}-`));
    return { cache, scratch, close: () => rmSync(scratch, { recursive: true, force: true }) };
  } catch (error) {
    throw new EtlError(
      `The output folder ${out} cannot be written to (${messageOf(error)}): choose another with --out.`,
    );
  }
}

export function temporaryFolder(within: string): { path: string; close(): void } {
  const path = mkdtempSync(join(within, 'wp-etl-'));
  return { path, close: () => rmSync(path, { recursive: true, force: true }) };
}

/** On shared storage a folder may be that of a run on another machine, of which only its age tells anything. */
function isLeftOver(cache: string, name: string): boolean {
  const [, pid, machine] = /^run-(\d+)-(\w+)/.exec(name) ?? [];
  if (!pid) return false;
  if (machine === MACHINE) return !isRunning(Number(pid));
  const changed = statSync(join(cache, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Date.now() - changed > A_WEEK;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
