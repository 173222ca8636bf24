import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { hasBrowser, launchBrowser, openPage, PHONE, scrollsSideways } from '../../support/browser.ts';
import { run } from '../../support/run.ts';
import { preview, SITE, TITLE, uploads } from './support.ts';

test.skipIf(!hasBrowser)("one can click through the site in Chromium, and the site's scripts do not run", async () => {
  const { target, out } = await run(SITE, { uploads: uploads() });
  const { url } = await preview({ target, folder: join(out, 'uploads') });
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const { page, blocked } = await openPage(browser, url, { viewport: PHONE });

  await page.getByRole('link', { name: TITLE }).click();
  await page.waitForURL(`${url}blog/harvest`);
  expect(await page.locator('h1').textContent()).toBe(TITLE);
  expect(await page.evaluate(() => [window.ran, document.getElementById('own').naturalWidth])).toEqual([undefined, 1]);
  const labels = await page
    .locator('[data-block], [data-shortcode]')
    .evaluateAll((marks) => marks.map((mark) => getComputedStyle(mark, '::before').content));
  expect(labels).toEqual(['"Block: core/latest-posts"', '"Shortcode: contact_form"']);
  const gap = (content) => getComputedStyle(content).getPropertyValue('--wp-gap');
  expect(await page.locator('.wp-content').first().evaluate(gap)).toBe('1.5rem');
  expect(await scrollsSideways(page)).toBe(false);

  await page.getByRole('link', { name: 'garden' }).click();
  await page.getByRole('link', { name: 'Older' }).click();
  await page.waitForURL(`${url}blog/category/garden?page=2`);
  expect(await page.locator('article h2').allTextContents()).toEqual(['post-1']);
  expect(blocked).toEqual([]);
});
