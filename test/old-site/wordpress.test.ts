import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { database, etl, folder } from '../support/run.ts';
import { hasWordPress, startWordPress } from '../support/wordpress.ts';

const PLUGIN = `
add_action('template_redirect', function () {
  if (is_singular() && get_post_meta(get_the_ID(), 'club', true) === 'door') { wp_redirect(wp_login_url(get_permalink())); exit; }
});
add_filter('post_link', fn($link, $post) => $post->ID === 14 ? home_url('/offers/spring/') : $link, 10, 2);
add_action('init', fn() => add_rewrite_rule('^offers/spring/?$', 'index.php?name=post-14', 'top'));
add_filter('the_content', function ($html) {
  $id = get_the_ID();
  if (get_post_meta($id, 'club', true) === 'teaser') $html = strstr($html, '</p>', true) . '</p><p>The rest is for our friends.</p>';
  if ($story = get_post_meta($id, 'story', true)) $html = '<section id="s' . mt_rand() . '"><p onclick="track()">' . $story . ' <a href="' . get_permalink(1) . '">Read on</a></p>'
    . '<img class="lazyload" src="data:image/gif;base64,R0lG" data-src="' . content_url('uploads/barn.jpg') . '"><script>track()</script><form><label>Your name please</label></form></section>';
  $others = array_map(fn($other) => '<li><a href="' . get_permalink($other) . '">' . get_the_title($other) . '</a></li>', [$id % 5 + 1, ($id + 1) % 5 + 1]);
  return '<p>It takes ' . $id . ' minutes to read this.</p>' . $html
    . '<div class="zq-bar">Tell all of your friends about it <a href="https://social.example/?u=' . $id . '">Post it</a></div>'
    . '<ul class="zq-more">' . implode($others) . '</ul>';
}, 20);`;

const CONTENT = `
$add = fn($id, $content, $more = []) => wp_insert_post($more + ['import_id' => $id, 'post_name' => "post-$id", 'post_title' => "Title of the post $id", 'post_content' => $content, 'post_status' => 'publish', 'post_date' => '2020-05-05 10:00:00']);
foreach (['apples', 'boats', 'candles', 'drums', 'engines'] as $at => $thing)
  $add($at + 1, "We wrote about $thing -- and \\"why\\" they're 4x4...\\n\\nNobody else sells $thing like these.", ['post_title' => "All that there is to know of $thing"]);
$add(6, '<!-- wp:paragraph --><p>Here are the newest ones.</p><!-- /wp:paragraph --><!-- wp:latest-posts /-->');
$add(7, "The first page has its own words.\\n\\n<!--nextpage-->\\n\\nAnd a second sheet follows after that.");
$add(11, 'Minutes of the secret committee meeting.', ['meta_input' => ['club' => 'door']]);
$add(12, "An opening that everyone may read.\\n\\nThe treasure lies under the third oak.", ['meta_input' => ['club' => 'teaser']]);
$add(13, '', ['meta_input' => ['story' => 'Our workshop opened in a barn by the river.']]);
$add(14, 'Everything is cheaper in the spring.');
$add(15, '', ['meta_input' => ['story' => 'Plans that only the club may see.', 'club' => 'door']]);
$add(16, '', ['meta_input' => ['story' => 'A draft that nobody may see.'], 'post_status' => 'draft']);`;

describe.skipIf(!hasWordPress)('against a real WordPress with a plugin that no module knows', () => {
  test('verify names what the plugin does, and a run takes what it builds, also once the site is gone', async () => {
    const site = await startWordPress({ plugin: PLUGIN, content: CONTENT, files: { 'uploads/barn.jpg': 'a barn' } });
    const cwd = folder();
    const call = async (command, ...more) => {
      const { code, stdout, stderr } = await etl(
        [command, '--source', site.database, '--uploads', site.uploads, '--json', ...more],
        { cwd },
      );
      expect(stdout, stderr).not.toBe('');
      return { code, ...JSON.parse(stdout) };
    };
    const asking = ['--old-site', site.url];
    const found = ({ differences }) => differences.map(({ subject, problem }) => `${subject} ${problem}`);
    const always = [
      'post 11 is published, but the old site sends visitors to its login page',
      'post 12 publishes 7 words that the old site does not show: "The treasure lies under the third oak."',
      'post 12 lacks 6 words that the old site shows: "The rest is for our friends."',
      'post 15 is published, but the old site sends visitors to its login page',
    ];
    const moved =
      'post 14 is at /offers/spring/ on the old site, which is not redirected; it should lead to /blog/post-14';

    await call('run');
    const before = await call('verify', ...asking);
    expect(found(before)).toEqual([
      ...always,
      'post 13 lacks 11 words that the old site shows: "Our workshop opened in a barn by the river. Read on"',
      moved,
    ]);
    expect(before).toMatchObject({ code: 1, old_site: { posts: 12, asked: 12, not_judged: 0 } });

    expect((await call('run', ...asking)).pipelines.posts.written).toBe(4);
    const target = database(join(cwd, 'out/site.sqlite'));
    const { content } = target.row('posts', 13);
    expect(content.replace(/ id="s\d+"/, '')).toBe(
      '<section><p>Our workshop opened in a barn by the river. <a href="/blog/post-1">Read on</a></p><img src="/storage/uploads/barn.jpg"></section>',
    );
    expect(existsSync(join(cwd, 'out/uploads/barn.jpg'))).toBe(true);
    expect([15, 16].map((id) => target.row('posts', id).content)).toEqual(['', '']);
    expect([11, 12, 15].map((id) => target.row('posts', id).status)).toEqual(['private', 'private', 'private']);
    expect(found(await call('verify', ...asking))).toEqual([moved]);
    expect((await call('run', ...asking)).pipelines.posts.written).toBe(0);

    await site.stop();
    await call('run', ...asking, '--retries', '0', '--workers', '1', '--target', 'other.sqlite');
    expect(database(join(cwd, 'other.sqlite')).row('posts', 13).content).toBe(content);
    const plain = await call('verify');
    expect(plain).toMatchObject({ code: 0, differences: [] });
    expect(Object.keys(plain.checks)).toEqual(['records', 'words', 'files', 'links', 'redirects']);
  }, 120_000);
});
