import { serialize } from 'php-serialize';
import { onTestFinished } from 'vitest';
import { startPreview } from '../../../src/commands/preview/preview.ts';
import { folder } from '../../support/run.ts';
import { attachment, menuItem, range, UPLOADS } from '../../support/site.ts';

export const TITLE = '</title><script>window.ran = 1</script> "Beans" & <b>peas</b>';
const PIXEL = Buffer.from('R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==', 'base64');
export const uploads = () => folder({ '2020/é b.gif': PIXEL });

export const SITE = {
  options: {
    rewrite_rules: serialize({
      'product/([^/]+)/?$': 'index.php?product=$matches[1]',
      'store/?$': 'index.php?post_type=product',
    }),
    woocommerce_currency: 'EUR',
  },
  users: [{ id: 1 }, { id: 2 }],
  terms: [
    { id: 1, slug: 'garden' },
    { id: 2, slug: 'beans', parent: 1 },
    { id: 3, taxonomy: 'nav_menu' },
  ],
  posts: [
    ...range(11, (id) => ({ id, terms: [2] })),
    {
      id: 12,
      slug: 'harvest',
      title: TITLE.replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
      content: `<!-- wp:latest-posts /-->[contact_form id="3"]<img id="own" src="${UPLOADS}/2020/é b.gif">
        <script>window.ran = 1</script><img src="/none.png" onerror="window.ran = 1">`,
    },
    { id: 13, status: 'draft', slug: 'secret-draft', author: 2, terms: [2] },
    { id: 14, slug: 'secret-members', terms: [2], row: { post_password: 'x' } },
    { id: 15, type: 'product', slug: 'spade', meta: { _regular_price: '20', _sale_price: '12.50' } },
    attachment(16, '2020/é b.gif', { mime: 'image/gif' }),
    menuItem(17, 3, { type: 'taxonomy', object: 'category', object_id: 1 }),
    menuItem(18, 3, { type: 'post_type', object: 'post', object_id: 13 }),
  ],
  comments: [
    { id: 1, post: 12, content: 'A secret remark', approved: '0' },
    { id: 2, post: 12, content: 'Well grown', parent: 1 },
  ],
};

/** Starts a preview for the length of a test. */
export async function preview(options) {
  const opened = [];
  onTestFinished(async () => {
    for (const resource of opened) await resource.close();
  });
  const defer = (resource) => opened.unshift(resource) && resource;
  const url = await startPreview(
    { port: 0, folder: folder(), onError: console.error, showsUnpublished: false, ...options },
    defer,
  );
  const get = async (path, init) => {
    const response = await fetch(url + path.slice(1), { redirect: 'manual', ...init });
    return { status: response.status, ...Object.fromEntries(response.headers), body: await response.text() };
  };
  return { url, get };
}
