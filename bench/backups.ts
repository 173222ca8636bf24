/** Migrates a generated backup, rows and files, and holds its memory against the goal: jiti bench/backups.ts [GB] [formats] */
import { randomBytes } from 'node:crypto';
import { createWriteStream, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { tarChunks, wpressChunks } from '../test/support/archives.ts';
import { asSql } from './site/as-sql.ts';
import { Outline } from './site/outline.ts';
import { numbers } from './site/records.ts';
import { BIN, measure, scratchFolder } from './support.ts';

const MOST_MEGABYTES = 400;
const SIZES = ['', '-150x150', '-300x200', '-1024x683'];
const [gigabytes = '5', formats = 'wpress,tar.gz'] = process.argv.slice(2);
const outline = new Outline({ posts: 10_000, users: 0, seed: 1 });

/** The dump comes last, and the pictures in the opposite order to that in which they are wanted. */
function* members(): Iterable<[string, Buffer | string]> {
  const noise = randomBytes(Math.ceil((Number(gigabytes) * 1e9) / outline.pictures / SIZES.length));
  for (const number of numbers(outline.pictures))
    for (const size of SIZES)
      yield [`uploads/${outline.picture(outline.pictures + 1 - number).stem}${size}.jpg`, noise];
  yield ['database.sql', [...asSql(outline)].join('')];
}

for (const format of formats.split(',')) {
  const folder = scratchFolder();
  const backup = join(folder, `backup.${format}`);
  // Pictures do not shrink, so no time is spent on trying.
  if (format === 'tar.gz')
    await pipeline(tarChunks(members()), createGzip({ level: 0, chunkSize: 2 ** 20 }), createWriteStream(backup));
  else await pipeline((format === 'tar' ? tarChunks : wpressChunks)(members()), createWriteStream(backup));

  const size = (statSync(backup).size / 1e9).toFixed(2);
  for (const label of ['first run', 'rerun']) {
    const { seconds, peakMegabytes, stdout } = await measure(
      BIN,
      ['run', '--source', backup, '--uploads', backup, '--json'],
      folder,
    );
    const { written, unchanged } = JSON.parse(stdout).files;
    console.log(
      `${format}, ${size} GB, ${label}: ${seconds.toFixed(0)} s, ${peakMegabytes} MB, ${written} files written and ${unchanged} unchanged`,
    );
    if (peakMegabytes >= MOST_MEGABYTES) process.exitCode = 1;
  }
  rmSync(folder, { recursive: true });
}
