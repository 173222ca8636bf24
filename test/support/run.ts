import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import Database from 'better-sqlite3';
import { settingsFrom } from '../../src/config/settings.ts';
import { migrate } from '../../src/engine/migrate.ts';
import { siteSql } from './site.ts';

export const NO_PROGRESS = { start: () => ({ update() {}, finish() {} }) };
export const BIN = new URL('../../dist/src/commands/etl.js', import.meta.url).pathname;

/** A new folder with these files in it. */
export function folder(files = {}) {
  const root = mkdtempSync(join(process.env.ETL_TEST_FOLDER, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

export const fileWith = (content, name = 'source.sql') => join(folder({ [name]: content }), name);

export function filesUnder(root) {
  const entries = existsSync(root) ? readdirSync(root, { recursive: true, withFileTypes: true }) : [];
  return entries
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)))
    .sort();
}

/** Migrates in this process: a description of a site, or a path or URL. Files are skipped unless `uploads` is given. */
export async function run(site, flags = {}, config = {}, progress = NO_PROGRESS, logger = undefined) {
  const source = typeof site === 'string' || Array.isArray(site) ? site : fileWith(siteSql(site));
  const settings = settingsFrom({ source, out: folder(), skipFiles: !flags.uploads, workers: 0, ...flags }, {}, config);
  const summary = await migrate(settings, { progress, logger });
  const lines = (name) =>
    readFileSync(join(settings.out, name), 'utf8')
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  const [warnings, rejects] = [lines('warnings.jsonl'), lines('rejects.jsonl')];
  return {
    ...summary,
    source,
    flags,
    rejects,
    firstRejects: summary.rejects,
    ...database(settings.target),
    warned: (cause) => warnings.filter((warning) => !cause || warning.cause === cause),
  };
}

export function database(path) {
  const use = (work) => {
    const db = new Database(path, { fileMustExist: true });
    try {
      return work(db);
    } finally {
      db.close();
    }
  };
  const rows = (sql, ...values) => use((db) => db.prepare(sql).all(...values));
  return {
    rows,
    execute: (sql) => use((db) => db.exec(sql)),
    row: (table, id) => rows(`select * from ${table} where id = ?`, id)[0],
    /** The first column's values, each with the second's. */
    pairs: (sql) => Object.fromEntries(use((db) => db.prepare(sql).raw().all())),
    /** Every migrated row, in an order that does not depend on how it was written. */
    contents() {
      const tables = rows("select name from sqlite_master where type = 'table' and name not like 'etl_%'");
      return Object.fromEntries(
        tables.map(({ name }) => [
          name,
          rows(`select * from ${name}`)
            .map((row) => JSON.stringify(row))
            .sort(),
        ]),
      );
    },
  };
}

/** Starts the built command. */
export function startEtl(args, { cwd = folder(), env = {}, input = '' } = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: { PATH: process.env.PATH, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  child.stdin.on('error', () => {}).end(input);
  return { child, output, ended: once(child, 'close').then(([code]) => ({ code, cwd, ...output })) };
}

export const etl = (args, options) => startEtl(args, options).ended;
