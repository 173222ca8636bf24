import { serialize } from 'php-serialize';
import { expect, test } from 'vitest';
import { folder, run } from '../support/run.ts';
import { attachment, insert } from '../support/site.ts';

test("on a network, the delivery domain comes from the network's settings", async () => {
  const settings = (domain) => ({ 'enable-delivery-domain': true, 'delivery-domain': domain });
  const network = {
    meta_id: 1,
    site_id: 1,
    meta_key: 'tantan_wordpress_s3',
    meta_value: serialize(settings('cdn.example')),
  };
  const site = {
    options: { tantan_wordpress_s3: settings('before-the-network.example') },
    posts: [attachment(1, 'a.jpg', { meta: { amazonS3_info: { bucket: 'b', key: 'up/a.jpg' } } })],
    extra: `CREATE TABLE wp_sitemeta (meta_id int, site_id int, meta_key text, meta_value text);${insert('wp_sitemeta', [network])}`,
  };
  const { rejects } = await run(site, { uploads: folder(), site: 1 });
  expect(rejects).toMatchObject([{ id: 'a.jpg', reason: expect.stringContaining('at cdn.example') }]);
});
