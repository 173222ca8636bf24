// Makes the report of 100,000 flagged posts, and opens and searches it in Chromium.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { reportOnFlaggedPosts } from '../test/report/support.ts';
import { launchBrowser, openPage } from '../test/support/browser.ts';
import { scratchFolder, secondsOf } from './support.ts';

const POSTS = Number(process.argv[2] ?? 100_000);
// Enough causes to fill all the room that the page has.
const otherCauses = ['missing-media', 'missing-pattern', 'damaged-block', 'hidden-block'];
const milliseconds = (seconds: number): string => `${Math.round(seconds * 1000)} ms`;

const out = scratchFolder();
const file = join(out, 'report.html');
const making = await secondsOf(() => reportOnFlaggedPosts(out, POSTS, { otherCauses }));
const peak = Math.round(process.resourceUsage().maxRSS / 1000);
console.log(
  `${POSTS} posts: ${milliseconds(making)}, ${peak} MB of memory, a page of ${Math.round(statSync(file).size / 1000)} kB`,
);

const browser = await launchBrowser();
const { page } = await openPage(browser, 'about:blank');
const painted = (): Promise<void> =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
console.log(`open: ${milliseconds(await secondsOf(() => page.goto(pathToFileURL(file).href).then(painted)))}`);
for (const query of ['e', 'box_7', 'gone-512', 'post 77', '']) {
  const seconds = await secondsOf(() => page.locator('input').fill(query).then(painted));
  console.log(`search "${query}": ${milliseconds(seconds)} ${await page.locator('output').textContent()}`);
}
await browser.close();
