import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isInside } from './is-inside.ts';

/** Has Git ignore a whole folder, or only `names` in it where it also holds the user's own files, such as `site`. */
export function keepOutOfGit(folder: string, names: string[], site = '.'): void {
  const file = join(folder, '.gitignore');
  const text = existsSync(file) ? readFileSync(file, 'utf8') : undefined;
  const isShared = text !== undefined || ['.', site].some((path) => isInside(resolve(folder), resolve(path)));
  const lines = text?.split(/\r?\n/) ?? [];
  const isSaid = (name: string): boolean => ['*', name, `!${name}`].some((line) => lines.includes(line));
  const missing = (isShared ? names : ['*']).filter((name) => !isSaid(name));
  if (missing.length > 0) appendFileSync(file, `${!text || text.endsWith('\n') ? '' : '\n'}${missing.join('\n')}\n`);
}
