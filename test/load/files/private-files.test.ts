import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { htaccessRules } from '../../../src/extract/uploads/server-rules.ts';
import { isPrivateFile } from '../../../src/model/private-files.ts';
import { etl, filesUnder, folder, run } from '../../support/run.ts';
import { attachment, UPLOADS } from '../../support/site.ts';

const DENY = 'Order deny,allow\nDeny from all\n';
const FILES = [
  'vault/2020/a.pdf',
  'iis/b.pdf',
  'woocommerce_uploads/c.pdf',
  'gravity_forms/1/d.jpg',
  '2020/01/site.sql.gz',
  '2020/01/.env',
  '2020/01/open.jpg',
];
const uploads = () =>
  folder({
    ...Object.fromEntries([...FILES, 'unused.zip'].map((file) => [file, file])),
    '.htaccess': '<Files *.php>\ndeny from all\n</Files>',
    'vault/.htaccess': DENY,
    'iis/web.config':
      '<configuration><system.web><authorization><deny users="*" /></authorization></system.web></configuration>',
  });
const SITE = {
  posts: [
    { id: 1, content: FILES.map((file) => `<a href="${UPLOADS}/${file}">a</a>`).join(' ') },
    attachment(2, FILES[0]),
    attachment(3, FILES[2]),
  ],
  comments: [{ id: 1, post: 1, approved: '0', content: `${UPLOADS}/unused.zip` }],
};

test('private files go to their own folder with no address, and a comment has nothing copied', async () => {
  const from = uploads();
  const result = await run(SITE, { uploads: from });
  expect(filesUnder(join(result.out, 'uploads'))).toEqual(['2020/01/open.jpg']);
  expect(filesUnder(join(result.out, 'private'))).toEqual(FILES.slice(0, -1).sort());
  expect(['private', 'site.sqlite'].map((name) => statSync(join(result.out, name)).mode & 0o77)).toEqual([0, 0]);
  expect(result.rows('select url, bytes from media')).toEqual(
    [FILES[0], FILES[2]].map((file) => ({ url: null, bytes: file.length })),
  );
  expect(result.row('posts', 1).content.match(/\/storage\/[^"]*/g)).toEqual(['/storage/uploads/2020/01/open.jpg']);

  const flags = ['--out', result.out];
  const input = [FILES[0], FILES[2]].map((file) => `${UPLOADS}/${file}\n`).join('');
  const { stdout } = await etl(['redirects', 'resolve', '--target', join(result.out, 'site.sqlite')], { input });
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).location),
  ).toEqual([null, null]);
  expect((await etl(['verify', '--source', result.source, '--uploads', from, ...flags])).code).toBe(0);
  expect((await etl(['rollback', '--yes', ...flags])).code).toBe(0);
  expect(filesUnder(join(result.out, 'private'))).toEqual([]);
});

test('files.public publishes a file, and a rerun without it takes that back', async () => {
  const from = uploads();
  const first = await run(SITE, { uploads: from }, { files: { public: ['vault/*'] } });
  expect(filesUnder(join(first.out, 'uploads'))).toEqual(['2020/01/open.jpg', FILES[0]]);
  const second = await run({ posts: [{ id: 1 }] }, { uploads: from, out: first.out });
  expect(filesUnder(join(first.out, 'uploads'))).toEqual(['2020/01/open.jpg']);
  expect(second.warned('public-file')).toMatchObject([{ subject: `file ${FILES[0]}` }]);
});

test.each([
  [DENY, 'a.jpg a.pdf'],
  ['<IfModule mod_authz_core.c>\n  Require all denied\n</IfModule>', 'a.jpg a.pdf'],
  ['AuthType Basic\nRequire valid-user', 'a.jpg a.pdf'],
  ['<Files "*">\nDeny from all\n</Files>', 'a.jpg a.pdf'],
  ['<Files ~ "\\.(jpe?g|png)$">\nAllow from all\n</Files>\nDeny from all', 'a.pdf'],
  ['<FilesMatch "\\.(?i:pdf|zip)$">\nRequire all denied\n</FilesMatch>', 'a.pdf'],
  ['RewriteRule .* - [F,L]', 'a.jpg a.pdf'],
  ['RewriteCond %{HTTP_COOKIE} !wordpress_logged_in\nRewriteRule ^.*\\.pdf$ /login [R,L]', 'a.pdf'],
  ['RewriteRule ^(.*)$ /dl-file.php?file=$1 [L]', 'a.jpg a.pdf'],
  ['RewriteCond %{HTTP_REFERER} !example\nRewriteRule \\.jpg$ - [F]', ''],
  ['RewriteCond %{REQUEST_FILENAME} !-f\nRewriteRule . /index.php [L]', ''],
  ['# Deny from all\nOptions -Indexes\n<FilesMatch "\\.php$">\nDeny from all\n</FilesMatch>', ''],
])('%j keeps "%s" from visitors', (text, closed) => {
  const rules = htaccessRules(text).map((rule) => ({ ...rule, folder: 'f/' }));
  expect(['a.jpg', 'a.pdf'].filter((name) => isPrivateFile(rules, `f/2020/${name}`)).join(' ')).toBe(closed);
});
