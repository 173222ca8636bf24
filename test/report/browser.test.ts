import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hasBrowser, launchBrowser, openPage, PHONE, scrollsSideways } from '../support/browser.ts';
import { run } from '../support/run.ts';
import { range } from '../support/site.ts';
import { serve } from '../support/web-servers.ts';
import { readReport } from './support.ts';

const TITLE = `</title></pre><script>window.ran = 1</script><img src="/x" onerror="window.ran = 1"> "Café" & ${'long'.repeat(30)}`;
const stored = TITLE.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

describe.skipIf(!hasBrowser)('in Chromium', () => {
  let browser;
  let server;
  const requests = [];
  beforeAll(async () => {
    const posts = range(12, (id) => ({
      id,
      title: id === 1 ? stored : `Week ${id}`,
      content: `[form_${id} a="1"] ${TITLE}`,
    }));
    const { html } = readReport((await run({ options: { blogname: stored }, posts })).out);
    server = await serve((request, response) => {
      requests.push(request.url);
      response.setHeader('content-type', 'text/html').end(html);
    });
    browser = await launchBrowser();
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  test('markup stays text, nothing is fetched, and the page fits a phone', async () => {
    const { page, blocked, errors } = await openPage(browser, server.url, { viewport: PHONE });
    expect(await page.locator('h1').textContent()).toBe(TITLE);
    expect(await page.locator('.post summary bdi').first().textContent()).toBe(TITLE);
    expect(await page.evaluate(() => [window.ran, document.images.length])).toEqual([undefined, 0]);
    expect(await scrollsSideways(page)).toBe(false);
    expect([...blocked, ...errors, ...requests.filter((url) => url !== '/')]).toEqual([]);
  });

  test('a search finds what is folded away, and a finding leads to its post', async () => {
    const { page } = await openPage(browser, server.url);
    const found = async (query) => {
      await page.getByRole('searchbox').fill(query);
      return page.locator('#content li:visible a').allTextContents();
    };
    expect(await found('FORM_11 shortcodes')).toEqual(['Week 11']);
    expect(await found('post 1')).toEqual([TITLE]);
    expect(await found('cafe')).toEqual([TITLE]);
    expect(await found('nowhere')).toEqual([]);
    expect(await page.locator('output').textContent()).toBe('No matches');
    expect(await found('')).toHaveLength(6);

    await page.locator('#content').getByRole('link', { name: 'Week 5' }).click();
    expect(await page.locator('#post-5 mark:visible').allTextContents()).toEqual([
      '[form_5',
      'data-shortcode="form_5"',
      '/x',
      '/x',
    ]);
  });

  test("the developer's part can be folded out of a print, and a link from the owner's unfolds it", async () => {
    const { page } = await openPage(browser, server.url);
    await page.getByRole('heading', { name: 'For the developer' }).click();
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('h2:visible').allTextContents()).toEqual([
      'The site has been moved',
      'What the new site has',
      'What you need to decide',
    ]);
    await page.emulateMedia({ media: 'screen' });
    await page.locator('#decisions').getByRole('link', { name: '7 more' }).last().click();
    expect(await page.locator('#content li:visible').count()).toBe(6);
  });

  test('reads without JavaScript, and prints every comparison', async () => {
    const { page } = await openPage(browser, server.url, { javaScriptEnabled: false });
    expect(await page.getByRole('searchbox').count()).toBe(0);
    await page.locator('#content').getByText('6 more').click();
    expect(await page.locator('#content li:visible').count()).toBe(12);
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('#post-12').evaluate((element) => element.checkVisibility())).toBe(true);
  });
});
