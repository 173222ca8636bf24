import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { filesUnder } from '../support/run.ts';
import { PAGES, proseOf, textOf } from './pages.ts';

let packed = [];

beforeAll(() => {
  // npm 10 runs `prepare` all the same, which would rebuild under the other tests, and prints its heading first.
  const flags = ['--dry-run', '--json', '--ignore-scripts', '--script-shell=true'];
  const json = execFileSync('npm', ['pack', ...flags], { encoding: 'utf8' });
  const [{ files }] = Object.values(JSON.parse(json.slice(json.search(/^[[{]/m))));
  packed = files.map(({ path }) => path);
});

const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(#[^)]*)?\)/g)].map(
    ([, path, anchor = '']) => (path ? join(dirname(page), path) : page) + anchor,
  );

const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function isDead(link) {
  const [path, anchor] = link.split('#');
  if (!packed.some((file) => file === path || file.startsWith(`${path}/`))) return true;
  return anchor !== undefined && !anchorsOf(path).includes(anchor);
}

test('a link is dead if its file is not packed, or lacks the heading', () => {
  const dead = ['src/index.ts', 'docs/nothing.md', 'README.md#nothing'];
  expect([...dead, 'README.md#limits', 'examples/own-schema'].filter(isDead)).toEqual(dead);
});

test('every link works in the installed package', () => {
  expect(PAGES.flatMap((page) => linksOf(page).flatMap((link) => (isDead(link) ? `${page}: ${link}` : [])))).toEqual(
    [],
  );
});

test('the README leads to every page', () => {
  const linked = linksOf('README.md').map((link) => link.split('#')[0]);
  expect(PAGES.filter((page) => !linked.includes(page))).toEqual(['README.md']);
});

test('the pages that messages, kits and examples name are in the package', () => {
  const files = [
    ...['src', 'pipelines', 'transforms', 'redirects', 'plugins'].flatMap((root) =>
      filesUnder(root).map((file) => join(root, file)),
    ),
    ...packed.filter((file) => /^(?:kits|examples)\/.*(?<!\.png|-lock\.json)$/.test(file)),
  ];
  const named = files.flatMap((file) => textOf(file).match(/\bdocs\/[\w/-]+\.md(?:#[\w-]+)?/g) ?? []);
  expect(named.filter(isDead)).toEqual([]);
});

test('the files that contributors are sent to exist', () => {
  const text = proseOf('CONTRIBUTING.md') + proseOf('docs/reference/architecture.md');
  const paths = text.match(/(?<=`)(?:src|test|plugins|pipelines|transforms|redirects|kits)\/[\w./-]*(?=`)/g);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});

test('the package holds nothing that running an example leaves behind', () => {
  expect(packed.filter((file) => /^examples\/[^/]+\/(?:node_modules|out|public|\.env)(?:\/|$)/.test(file))).toEqual([]);
});
