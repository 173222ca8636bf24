import { join } from 'node:path';
import { expect, test } from 'vitest';
import { settingsFrom } from '../../src/config/settings.ts';
import { database, etl, folder } from '../support/run.ts';
import { SAMPLE } from '../support/site.ts';

test('flags beat the environment, which beats the config', () => {
  const config = { source: 'config.sql', tablePrefix: 'config_' };
  const env = {
    WP_DB_HOST: 'localhost:/run/my.sock',
    WP_DB_DATABASE: 'db',
    WP_DB_USERNAME: 'me',
    WP_DB_PASSWORD: 'a@b',
    WP_TABLE_PREFIX: 'env_',
  };
  expect(settingsFrom({}, {}, config)).toMatchObject({
    source: ['config.sql'],
    tablePrefix: 'config_',
    out: 'out',
    target: join('out', 'site.sqlite'),
  });
  expect(settingsFrom({}, env, config)).toMatchObject({
    source: ['mysql://me:a%40b@localhost:3306/db?socket=%2Frun%2Fmy.sock'],
    tablePrefix: 'env_',
  });
  expect(settingsFrom({ source: 'flag.sql', tablePrefix: 'flag_' }, env, config)).toMatchObject({
    source: ['flag.sql'],
    tablePrefix: 'flag_',
  });
});

test('etl.config.ts is found, and may hold types and handlers', async () => {
  const config = `import { type Shortcode, defineConfig, escapeHtml } from 'wp-etl';
    export default defineConfig({
      source: ${JSON.stringify(SAMPLE.dump)},
      skipFiles: true,
      paths: { posts: { post: '/notes/{year}/{slug}' } },
      content: { shortcodes: { gallery: ({ attributes }: Shortcode) => \`<x-slides ids="\${escapeHtml(attributes.ids)}"></x-slides>\` } },
    });`;
  const { code, cwd } = await etl(['run'], { cwd: folder({ 'etl.config.ts': config }) });
  expect(code).toBe(0);
  expect(database(join(cwd, 'out/site.sqlite')).row('posts', 11)).toMatchObject({
    path: '/notes/2021/tomatoes-and-blight',
    content: expect.stringContaining('<x-slides ids="2,1"></x-slides>'),
  });
});

test('mistakes in the config name their key', async () => {
  const cwd = folder({ 'etl.config.ts': "export default { sorce: 'a', paths: { posts: { post: '/{slog}' } } }" });
  const { code, stderr } = await etl(['run', '--skip-files'], { cwd });
  expect(code).toBe(2);
  expect(stderr).toMatch(/paths\.posts\.post: expected 'keep', or a path/);
  expect(stderr).toContain('sorce: unknown key. Did you mean source?');
});
