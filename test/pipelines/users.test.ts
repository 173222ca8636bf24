import { expect, test } from 'vitest';
import { run } from '../support/run.ts';

test('carries the hash unchanged, the roles and the profile, and nothing that logs anyone in', async () => {
  const meta = {
    wp_capabilities: { editor: true, shop_manager: true, author: false, edit_themes: true },
    description: 'Writes.',
    first_name: 'Ann',
    admin_color: 'fresh',
    session_tokens: { abc: { expiration: 1 } },
    _application_passwords: [{ password: 'x' }],
    _two_factor_totp_key: 'x',
  };
  const result = await run({
    options: { wp_user_roles: { editor: {}, shop_manager: {} } },
    users: [{ id: 1, login: 'ann', hash: '$P$Bab./cd', meta, row: { user_activation_key: 'reset-key' } }],
  });
  expect(result.row('users', 1)).toMatchObject({
    password: '$P$Bab./cd',
    bio: 'Writes.',
    path: '/blog/author/ann',
    custom_fields: '{"first_name":"Ann"}',
  });
  expect(result.rows('select role from user_roles').map(({ role }) => role)).toEqual(['editor', 'shop_manager']);
  expect(JSON.stringify(result.contents())).not.toContain('reset-key');
});

test('keeps every account, and leaves a shared email with the oldest', async () => {
  const emails = ['same@mail.example', 'Same@mail.example', '', ' '];
  const result = await run({ users: emails.map((email, position) => ({ id: position + 1, email })) });
  expect(result.pairs('select id, email from users')).toEqual({ 1: 'same@mail.example', 2: null, 3: null, 4: null });
  expect(result.row('users', 2).custom_fields).toBe('{"duplicate_email":"Same@mail.example"}');
  expect([result.warned('duplicate-email').length, result.warned('blank-email').length]).toEqual([1, 2]);
});

test.each([
  [{ row: { user_status: 2 } }, 'never activated'],
  [{ meta: { account_status: 'awaiting_admin_review' } }, 'awaiting_admin_review'],
  [{ meta: { pw_user_status: 'denied' } }, 'denied'],
  [{ meta: { acme_user_disabled: 1 } }, 'disabled'],
  [{ meta: { acme_approval_status: 'rejected' } }, 'rejected'],
  [{ meta: { account_status: 'approved', acme_user_disabled: 0, subscription_status: 'inactive' } }, undefined],
])('an account with %j is blocked as %s', async (user, banned) => {
  const { password, custom_fields } = (await run({ users: [{ id: 1, ...user }] })).row('users', 1);
  expect([password === null, JSON.parse(custom_fields).banned]).toEqual([banned !== undefined, banned]);
});
