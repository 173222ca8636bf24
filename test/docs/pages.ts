import { readFileSync } from 'node:fs';
import { filesUnder } from '../support/run.ts';

export const PAGES = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...filesUnder('docs').map((file) => `docs/${file}`),
].filter((file) => file.endsWith('.md'));

const FENCE = /^```(\w*)\n(.*?)^```$/gms;

export const textOf = (file) => readFileSync(file, 'utf8');
export const proseOf = (page) => textOf(page).replace(FENCE, '');

/** A page's code blocks. One whose first line is a comment with a file's name is that file. */
export function blocksOf(page) {
  return [...textOf(page).matchAll(FENCE)].map(([, language, code]) => ({
    language,
    code,
    file: /^(?:\/\/|\{\{--) ([\w./]+)(?: --\}\})?\n/.exec(code)?.[1],
  }));
}
