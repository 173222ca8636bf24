import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { stylesheet } from '../../src/load/stylesheet.ts';
import { hasBrowser, launchBrowser, openPage, PHONE, scrollsSideways } from '../support/browser.ts';
import { run } from '../support/run.ts';
import { attachment, block, UPLOADS } from '../support/site.ts';

const DESKTOP = { width: 1000, height: 800 };
const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="800"/>';
/** What Tailwind's Preflight does to the elements of a post. */
const RESET = `*, ::before, ::after { box-sizing: border-box; margin: 0; padding: 0; border: 0 solid }
  h1, h2, h3, h4, h5, h6 { font-size: inherit; font-weight: inherit } a { color: inherit; text-decoration: inherit }
  ol, ul { list-style: none } img, svg, video, iframe { display: block; vertical-align: middle }
  img, video { max-width: 100%; height: auto }`;

const div = (name, id, attributes, inner, more = '') =>
  block(name, attributes, `<div id="${id}" class="wp-block-${name} ${more}">${inner}</div>`);
const column = (basis) =>
  block('column', {}, `<div class="wp-block-column"${basis ? ` style="flex-basis:${basis}"` : ''}><p>Words</p></div>`);
const img = (className = '') => `<img class="wp-image-1 ${className}" src="${UPLOADS}/a.jpg">`;
const button = (more = '', link = '') =>
  `<div class="wp-block-button ${more}"><a class="wp-block-button__link ${link}" href="#">Go</a></div>`;
const three = '<p>One</p><p>Two</p><p>Three</p>';
const gap = (blockGap) => ({ spacing: { blockGap } });

const BLOCKS = [
  div('columns', 'even', { style: gap({ left: '20px' }) }, column().repeat(3)),
  div('columns', 'uneven', { style: gap('0') }, column('25%') + column()),
  div('columns', 'kept', {}, column().repeat(2), 'is-not-stacked-on-mobile'),
  block(
    'gallery',
    { style: gap({ left: 'var:preset|spacing|50' }) },
    `<figure id="nested" class="wp-block-gallery has-nested-images columns-4 is-cropped">${`<figure class="wp-block-image">${img()}</figure>`.repeat(4)}</figure>`,
  ),
  `<ul id="listed" class="wp-block-gallery columns-3">${`<li class="blocks-gallery-item"><figure>${img()}</figure></li>`.repeat(3)}</ul>`,
  div(
    'cover',
    'cover',
    {},
    `<span class="wp-block-cover__background has-vivid-red-background-color has-background-dim-70 has-background-dim"></span>
    ${img('wp-block-cover__image-background')}<div class="wp-block-cover__inner-container"><h2>Over</h2></div>`,
  ),
  div(
    'buttons',
    'buttons',
    { layout: { type: 'flex', justifyContent: 'right' } },
    button() + button('is-style-outline') + button('', 'has-vivid-red-background-color has-background'),
  ),
  div('group', 'grid', { layout: { type: 'grid', minimumColumnWidth: '300px' } }, three),
  div('group', 'stack', { layout: { type: 'flex', orientation: 'vertical' }, style: gap('40px') }, three),
  div(
    'group',
    'narrow',
    { layout: { type: 'constrained', contentSize: '200px', wideSize: '300px' }, style: gap('50px') },
    `<p>One</p><p class="alignwide">Two</p>${div('group', 'inner', { style: gap('5px') }, three, 'alignfull')}`,
  ),
  `<h2 id="heading">Plain</h2><ul id="list"><li>One</li></ul><pre>${'long '.repeat(99)}</pre>`,
  `<table><tr>${'<td>Unbreakable</td>'.repeat(30)}</tr></table>`,
].join('\n');
const CLASSIC = `[gallery ids="1,2,3,4" columns="4"]\n\n[one_third]A[/one_third]\n[two_third_last]B[/two_third_last]\n\n[button url="#"]Go[/button]`;

describe.skipIf(!hasBrowser)('with content.css alone', () => {
  let browser, server;
  beforeAll(async () => {
    const pictures = [1, 2, 3, 4].map((id) => attachment(id, id === 1 ? 'a.jpg' : `${id}.jpg`));
    const { row } = await run({ posts: [...pictures, { id: 8, content: BLOCKS }, { id: 9, content: CLASSIC }] });
    const html = row('posts', 8).content + row('posts', 9).content;
    server = createServer(({ url }, response) => {
      if (url.endsWith('.jpg')) return response.writeHead(200, { 'content-type': 'image/svg+xml' }).end(PICTURE);
      // The reset comes last, which is the harder order.
      response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html><style>${stylesheet({})}</style>
        <style>body { margin: 0 } ${url === '/reset' ? RESET : ''}</style><div class="wp-content">${html}</div>`);
    }).listen(0, '127.0.0.1');
    [browser] = await Promise.all([launchBrowser(), once(server, 'listening')]);
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  async function open(path, viewport) {
    const { page } = await openPage(browser, `http://127.0.0.1:${server.address().port}${path}`, { viewport });
    const boxes = (selector) =>
      page.$$eval(selector, (all) =>
        all.map((one) =>
          Object.fromEntries(Object.entries(one.getBoundingClientRect().toJSON()).map(([k, v]) => [k, Math.round(v)])),
        ),
      );
    return {
      page,
      boxes,
      widths: async (selector) => (await boxes(selector)).map(({ width }) => width),
      rows: async (selector) => new Set((await boxes(selector)).map(({ top }) => top)).size,
      style: (selector, name) =>
        page.$$eval(selector, (all, key) => all.map((one) => getComputedStyle(one)[key]), name),
    };
  }

  describe.each(['/plain', '/reset'])('on the page %s', (path) => {
    test('columns, galleries and groups stand side by side on a desktop', async () => {
      const { boxes, widths, rows, style } = await open(path, DESKTOP);
      expect(await widths('#even > *')).toEqual([320, 320, 320]);
      expect(await widths('#uneven > *')).toEqual([250, 750]);
      expect(await widths('#nested img')).toEqual([232, 232, 232, 232]);
      for (const row of ['#even > *', '#nested img', '#listed img', '.gallery img', '#grid > *', '.column'])
        expect([row, await rows(row)]).toEqual([row, 1]);
      expect(await widths('.column')).toEqual([325, 659]);
      expect(await style('#listed li', 'listStyleType')).toEqual(['none', 'none', 'none']);

      const gaps = async (selector) => {
        const all = await boxes(selector);
        return all.slice(1).map(({ top }, at) => top - all[at].bottom);
      };
      expect(await gaps('#stack > *')).toEqual([40, 40]);
      expect([await gaps('#narrow > *'), await gaps('#inner > *')]).toEqual([
        [50, 50],
        [5, 5],
      ]);
      expect(await boxes('#narrow > *')).toMatchObject([
        { left: 400, width: 200 },
        { left: 350, width: 300 },
        { left: 0, width: 1000 },
      ]);
    });

    test('on a phone, columns stack, galleries have two pictures a row, and nothing is too wide', async () => {
      const { page, widths, rows } = await open(path, PHONE);
      expect(await widths('#even > *, #uneven > *, #grid > *, .column')).toEqual(Array(10).fill(PHONE.width));
      expect([await rows('#kept > *'), await rows('#nested img'), await rows('.gallery img')]).toEqual([1, 2, 2]);
      expect(await scrollsSideways(page)).toBe(false);
    });

    test.each([DESKTOP, PHONE])('covers, buttons and plain HTML look the part at $width px', async (viewport) => {
      const { page, boxes, rows, style } = await open(path, viewport);
      const [cover, overlay, picture, words] = await boxes('#cover, #cover > span, #cover > img, #cover h2');
      expect(cover).toMatchObject({ width: viewport.width, height: 430 });
      expect([overlay, picture]).toEqual([cover, cover]);
      expect(Math.abs(words.top + words.bottom - cover.top - cover.bottom)).toBeLessThan(3);
      expect([await style('#cover h2', 'color'), await style('#cover > span', 'opacity')]).toEqual([
        ['rgb(255, 255, 255)'],
        ['0.7'],
      ]);
      const layers = await page.$eval('#cover h2', (heading) => {
        heading.scrollIntoView();
        const { x, y } = heading.getBoundingClientRect();
        return document.elementsFromPoint(x + 2, y + 2).map(({ tagName }) => tagName);
      });
      expect(layers.filter((name) => name !== 'DIV').slice(0, 3)).toEqual(['H2', 'SPAN', 'IMG']);

      const buttons = await boxes('#buttons a');
      expect(buttons.at(-1).right).toBe(viewport.width);
      expect(buttons.every(({ height, width }) => height > 36 && width < 100)).toBe(true);
      expect(await rows('#buttons > :not(.is-style-outline)')).toBe(1);
      expect(await style('#buttons a, a.button', 'backgroundColor')).toEqual([
        'rgb(50, 55, 60)',
        'rgba(0, 0, 0, 0)',
        'rgb(207, 46, 46)',
        'rgb(50, 55, 60)',
      ]);
      expect([await style('#heading', 'fontSize'), await style('#list', 'listStyleType')]).toEqual([
        ['24px'],
        ['disc'],
      ]);
    });
  });

  test('the browser understands every rule, each is under .wp-content, and none chooses a font', async () => {
    const { page } = await open('/plain', DESKTOP);
    const selectors = await page.evaluate(() => {
      const within = (rules) => [...rules].flatMap((rule) => rule.selectorText ?? within(rule.cssRules));
      return within(document.styleSheets[0].cssRules);
    });
    const css = stylesheet({});
    expect(selectors).toHaveLength(css.match(/^\s*\.wp-content/gm).length);
    const withoutBrackets = (text) => (text.includes('(') ? withoutBrackets(text.replace(/\([^()]*\)/g, '')) : text);
    expect(selectors.filter((one) => !/^\.wp-content(?: [^,]*)?$/.test(withoutBrackets(one)))).toEqual([]);
    expect(css).not.toMatch(/font-family: (?!inherit)|@import|url\(/);
  });
});
