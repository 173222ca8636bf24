import { describe, expect, test } from 'vitest';
import { etl, filesUnder, folder, run } from '../../support/run.ts';
import { hasWordPress, startWordPress } from '../../support/wordpress.ts';

const ADD = `function add($id, $title, $content = '', $more = []) {
  wp_insert_post($more + ['import_id' => $id, 'post_title' => $title, 'post_content' => $content, 'post_status' => 'publish', 'post_date' => '2020-03-04 05:06:07']);
}`;

const SITE = `${ADD}
update_option('timezone_string', 'Europe/Berlin');
update_option('category_base', 'topics');
$editor = wp_insert_user(['user_login' => 'ed.itor', 'user_pass' => 'x', 'user_email' => 'ed@mail.example', 'role' => 'editor', 'description' => 'Edits.']);
$food = wp_insert_term('Food & drink', 'category')['term_id'];
$bread = wp_insert_term('Bread', 'category', ['parent' => $food])['term_id'];
add(10, 'About', 'We "bake" -- daily :)', ['post_type' => 'page']);
add(11, 'Crumb', '<!-- wp:paragraph --><p>A shared line</p><!-- /wp:paragraph -->', ['post_type' => 'wp_block']);
add(12, 'Rye & "more"', '<!-- wp:block {"ref":11} /--><!-- wp:paragraph --><p>See <a href="https://old.example/about/">us</a>, and type [[gallery]].</p><!-- /wp:paragraph -->',
  ['post_author' => $editor, 'post_category' => [$bread], 'tags_input' => ['rye'], 'post_excerpt' => 'In short.']);
foreach (['draft', 'pending', 'private', 'trash'] as $at => $status) add(13 + $at, $status, "Text of $status", ['post_status' => $status]);
add(17, 'Later', 'Soon', ['post_status' => 'future', 'post_date' => '2099-01-01 00:00:00']);
add(18, 'Locked', 'Behind a password', ['post_password' => 'sesame']);
add(19, 'Pictures', '[gallery]');
foreach (['a' => 2, 'b' => 1] as $name => $order) {
  $id = wp_insert_attachment(['post_title' => $name, 'post_mime_type' => 'image/jpeg', 'menu_order' => $order, 'post_excerpt' => "Of $name"], "2020/03/$name.jpg", 19);
  wp_update_attachment_metadata($id, ['file' => "2020/03/$name.jpg", 'width' => 40, 'height' => 30, 'sizes' => []]);
}
set_post_thumbnail(12, $id);
stick_post(12);
$comment = ['comment_post_ID' => 12, 'comment_author' => 'Visitor', 'comment_author_email' => 'v@mail.example', 'comment_type' => 'comment'];
wp_insert_comment($comment + ['comment_content' => "One\\nline\\n\\nTwo :)"]);
wp_insert_comment($comment + ['comment_content' => 'Waiting', 'comment_approved' => 0, 'comment_parent' => 1]);
$menu = wp_create_nav_menu('Main');
wp_update_nav_menu_item($menu, 0, ['menu-item-type' => 'post_type', 'menu-item-object' => 'page', 'menu-item-object-id' => 10, 'menu-item-status' => 'publish']);
set_theme_mod('nav_menu_locations', ['primary' => $menu]);
update_option('show_on_front', 'page'); update_option('page_on_front', 10);
`;

const FILES = { 'uploads/2020/03/a.jpg': 'picture a', 'uploads/2020/03/b.jpg': 'picture b' };

const PLUGIN = `
add_action('init', function () {
  register_post_type('ride', ['public' => true]);
  register_post_meta('post', 'mood', ['show_in_rest' => true, 'single' => true]);
  register_rest_field('post', 'word_count', ['get_callback' => fn() => 7]);
});
add_filter('the_content', function ($html) {
  $id = get_the_ID();
  if (get_post_meta($id, '_club', true) && !is_user_logged_in()) $html = '<p>Join the club.</p>';
  if (get_post_meta($id, '_paid', true)) $html = '<p>Pay first.</p>';
  if (get_post_meta($id, '_breaks', true)) no_such_function();
  return (get_post_meta($id, '_built', true) ?: $html) . '<span class="share"></span>';
}, 20);`;

const WITH_PLUGIN = `${ADD}
add(10, 'Open', 'For everyone', ['meta_input' => ['mood' => 'calm']]);
add(11, 'Club', 'The door code is 4711', ['meta_input' => ['_club' => 1]]);
add(12, 'Paid', 'Even administrators have to pay for these words', ['meta_input' => ['_paid' => 1]]);
add(13, 'Built', '', ['meta_input' => ['_built' => '<h2>From meta</h2><a href="https://old.example/2020/open/">[gallery]</a>']]);
add(14, 'Breaks', 'Still stored', ['meta_input' => ['_breaks' => 1]]);
add(15, 'Tour', 'Hidden from the API', ['post_type' => 'ride']);`;

describe.skipIf(!hasWordPress)('the REST API of a real WordPress', () => {
  test('with a password, it gives what the database gives, and the files', async () => {
    const { url, appPassword, database, php } = await startWordPress({ content: SITE, files: FILES });
    await php('flush_rewrite_rules(false);');
    const whole = await run(database);
    const site = await run(url, { skipFiles: false }, { appPassword });
    for (const query of [
      'select id, type, status, title, slug, path, excerpt, content, author_id, featured_media_id, published_at, guid, password from posts',
      'select id, login, name, email, slug, bio, created_at from users',
      'select id, file, mime_type, title, caption, width, sizes from media',
      ...'user_roles categories tags category_post post_tag comments menus menu_items settings'
        .split(' ')
        .map((table) => `select * from ${table} order by 1`),
      "select old_url, new_url from redirects where match_type = 'exact' order by 1",
    ]) {
      expect(whole.rows(query).length, query).toBeGreaterThan(0);
      expect(site.rows(query), query).toEqual(whole.rows(query));
    }
    expect(filesUnder(`${site.out}/uploads`)).toEqual(['2020/03/a.jpg', '2020/03/b.jpg']);
    expect(
      site
        .warned()
        .map(({ cause }) => cause)
        .filter((cause) => cause.includes('api')),
    ).toEqual(['api-limits']);

    const again = await run(url, { out: site.out, skipFiles: false }, { appPassword });
    expect(Object.values(again.pipelines).filter(({ written }) => written > 0)).toEqual([]);
    const verified = await etl(['verify', '--source', url, '--out', site.out], {
      env: { WP_APP_PASSWORD: appPassword },
    });
    expect(verified.code, verified.stdout + verified.stderr).toBe(0);
    await expect(run(url, { out: site.out })).rejects.toThrow(
      /filled from the REST API, and the source is the REST API without a login/,
    );
    await expect(run(url, { out: whole.out }, { appPassword })).rejects.toThrow(/no password hashes/);
  });

  test('without one, it gives what is public as it was rendered, and converts nothing twice', async () => {
    const site = await run((await startWordPress({ content: SITE })).url);
    expect(site.pairs('select id, status from posts')).toEqual({
      10: 'published',
      12: 'published',
      18: 'private',
      19: 'published',
    });
    expect(site.row('posts', 12)).toMatchObject({ title: 'Rye & “more”', excerpt: 'In short.' });
    expect(site.row('posts', 12).content).toContain('See <a href="/">us</a>, and type [gallery].');
    expect(site.row('posts', 10).path).toBe('/');
    expect(site.rows('select content from comments')).toEqual([
      { content: expect.stringMatching(/^<p>One<br \/>\nline<\/p>\n<p>Two 🙂<\/p>/) },
    ]);
    expect(site.pairs('select old_url, new_url from redirects')['/topics/food-drink/bread/']).toBe(
      '/blog/category/food-drink/bread',
    );
    expect(['public-api-limits', 'api-protected', 'comment-html'].map((cause) => site.warned(cause).length)).toEqual([
      1, 1, 0,
    ]);
  });

  test.each([
    ['open', ''],
    [
      'closed',
      "add_filter('rest_authentication_errors', fn($error) => is_user_logged_in() ? $error : new WP_Error('no', 'No', ['status' => 401]), 200);",
    ],
  ])(
    'what an unknown plugin hides stays closed, and what it builds arrives, with the API %s to visitors',
    async (_, closing) => {
      const { url, appPassword } = await startWordPress({ plugin: PLUGIN + closing, content: WITH_PLUGIN });
      const site = await run(url, { retries: 0 }, { appPassword });
      expect(site.pairs('select id, status from posts')).toEqual({
        10: 'published',
        11: 'private',
        12: 'private',
        13: 'published',
        14: 'private',
      });
      expect(site.row('posts', 11)).toMatchObject({ excerpt: '', content: '<p>The door code is 4711</p>' });
      expect(site.row('posts', 13).content).toContain('<h2>From meta</h2><a href="/blog/open">[gallery]</a>');
      expect(site.row('posts', 14).content).toBe('<p>Still stored</p>');
      expect(JSON.parse(site.row('posts', 10).custom_fields)).toEqual({ mood: 'calm', word_count: '7' });
      expect(site.warned('api-built')).toMatchObject([{ subject: 'post 13' }]);
      expect(site.warned('api-unrendered')).toMatchObject([{ subject: 'post 14' }]);
      expect(site.warned('api-hidden-type')).toMatchObject([{ name: 'ride' }]);
      if (closing)
        await expect(run(url)).rejects.toThrow(/REST API .* is closed: WordPress answered 401 .*WP_APP_PASSWORD/);
      else
        expect((await run(url, { retries: 0 })).rejects).toMatchObject([
          { reason: expect.stringContaining('the REST API could not give it') },
        ]);
    },
  );

  test('a wrong password and a lesser account are refused, and no password is printed', async () => {
    const { url, php } = await startWordPress();
    const author = await php(`$id = wp_insert_user(['user_login' => 'author', 'user_pass' => 'x', 'role' => 'author']);
      echo 'author:', WP_Application_Passwords::create_new_application_password($id, ['name' => 'etl'])[0];`);
    await expect(run(url, {}, { appPassword: author })).rejects.toThrow(/cannot see all posts/);
    const cwd = folder();
    const { code, stderr } = await etl(['run', '--source', url], {
      cwd,
      env: { WP_APP_PASSWORD: 'admin:hunter2hunter2' },
    });
    expect([code, stderr]).toEqual([2, expect.stringMatching(/the login.*application password/)]);
    expect(stderr).not.toContain('hunter2');
  });
});
