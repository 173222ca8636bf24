import type { Database } from 'better-sqlite3';
import pLimit from 'p-limit';
import { splitAddress, withoutOrigin } from '../../src/model/address.ts';
import type { Progress } from '../../src/model/progress.ts';
import { openSqlite } from '../../src/support/connections/open-sqlite.ts';
import { EtlError } from '../../src/support/errors.ts';
import { isTracking } from '../resolver.ts';
import type { CheckSummary } from '../summaries.ts';
import type { Probe } from './probes.ts';
import { readVisits } from './read-visits.ts';

/** What only WordPress itself needed. */
const MACHINERY =
  /\/(?:wp-(?:admin|includes|json)(?:\/|$)|wp-content\/(?:themes|plugins|cache)\/|(?:wp-[\w-]+|xmlrpc)\.php$)/;
const AT_ONCE = 500;

/** Finds the URLs in these files that would fail on the new site. */
export async function checkUrls(
  paths: string[],
  probe: Probe,
  concurrency: number,
  progress: Progress,
): Promise<CheckSummary> {
  // A temporary database, since a year's log holds more addresses than memory should.
  const db = openSqlite('');
  try {
    db.exec('BEGIN; CREATE TABLE visits (url TEXT PRIMARY KEY, visits INTEGER, ignored INTEGER)');
    await countVisits(paths, db);
    const count = (ignored: number): number =>
      db.prepare<[number], number>('SELECT count(*) FROM visits WHERE ignored = ?').pluck().get(ignored) ?? 0;
    const summary: CheckSummary = { checked: count(0), ignored: count(1), failures: [] };

    const limit = pLimit(concurrency);
    const task = progress.start('checking', summary.checked);
    const page = db.prepare<[string], { url: string; visits: number }>(
      `SELECT url, visits FROM visits WHERE url > ? AND NOT ignored ORDER BY url LIMIT ${AT_ONCE}`,
    );
    for (let rows = page.all(''), done = 0; rows.length > 0; rows = page.all(rows.at(-1)?.url ?? '')) {
      const results = await limit.map(rows, async (row) => ({ ...row, problem: await probe(row.url) }));
      for (const { url, visits, problem } of results) if (problem) summary.failures.push({ url, visits, problem });
      done += rows.length;
      task.update(done);
    }
    task.finish();
    summary.failures.sort((a, b) => b.visits - a.visits);
    return summary;
  } finally {
    db.close();
  }
}

async function countVisits(paths: string[], db: Database): Promise<void> {
  const add = db.prepare(
    'INSERT INTO visits VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET visits = visits + excluded.visits',
  );
  for (const path of paths) {
    let found = false;
    for await (const [url, visits] of readVisits(path)) {
      const { path, query } = splitAddress(url.startsWith('/') ? url : withoutOrigin(url));
      const kept = query
        .split('&')
        .filter((parameter) => !isTracking(parameter))
        .join('&');
      add.run(path + (kept && `?${kept}`), visits, Number(MACHINERY.test(path)));
      found = true;
    }
    if (!found)
      throw new EtlError(
        `${path} holds no URLs: give a list with one a line, a sitemap, an access log, or Search Console's export of Performance or of a list of pages.`,
      );
  }
}
