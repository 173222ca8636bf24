import { execFile } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = new URL('../..', import.meta.url).pathname;
const FLAGS = '--strict --noEmit --noUnusedLocals --skipLibCheck --module preserve --target es2023 --types node';

/** What `tsc --strict` says of files in a folder, in which the built wp-etl is installed for it. */
export function tsc(cwd, files, flags = []): Promise<string> {
  if (mkdirSync(join(cwd, 'node_modules'), { recursive: true })) {
    symlinkSync(ROOT, join(cwd, 'node_modules/wp-etl'));
    symlinkSync(join(ROOT, 'node_modules/@types'), join(cwd, 'node_modules/@types'));
  }
  return new Promise((resolve) =>
    execFile(join(ROOT, 'node_modules/.bin/tsc'), [...FLAGS.split(' '), ...flags, ...files], { cwd }, (error, stdout) =>
      resolve(stdout || (error?.message ?? '')),
    ),
  );
}
