import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const MOST_KEPT = 20;
const LOG_FILE = /^\d{4}-\d\d-\d\dT\d{6}\.\d{3}Z-.+\.jsonl$/;

/** The path for a new run's log. The oldest logs make room for it. */
export function newLogFile(out: string, runId: string): string {
  const folder = join(out, 'logs');
  mkdirSync(folder, { recursive: true });
  const earlier = readdirSync(folder)
    .filter((name) => LOG_FILE.test(name))
    .sort();
  for (const name of earlier.slice(0, 1 - MOST_KEPT)) rmSync(join(folder, name), { force: true });
  return join(folder, `${new Date().toISOString().replaceAll(':', '')}-${runId}.jsonl`);
}
