import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportXml, item } from '../support/export.ts';
import { etl, fileWith, folder, run } from '../support/run.ts';
import { siteSql } from '../support/site.ts';

const withPlugin = (name, { options, ...site } = {}) => ({
  posts: [{ id: 1 }],
  ...site,
  options: { active_plugins: [`${name}/main.php`], ...options },
});
const tables = (...names) => names.map((name) => `CREATE TABLE wp_${name} (id int);`).join('');
const suspects = async (source, config) =>
  (await run(source, { dryRun: true }, config)).warned('possible-paywall').map(({ name }) => name);

test.each([
  ['acme-paywall', {}],
  ['tiny-lms', {}],
  ['our-intranet', {}],
  ['velvet', { options: { velvet_visibility_mode: 'comingsoon' } }],
  ['velvet', { options: { velvet_settings: { restrict_content: 1 } } }],
  ['velvet', { posts: [{ id: 1, content: '[velvet_members_only]Text[/velvet_members_only]' }] }],
  ['velvet-rope', { extra: tables('vr_access_rules', 'vr_memberships') }],
  [
    'scholar',
    {
      posts: [
        { id: 1, type: 'scholar_course' },
        { id: 2, type: 'scholar_lesson' },
      ],
    },
  ],
  ['acme-maintenance', { options: { acme_maintenance: { status: 1 } } }],
])('%s can hide content: %#', async (name, site) => {
  expect(await suspects(withPlugin(name, site))).toEqual([name]);
});

test.each([
  ['team-members', { posts: [{ id: 1, type: 'team_member', meta: { _tm_member_role: 'Cook' } }] }],
  ['user-role-editor', { options: { wp_user_roles: { editor: { capabilities: { read_private_posts: true } } } } }],
  ['recipes', { posts: [{ id: 1, meta: { course: 'Starter', dietary_restrictions: 'None' } }] }],
  ['content-copy-protection', {}],
  ['acme-maintenance', { options: { acme_maintenance: { status: 0, title: 'Back soon' } } }],
  ['gallery', { extra: tables('gone_memberships') }],
  ['members', {}],
  ['wp-user-avatar', {}],
  ['search', { options: { search_options: { exclude_protected_posts: 1 } } }],
  ['manager', { options: { manager_history: { 'restrict-content/main.php': '1.0' } } }],
])('%s stops nothing: %#', async (name, site) => {
  expect((await run(withPlugin(name, site))).row('posts', 1).status).toBe('published');
});

test("a backup tells by a plugin's description", async () => {
  const backup = (description) =>
    folder({
      'db.sql': siteSql(withPlugin('velvet')),
      'wp-content/uploads/2020/01/a.jpg': 'a',
      'wp-content/plugins/velvet/main.php': `<?php\n/*\nPlugin Name: Velvet\nDescription: ${description}\n*/`,
    });
  expect(await suspects(backup('Restrict your posts to paying readers.'))).toEqual(['velvet']);
  expect(await suspects(backup('A soft look for your buttons.'))).toEqual([]);
});

test('a run stops before it writes and gives the ways on, and a dry run and the audit lead with it', async () => {
  const source = fileWith(siteSql(withPlugin('acme-paywall')));
  const { code, stderr, cwd } = await etl(['run', source, '--skip-files']);
  expect([code, existsSync(join(cwd, 'out/site.sqlite'))]).toEqual([2, false]);
  expect(stderr).toMatch(/acme-paywall.*--old-site.*plugin module.*ignoreRestrictions: \['acme-paywall'\]/s);
  for (const command of [['audit'], ['run', '--dry-run']]) {
    const { code, stdout } = await etl([...command, source, '--skip-files']);
    expect([code, stdout.split('\n').slice(0, 8).join()]).toEqual([0, expect.stringContaining('acme-paywall')]);
  }
});

test('ignoreRestrictions or a module lifts the stop, for that plugin alone', async () => {
  const site = { options: { active_plugins: ['acme-paywall/a.php', 'learnpress/a.php'] } };
  expect(await suspects(site)).toEqual(['LearnPress', 'acme-paywall']);
  expect(await suspects(site, { ignoreRestrictions: ['learnpress'] })).toEqual(['acme-paywall']);
  expect(await suspects(site, { plugins: [{ name: 'Acme', folders: ['acme-paywall'] }] })).toEqual(['LearnPress']);
});

test('an export lacks the rules of a plugin that keeps them in tables, but not of one that keeps them in posts', async () => {
  const exported = (post) => fileWith(exportXml([item({ id: 1, ...post })]), 'site.xml');
  await expect(run(exported({ content: '[pmpro_levels]' }))).rejects.toThrow(
    /Paid Memberships Pro: an export lacks its rules.*a SQL dump/s,
  );
  expect((await run(exported({ meta: { 'groups-read': 2 } }))).row('posts', 1).status).toBe('private');
});
