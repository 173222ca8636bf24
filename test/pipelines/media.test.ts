import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesUnder, folder, run } from '../support/run.ts';
import { attachment, UPLOADS } from '../support/site.ts';

test('copies an attachment with its sizes and its original, and records its size and checksum', async () => {
  const files = { '2020/a-scaled.jpg': 'scaled', '2020/a-scaled-30x20.jpg': 'small', '2020/a.jpg': 'original' };
  const picture = attachment(1, '2020/a-scaled.jpg', {
    sizes: { medium: '30x20' },
    alt: 'An &quot;A&quot;',
    details: { original_image: 'a.jpg' },
  });
  const result = await run({ posts: [picture] }, { uploads: folder({ ...files, 'unused.jpg': 'x' }) });

  expect(filesUnder(join(result.out, 'uploads'))).toEqual(Object.keys(files).sort());
  expect(result.row('media', 1)).toMatchObject({
    file: '2020/a-scaled.jpg',
    url: '/storage/uploads/2020/a-scaled.jpg',
    alt: 'An "A"',
    width: 1200,
    bytes: 6,
    checksum: createHash('sha256').update('scaled').digest('hex'),
  });
  expect(JSON.parse(result.row('media', 1).sizes).medium).toEqual({
    file: '2020/a-scaled-30x20.jpg',
    width: 30,
    height: 20,
  });
});

test("finds the file in a path of the old server or a URL, and leaves another site's where it is", async () => {
  const names = ['/home/old/www/wp-content/uploads/2009/a.jpg', `${UPLOADS}/2009/b.jpg`, 'https://else.example/c.jpg'];
  const result = await run({ posts: names.map((name, position) => attachment(position + 1, name)) });
  expect(result.rows('select file, url from media').map(Object.values)).toEqual([
    ['2009/a.jpg', '/storage/uploads/2009/a.jpg'],
    ['2009/b.jpg', '/storage/uploads/2009/b.jpg'],
    [null, 'https://else.example/c.jpg'],
  ]);
});
