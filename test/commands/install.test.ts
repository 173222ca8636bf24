import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { etl, filesUnder, folder } from '../support/run.ts';
import { SAMPLE } from '../support/site.ts';

// .ci/install-packed installs the packed file itself.

const failing = (ending, code) => `const Module = require('module'), resolve = Module._resolveFilename;
  Module._resolveFilename = function (name, ...rest) {
    if (${ending}.test(name)) throw Object.assign(new Error(name), { code: '${code}' });
    return resolve.call(this, name, ...rest);
  };`;

test.each([
  ['binary', failing(/sqlite3.*\.node$/, 'ERR_DLOPEN_FAILED'), 'npm rebuild better-sqlite3 --ignore-scripts=false'],
  ['package', failing(/^better-sqlite3/, 'MODULE_NOT_FOUND'), 'npm install --include=optional'],
])("without SQLite's %s, one sentence gives the command that mends it", async (_, hook, command) => {
  const { code, stderr } = await etl(['run', '--source', SAMPLE.dump, '--skip-files'], {
    cwd: folder({ 'hook.cjs': hook }),
    env: { NODE_OPTIONS: '--require ./hook.cjs' },
  });
  expect([code, stderr.trimEnd().split('\n')]).toEqual([2, [expect.stringContaining(`installed: run ${command}`)]]);
});

test('no file of src imports a SQLite driver, which may be the wrong one for this Node', () => {
  const importing = (file) => /^import (?!type ).*'better-sqlite3/m.test(readFileSync(`src/${file}`, 'utf8'));
  expect(filesUnder('src').filter(importing)).toEqual([]);
});
