import { mkdirSync, readdirSync, readFileSync, utimesSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { openWorkspace } from '../../src/support/workspace.ts';
import { folder } from '../support/run.ts';

const NO_PROCESS = 2 ** 30;

test("a run clears away dead runs' folders, but not that of a recent run on another machine", () => {
  const out = folder();
  const { cache, scratch } = openWorkspace(out);
  const live = basename(scratch);
  const [dead, elsewhere, forgotten] = [live.replace(/\d+/, NO_PROCESS), `run-${NO_PROCESS}-other-a`, 'run-1-other-b'];
  for (const name of [dead, elsewhere, forgotten]) mkdirSync(join(cache, name));
  utimesSync(join(cache, forgotten), new Date('2020-01-01'), new Date('2020-01-01'));

  openWorkspace(out).close();
  expect(readdirSync(cache).sort()).toEqual(['.gitignore', live, elsewhere].sort());
});

test("Git ignores all of out, or only a run's private files where it holds the user's own too", () => {
  const ignored = (out, site) => {
    for (const _ of [1, 2]) openWorkspace(out, site).close();
    return readFileSync(join(out, '.gitignore'), 'utf8');
  };
  expect(ignored(folder())).toBe('*\n');
  const out = folder();
  expect(ignored(out, out)).toMatch(/^\/site\.sqlite\*\n.*^\/private\/$/ms);
  const lines = ignored(folder({ '.gitignore': '!/report.html\nnode_modules' })).split('\n');
  expect(lines.slice(0, 3)).toEqual(['!/report.html', 'node_modules', '/site.sqlite*']);
  expect([lines.includes('/report.html'), new Set(lines).size]).toEqual([false, lines.length]);
});
