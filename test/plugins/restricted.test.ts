import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { defaultMapping, extend } from '../../src/index.ts';
import { run } from '../support/run.ts';
import { several } from '../support/site.ts';

const WORD = 'QUINCE';
const TEXT = `Fire it to cone ${WORD}, see <a href="/${WORD}/">there</a>.`;
const paragraph = (text) => `<!-- wp:paragraph --><p>${text}</p><!-- /wp:paragraph -->`;
const block = (name, attributes, inner = paragraph(TEXT)) =>
  `<!-- wp:${name} ${JSON.stringify(attributes)} -->${inner}<!-- /wp:${name} -->`;
const elementor = (settings) => ({
  _elementor_edit_mode: 'builder',
  _elementor_data: JSON.stringify([
    { elType: 'widget', widgetType: 'text-editor', settings: { editor: 'Open.' } },
    {
      elType: 'section',
      settings,
      elements: [{ elType: 'widget', widgetType: 'text-editor', settings: { editor: TEXT } }],
    },
  ]),
});
const meprRule = (type, content, more = {}) => ({
  id: 90,
  type: 'memberpressrule',
  meta: { _mepr_rules_type: type, _mepr_rules_content: content, ...more },
});
const PMPRO = `CREATE TABLE wp_pmpro_membership_levels (id int, name text); INSERT INTO wp_pmpro_membership_levels VALUES (2, 'Gold');
  CREATE TABLE wp_pmpro_memberships_pages (membership_id int, page_id int, modified text); CREATE TABLE wp_pmpro_memberships_categories (membership_id int, category_id int);`;
const wcRule = (rule) => ({
  options: { wc_memberships_rules: [{ membership_plan_id: 91, rule_type: 'content_restriction', ...rule }] },
  posts: [{ id: 91, type: 'wc_membership_plan', title: 'Gold' }],
});
const UM = {
  um_content_restriction: {
    _um_custom_access_settings: true,
    _um_accessible: 2,
    _um_access_roles: { editor: '1', author: '0' },
  },
};

/** Each gives the site around post 10, what to put on that post, and who could read it. */
const WHOLE = [
  ['unknown', {}, { meta: { _acme_access: ['subscriber'] } }, ['_acme_access:subscriber']],
  ['PPWP', {}, { meta: { wp_protect_password_multiple_passwords: [WORD] } }, ['password']],
  [
    'PPWP',
    {
      options: {
        ppwp_category_options: '{"ppwp_is_protect_category":"true","ppwp_protected_categories_selected":["5"]}',
      },
    },
    {},
    ['password'],
  ],
  ['Passster', {}, { meta: { passster_activate_protection: 1, passster_password: WORD } }, ['password']],
  ['Patreon', {}, { meta: { 'patreon-level': 5 } }, ['pledge:5']],
  ['Patreon', { options: { 'patreon-lock-entire-site': 2 } }, { meta: { 'patreon-level': 0 } }, ['pledge:2']],
  [
    'Simple Membership',
    {
      extra: `CREATE TABLE wp_swpm_membership_tbl (id int, post_list text); INSERT INTO wp_swpm_membership_tbl VALUES (1, 'a:1:{i:0;i:10;}');`,
    },
    {},
    ['members'],
  ],
  [
    's2Member',
    { options: { ws_plugin__s2member_options: { level1_posts: '9,10', level2_catgs: '5' } } },
    {},
    ['level:1', 'level:2'],
  ],
  [
    'Content Control',
    {
      posts: [
        {
          id: 90,
          type: 'cc_restriction',
          meta: {
            restriction_settings: {
              userStatus: 'logged_in',
              userRoles: ['editor'],
              conditions: { items: [{ name: 'content_is_post_with_category', options: { selected: [5] } }] },
            },
          },
        },
      ],
    },
    {},
    ['role:editor'],
  ],
  ['Groups', {}, { meta: { 'groups-read': 2 } }, ['group:2']],
  [
    'PublishPress Permissions',
    {
      extra: `CREATE TABLE wp_pp_groups (ID int, metagroup_id text); INSERT INTO wp_pp_groups VALUES (3, 'wp_anon');
      CREATE TABLE wp_ppc_exceptions (exception_id int, agent_type text, agent_id int, operation text, for_item_source text, via_item_source text, mod_type text);
      INSERT INTO wp_ppc_exceptions VALUES (1, 'pp_group', 3, 'read', 'post', 'post', 'exclude');
      CREATE TABLE wp_ppc_exception_items (exception_id int, item_id int, assign_for text); INSERT INTO wp_ppc_exception_items VALUES (1, 10, 'item');`,
    },
    {},
    ['logged-in'],
  ],
  ['SeedProd', { options: { seedprod_settings: '{"enable_coming_soon_mode":true}' } }, {}, ['logged-in']],
  ['WordPress.com', { options: { blog_public: -1 } }, {}, ['logged-in']],
  ['Sensei', {}, { type: 'lesson', meta: { _lesson_course: 9 } }, ['students']],
  ['LifterLMS', {}, { type: 'lesson', meta: { _llms_parent_course: 9 } }, ['students']],
  ['Tutor LMS', { posts: [{ id: 9, type: 'topics' }] }, { type: 'lesson', parent: 9 }, ['students']],
  ['LearnDash', {}, { type: 'sfwd-lessons' }, ['students']],
  ['bbPress', {}, { type: 'reply', meta: { _bbp_reply_is_private: 1 } }, ['role:bbp_moderator']],
  [
    'Paid Memberships Pro',
    { extra: `${PMPRO} INSERT INTO wp_pmpro_memberships_pages VALUES (2, 9, '');`, posts: [{ id: 9, type: 'forum' }] },
    { type: 'topic', parent: 9 },
    ['level:Gold'],
  ],
  ['Members', {}, { meta: { _members_access_role: several('editor', 'author') } }, ['role:editor', 'role:author']],
  [
    'Members',
    {
      posts: [
        { id: 20, type: 'page', parent: 30 },
        { id: 30, type: 'page', status: 'trash', meta: { _members_access_role: 'editor' } },
      ],
    },
    { type: 'page', parent: 20 },
    ['role:editor'],
  ],
  ['Members', { options: { members_settings: { private_blog: 1 } } }, {}, ['logged-in']],
  [
    'Paid Memberships Pro',
    { extra: `${PMPRO} INSERT INTO wp_pmpro_memberships_pages VALUES (2, 10, '');` },
    {},
    ['level:Gold'],
  ],
  [
    'Paid Memberships Pro',
    { extra: `${PMPRO} INSERT INTO wp_pmpro_memberships_categories VALUES (2, 5);` },
    {},
    ['level:Gold'],
  ],
  ['Restrict Content', {}, { meta: { rcp_subscription_level: 'any', rcp_user_level: ['all'] } }, ['level:any']],
  ['Restrict Content', {}, { meta: { rcp_user_level: 'Editor' } }, ['role:editor']],
  [
    'Restrict Content',
    { terms: [{ id: 5, meta: { rcp_restricted_meta: { paid_only: '1', access_level: 'None' } } }] },
    {},
    ['level:any-paid'],
  ],
  [
    'Restrict Content',
    { options: { rcp_restricted_post_types: { post: { access_level: 3 } } } },
    {},
    ['access-level:3'],
  ],
  ['MemberPress', { posts: [meprRule('single_post', 10)] }, {}, ['members']],
  ['MemberPress', { posts: [meprRule('category', 'term-5')] }, {}, ['members']],
  ['MemberPress', { posts: [meprRule('all_posts', '3, 4')] }, {}, ['members']],
  [
    'MemberPress',
    { posts: [meprRule('parent_page', 20), { id: 20, type: 'page' }] },
    { type: 'page', parent: 20 },
    ['members'],
  ],
  ['MemberPress', { posts: [meprRule('custom', '/2020/post-1')] }, {}, ['members']],
  ['MemberPress', { posts: [meprRule('custom', '-10/$', { _is_mepr_rules_content_regexp: 1 })] }, {}, ['members']],
  [
    'WooCommerce Memberships',
    wcRule({ content_type: 'post_type', content_type_name: 'post', object_ids: [10] }),
    {},
    ['level:Gold'],
  ],
  [
    'WooCommerce Memberships',
    {
      ...wcRule({ content_type: 'taxonomy', content_type_name: 'category', object_ids: [4] }),
      terms: [{ id: 4 }, { id: 5, parent: 4 }],
    },
    {},
    ['level:Gold'],
  ],
  ['Ultimate Member', {}, { meta: UM }, ['role:editor']],
  ['Ultimate Member', { terms: [{ id: 5, meta: UM }] }, {}, ['role:editor']],
  ['Ultimate Member', { options: { um_options: { accessible: 2 } } }, {}, ['logged-in']],
  ['WP-Members', {}, { meta: { _wpmem_block: 2 } }, ['logged-in']],
  ['WP-Members', { options: { wpmembers_settings: { block: { post: 1, page: 0 } } } }, {}, ['logged-in']],
  ['Jetpack', {}, { meta: { _jetpack_newsletter_access: 'subscribers' } }, ['subscribers']],
  [
    'bbPress',
    {
      posts: [
        { id: 20, type: 'topic', parent: 30 },
        { id: 30, type: 'forum', parent: 40 },
        { id: 40, type: 'forum', status: 'hidden' },
      ],
    },
    { type: 'reply', parent: 20 },
    ['role:bbp_moderator'],
  ],
  ['Force Login', { options: { active_plugins: ['wp-force-login/wp-force-login.php'] } }, {}, ['logged-in']],
  ['unknown', {}, { meta: { _acme_members_only: 'yes' } }, ['_acme_members_only:yes']],
];

const PARTS = [
  ['PPWP', { content: `Open. [ppwp passwords="${WORD}"]${TEXT}[/ppwp]` }],
  ['Passster', { content: `Open. [passster password="${WORD}"]${TEXT}[/passster]` }],
  ['s2Member', { content: `Open. [s2If current_user_can(access_s2member_level1)]${TEXT}[/s2If]` }],
  ['Content Control', { content: `Open. [content_control]${TEXT}[/content_control]` }],
  ['Groups', { content: `Open. [groups_can capability="read"]${TEXT}[/groups_can]` }],
  ['My Private Site', { content: `Open. [privacy hide-if="logged-out"]${TEXT}[/privacy]` }],
  ['Members', { content: `Open. [feed]${TEXT}[/feed]` }],
  ['LearnDash', { content: `Open. [student]${TEXT}[/student]` }],
  ['LifterLMS', { content: paragraph('Open.') + block('group', { llms_visibility: 'enrolled' }) }],
  ['unknown', { content: `Open. [acme_box roles="editor"]${TEXT}[/acme_box]` }],
  ['Members', { content: `Open. [members_access role="editor"]${TEXT}[/members_access]` }],
  ['Members', { content: `Open. <pre>[members_logged_in]${TEXT}[/members_logged_in]</pre>` }],
  [
    'Members',
    { content: `Open. [members_logged_in][members_logged_in]a[/members_logged_in]${TEXT}[/members_logged_in]` },
  ],
  [
    'Members',
    { content: paragraph('Open. [members_logged_in]') + paragraph(TEXT) + paragraph('[/members_logged_in]') },
  ],
  [
    'Members',
    {
      content:
        paragraph('Open.') + block('group', { blockPermissionsCondition: '=', blockPermissionsType: 'user-status' }),
    },
  ],
  ['Paid Memberships Pro', { content: `Open. [membership level="2"]${TEXT}[/membership]` }],
  [
    'Paid Memberships Pro',
    { content: paragraph('Open.') + block('query', {}, block('pmpro/membership', { levels: [2] })) },
  ],
  ['Paid Memberships Pro', { meta: elementor({ pmpro_enable: 'yes', pmpro_segment: 'logged_in' }), content: TEXT }],
  [
    'Paid Memberships Pro',
    { content: `Open. [et_pb_row paid-memberships-pro="2"][et_pb_text]${TEXT}[/et_pb_text][/et_pb_row]` },
  ],
  ['Restrict Content', { content: `Open. [restrict paid="true"]${TEXT}[/restrict]` }],
  ['MemberPress', { content: `Open. [mepr-hide if="loggedout"]${TEXT}[/mepr-hide]` }],
  ['MemberPress', { content: paragraph('Open.') + block('memberpress/protected-content', { rule: 4 }) }],
  ['WooCommerce Memberships', { content: `Open. [wcm_restrict plans="gold"]${TEXT}[/wcm_restrict]` }],
  ['Ultimate Member', { content: paragraph('Open.') + block('group', { um_is_restrict: true, um_who_access: '1' }) }],
  ['WP-Members', { content: `Open. [wpmem_logged_in]${TEXT}[/wpmem_logged_in]` }],
  [
    'Jetpack',
    {
      content: `${paragraph('Open.')}<!-- wp:jetpack/paywall /-->${paragraph(TEXT)}`,
      meta: { _jetpack_newsletter_access: 'paid_subscribers' },
    },
  ],
  [
    'Jetpack',
    {
      content:
        paragraph('Open.') + block('premium-content/container', {}, block('premium-content/subscriber-view', {})),
    },
  ],
  ['Shortcodes Ultimate', { content: `Open. [su_private]${TEXT}[/su_private]` }],
  ['unknown', { content: `Open. [acme_members_only]${TEXT}[/acme_members_only]` }],
  ['unknown', { content: `Open.\n\n[paywall]\n\n${TEXT}` }],
  [
    'Block Visibility',
    {
      content:
        paragraph('Open.') +
        block('group', { blockVisibility: { controls: { userRole: { visibilityByRole: 'logged-in' } } } }),
    },
  ],
  ['unknown', { meta: elementor({ e_display_conditions: ['[{"condition":"login_status","status":"logged_in"}]'] }) }],
];

/** Runs with every form of the content kept, and gives all that a visitor or a client could come to read. */
async function migrated(site, post, config = {}) {
  const forms = (post) => ({
    template: post.status === 'published' ? JSON.stringify([post.markdown, post.text, post.blocks]) : null,
  });
  const result = await run(
    {
      terms: [{ id: 5 }],
      ...site,
      options: { wpseo_titles: { 'metadesc-post': '%%excerpt%%' }, ...site.options },
      posts: [{ id: 10, content: `${TEXT} [odd a=1]`, terms: [5], ...post }, ...(site.posts ?? [])],
    },
    {},
    { mapping: { ...defaultMapping, post: extend(defaultMapping.post, forms) }, ...config },
  );
  const shown = [
    result.rows("select content, template, custom_fields from posts where status = 'published'"),
    result.rows('select excerpt, meta_description, social_description from posts'),
    result.rows('select * from redirects'),
    ...['report.html', 'report.json'].map((name) => readFileSync(join(result.out, name), 'utf8')),
  ];
  return { ...result, post: result.row('posts', 10), shown: JSON.stringify(shown) };
}

test.each(WHOLE)(
  'a post that %s restricts is private, and its text is nowhere public: %#',
  async (plugin, site, post, to) => {
    const result = await migrated(site, post);
    expect(result.shown).not.toContain(WORD);
    expect(result.post).toMatchObject({ status: 'private', content: expect.stringContaining(WORD) });
    expect(JSON.parse(result.post.access)).toEqual([{ plugin, to }]);
    expect(result.rows('select * from redirects where new_url = ?', result.post.path)).toEqual([]);
    expect(result.warned('restricted-post')).toContainEqual(
      expect.objectContaining({ name: plugin, subject: 'post 10' }),
    );
  },
);

test.each(PARTS)('a part that %s restricts is only in restricted_content: %#', async (plugin, post) => {
  const result = await migrated({}, post);
  expect(result.shown).not.toContain(WORD);
  expect(result.post).toMatchObject({
    status: 'published',
    content: expect.stringContaining('Open.'),
    restricted_content: expect.stringContaining(WORD),
  });
  expect(JSON.parse(result.post.access)).toMatchObject([{ plugin, part: true }]);
  expect(result.warned('restricted-part')).toMatchObject([{ name: plugin, subject: 'post 10' }]);
});

test.each([
  { content: '[members_not_logged_in]Open[/members_not_logged_in]' },
  { content: '[members_access role="editor" operator="!"]Open[/members_access]' },
  { content: '[membership level="0"]Open[/membership]' },
  { content: '[mepr-show if="loggedout"]Open[/mepr-show]' },
  { content: '[acme_not_logged_in]Open[/acme_not_logged_in]' },
  { content: '[[restrict]Open[/restrict]]' },
  { content: 'Open', meta: { _acme_access: ['guest', 'subscriber'], _venue_access: 'Ramp', _team_role: 'editor' } },
  { content: '[groups_non_member group="a"]Open[/groups_non_member]' },
  { content: '[s2If !is_user_logged_in()]Open[/s2If]' },
  {
    content: block(
      'group',
      { blockVisibility: { controlSets: [{ controls: { userRole: { visibilityByRole: 'public' } } }] } },
      'Open',
    ),
  },
  { content: 'Open', type: 'lesson', meta: { _lesson_course: 9, _lesson_preview: 'preview' } },
  { content: 'Open, at the paper [paywall]' },
  {
    content: 'Open',
    meta: {
      rcp_user_level: 'None',
      rcp_access_level: 0,
      _is_paid: '',
      _wpmem_block: 0,
      _jetpack_newsletter_access: 'everybody',
      members_only: 0,
    },
  },
  { content: 'Open', meta: { um_content_restriction: { _um_custom_access_settings: false, _um_accessible: 2 } } },
])('what visitors saw stays published: $content', async (post) => {
  expect((await migrated({}, post)).post).toMatchObject({
    status: 'published',
    content: expect.stringContaining('Open'),
    access: null,
    restricted_content: null,
  });
});

test('a plugin that is not active still closes its posts, until the config says otherwise', async () => {
  const site = { options: { active_plugins: [] } };
  const post = { content: '[members_logged_in]Inner[/members_logged_in]', meta: { _members_access_role: 'editor' } };
  expect((await migrated(site, post)).warned('restricted-post')).toMatchObject([{ name: 'Members (not active)' }]);
  expect((await migrated(site, post, { ignoreRestrictions: ['members'] })).post).toMatchObject({
    status: 'published',
    content: '<p>Inner</p>',
    access: null,
  });
  await expect(migrated(site, post, { ignoreRestrictions: ['Member'] })).rejects.toThrow(/Did you mean Members/);
});

test("a user's handler for a block does not lift the restriction in its settings", async () => {
  const content = block('group', { um_is_restrict: true, um_who_access: '1' });
  expect(
    (await migrated({}, { content }, { content: { blocks: { 'core/group': ({ html }) => html } } })).shown,
  ).not.toContain(WORD);
});

test('a rerun closes what an earlier run published, also a post that was edited meanwhile', async () => {
  const posts = [
    { id: 1, meta: { _wpmem_block: 1 } },
    { id: 2, content: `[restrict]${WORD}[/restrict]` },
    { id: 3, content: `[restrict]${WORD}[/restrict]` },
  ];
  const first = await run({ posts }, {}, { ignoreRestrictions: ['WP-Members', 'Restrict Content'] });
  first.execute("update posts set title = 'Edited' where id = 3");
  const second = await run({ posts }, { out: first.out });
  expect(second.rows("select id from posts where status = 'published' and content not like '%QUINCE%'")).toEqual([
    { id: 2 },
  ]);
  expect(second.row('posts', 3)).toMatchObject({ status: 'draft', title: 'Edited' });
});
