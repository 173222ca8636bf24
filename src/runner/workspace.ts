import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, EtlError, messageOf } from '../model/errors.ts';
import type { Workspace } from '../model/workspace.ts';

export function cacheIn(out: string): string {
  return join(out, '.etl');
}

/** Makes `<out>/.etl`, and clears away what killed runs left in it. */
export function openWorkspace(out: string): Workspace & { close(): void } {
  const cache = cacheIn(out);
  try {
    mkdirSync(out, { recursive: true });
    // Private, since the copy of the source in it holds password hashes.
    mkdirSync(cache, { recursive: true, mode: 0o700 });
    writeFileSync(join(cache, '.gitignore'), '*\n');
    for (const name of readdirSync(cache)) {
      const pid = /^run-(\d+)-/.exec(name)?.[1];
      if (pid && !isRunning(Number(pid))) rmSync(join(cache, name), { recursive: true, force: true });
    }
    const scratch = mkdtempSync(join(cache, `run-${process.pid}-`));
    return { cache, scratch, close: () => rmSync(scratch, { recursive: true, force: true }) };
  } catch (error) {
    throw new EtlError(
      `The output folder ${out} cannot be written to (${messageOf(error)}): choose another with --out.`,
    );
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
