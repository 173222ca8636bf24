// Downloads many files from a slow loopback server, and one very large one. Needs a build.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { attachment, range, siteSql } from '../test/support/site.ts';
import { serve } from '../test/support/web-servers.ts';
import { etl, scratchFolder } from './support.ts';

const FILES = 2000;
const CONCURRENCY = 8;
const LATENCY = 50;
const MEGABYTE = Buffer.alloc(1e6, 0xff);

let firstRequestAt: number | undefined;
const server = await serve((request, response) => {
  firstRequestAt ??= performance.now();
  const megabytes = Number(/(\d+)mb/.exec(request.url)?.[1]);
  if (megabytes) Readable.from(range(megabytes, () => MEGABYTE)).pipe(response);
  else setTimeout(() => response.end(MEGABYTE.subarray(0, 50_000)), LATENCY);
});

function download(files: string[]): ReturnType<typeof etl> {
  const out = scratchFolder();
  const source = join(out, 'site.sql');
  writeFileSync(source, siteSql({ posts: files.map((file, position) => attachment(position + 1, file)) }));
  return etl('run', '--source', source, '--uploads', server.url, '--out', out, '--concurrency', String(CONCURRENCY));
}

const { seconds } = await download(range(FILES, (id) => `2020/${id % 12}/${id}.jpg`));
const share = (taken: number): string =>
  `${taken.toFixed(1)} s, ${Math.round((FILES * LATENCY) / CONCURRENCY / 10 / taken)}% of what is possible`;
console.log(
  `${FILES} files, whole process: ${share(seconds)}; from the first request: ${share((performance.now() - firstRequestAt) / 1000)}`,
);

for (const megabytes of [100, 1000]) {
  const { seconds, peakMegabytes } = await download([`${megabytes}mb.mp4`]);
  console.log(`one file of ${megabytes} MB: ${seconds.toFixed(1)} s, ${peakMegabytes} MB of memory at most`);
}
server.stop();
