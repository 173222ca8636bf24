import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join, relative, resolve } from 'node:path';
import { packagePath } from '../../support/package-path.ts';

export const BIN = packagePath('dist/src/commands/etl.js');
const IN_A_PROJECT = 'node_modules/wp-etl/dist/src/commands/etl.js';

/** The words that start this very program. Where it is not installed, `npx etl` would fetch a stranger's package. */
export function launcher(): string[] {
  for (let folder = resolve(); ; folder = dirname(folder)) {
    if (isThisProgram(join(folder, IN_A_PROJECT))) return ['npx', 'etl'];
    if (folder === dirname(folder)) break;
  }
  // npx and npm scripts add such folders only while they run.
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'));
  // On Windows, a global package has a script beside its node_modules in place of a link.
  if (folders.some((folder) => ['etl', IN_A_PROJECT].some((path) => isThisProgram(join(folder, path))))) return ['etl'];
  const path = relative('.', BIN);
  return ['node', path.length < BIN.length ? path : BIN];
}

function isThisProgram(path: string): boolean {
  return existsSync(path) && realpathSync(path) === realpathSync(BIN);
}
