// Counts the requests that reading a site's REST API takes, against an imitation on loopback.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../dist/src/index.js';
import { apiPost, startRestMock } from '../test/support/rest-mock.ts';

const SIZES = [1000, 10_000];

for (const appPassword of ['admin:secret', undefined]) {
  const counts: number[] = [];
  for (const size of SIZES) {
    const site = await startRestMock(Array.from({ length: size }, (_, at) => apiPost(at + 1)));
    const out = mkdtempSync(join(tmpdir(), 'wp-etl-bench-'));
    await run({ source: site.url, appPassword, out, skipFiles: true }, { dryRun: true });
    counts.push(site.requests.length);
    site.close();
    rmSync(out, { recursive: true });
  }
  const each = ((counts[1] - counts[0]) / (SIZES[1] - SIZES[0])) * 1000;
  console.log(
    `${appPassword ? 'With' : 'Without'} a password: ${each} requests for each 1,000 posts, and ${counts[0] - each} for the site`,
  );
}
