import { mkdirSync, readdirSync, utimesSync } from 'node:fs';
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
