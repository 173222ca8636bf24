import { describe, expect, test } from 'vitest';
import { run } from '../support/run.ts';

const active = (folder) => ({ active_plugins: [`${folder}/${folder}.php`] });
const contentOf = async (content, options = {}) =>
  (await run({ options, posts: [{ id: 1, content }] })).row('posts', 1).content;

describe('code samples', () => {
  const TYPED = 'List<Pot> a = f("x") -- [gallery]';
  const ESCAPED = TYPED.replace('<', '&lt;').replace('>', '&gt;');

  test.each([
    ['syntaxhighlighter', `[c]${TYPED}[/c]`, 'c'],
    ['syntaxhighlighter', `<!-- wp:shortcode -->[haskell]${TYPED}[/haskell]<!-- /wp:shortcode -->`, 'haskell'],
    ['syntaxhighlighter', `<pre class="brush: java; gutter: false">${ESCAPED}</pre>`, 'java'],
    ['codecolorer', `[cc lang="java"]${TYPED}[/cc]`, 'java'],
    ['codecolorer', `[cc_php]${TYPED}[/cc_php]`, 'php'],
    ['wp-syntax', `<pre lang="cpp">${TYPED}</pre>`, 'cpp'],
    ['enlighter', `<pre class="EnlighterJSRAW" data-enlighter-language="go">${ESCAPED}</pre>`, 'go'],
    ['crayon-syntax-highlighter', `<pre class="lang:sql decode:true">${ESCAPED}</pre>`, 'sql'],
  ])('of %s stay as typed: %s', async (folder, content, language) => {
    const html = await contentOf(content, active(folder));
    expect(html.replaceAll('&quot;', '"')).toBe(`<pre><code class="language-${language}">${ESCAPED}</code></pre>`);
  });

  test('are not seen where their plugin is not', async () => {
    const poem = '<pre lang="de">Ein <b>Topf</b></pre>';
    expect(await contentOf(poem, active('akismet'))).toBe(poem);
  });

  test('include formulas', async () => {
    expect(await contentOf("So $latex T'' < [t_0]&s=2$ holds.")).toMatch(
      /^<p>So <code class="language-latex">T(''|&#39;&#39;) &lt; \[t_0\]<\/code> holds.<\/p>$/,
    );
  });
});

test.each([
  ['[wpvideo AbCd1234]', 'https://videopress.com/v/AbCd1234'],
  ['[dailymotion id=x2m8jpp]', 'https://www.dailymotion.com/video/x2m8jpp'],
  ['[soundcloud url="https://soundcloud.com/a/b" width="100%"]', 'https://soundcloud.com/a/b'],
])('embeds %s', async (content, url) => {
  expect(await contentOf(content)).toContain(`data-embed="${url}"`);
});

test('plays the file that an audio shortcode names without an attribute', async () => {
  expect(await contentOf('[audio https://else.example/a.mp3|titles=A]')).toMatch(
    /<audio.*"https:\/\/else.example\/a.mp3"/,
  );
});

test('puts footnotes after the text, with links both ways', async () => {
  const html = await contentOf('Hot[efn_note]Cone 10.[/efn_note] and slow[mfn]A day.[/mfn].');
  expect(html).toContain('Hot<sup class="fn"><a href="#footnote-1" id="footnote-1-link">1</a></sup> and slow');
  expect(html).toContain('<li id="footnote-2">A day. <a href="#footnote-2-link">');
});

describe('qTranslate', () => {
  const options = { qtranslate_default_language: 'de', qtranslate_enabled_languages: ['en', 'de'] };

  test('shows the default language, and keeps the others', async () => {
    const post = {
      id: 1,
      title: '[:en]Hours[:de]Zeiten[:]',
      content: '<!--:en-->Closed.<!--:--><!--:de-->Zu.<!--:-->',
      meta: { note: '[:en]Ring[:de]Klingeln[:]' },
    };
    const { row, warned } = await run({ options, posts: [post, { id: 2, title: '[:en]Only English[:]' }] });
    expect(row('posts', 1)).toMatchObject({ title: 'Zeiten', content: '<p>Zu.</p>' });
    expect(JSON.parse(row('posts', 1).custom_fields)).toEqual({
      note: 'Klingeln',
      translations: { en: { title: 'Hours', content: '<p>Closed.</p>', note: 'Ring' } },
    });
    expect(row('posts', 2).title).toBe('Only English');
    expect(warned('inline-translations')).toHaveLength(1);
  });

  test('is found by its markers where the source has no settings', async () => {
    const { row } = await run({
      posts: [{ id: 1, title: '[:en]Hours[:de]Zeiten[:]', content: 'Tel. 1 [:en]daily[:de]täglich[:]' }],
    });
    expect(row('posts', 1)).toMatchObject({ title: 'Hours', content: '<p>Tel. 1 daily</p>' });
    expect(JSON.parse(row('posts', 1).custom_fields).translations.de.content).toBe('<p>Tel. 1 täglich</p>');
  });

  test.each([[options], [{}]])('leaves code alone that looks like a marker', async (settings) => {
    expect(await contentOf('Use params[:id] here.', settings)).toBe('<p>Use params[:id] here.</p>');
  });
});

test('gives an event its times, venue and organizers', async () => {
  const meta = {
    _EventStartDate: '2024-05-01 19:00:00',
    _EventStartDateUTC: '2024-05-01 18:00:00',
    _EventTimezone: 'Europe/London',
    _EventVenueID: '2',
    _EventOrganizerID: '3',
  };
  const { row } = await run({
    posts: [
      { id: 1, type: 'tribe_events', meta },
      { id: 2, type: 'tribe_venue', title: 'The Hall', meta: { _VenueCity: 'Leeds' } },
      { id: 3, type: 'tribe_organizer', status: 'draft' },
    ],
  });
  expect(JSON.parse(row('posts', 1).custom_fields).event).toMatchObject({
    starts_at: '2024-05-01T18:00:00Z',
    local_start: '2024-05-01T19:00:00',
    all_day: false,
    venue: { id: 2, name: 'The Hall', city: 'Leeds' },
    organizers: [],
  });
});

test("makes links of the bare addresses in a forum's topic", async () => {
  const { row } = await run({
    posts: [{ id: 1, type: 'topic', status: 'closed', content: 'See https://else.example/a now.' }],
  });
  expect(row('posts', 1)).toMatchObject({
    status: 'published',
    content: expect.stringContaining('<a href="https://else.example/a"'),
  });
});
