import { once } from 'node:events';
import { createServer } from 'node:http';
import { HOME } from './site.ts';

export const apiPost = (id, text = `Text of ${id}`) => ({
  id,
  type: 'post',
  status: 'publish',
  slug: `post-${id}`,
  link: `${HOME}/post-${id}/`,
  date: '2020-03-04T05:06:07',
  modified_gmt: '2020-03-04T05:06:07',
  title: { raw: `Post ${id}`, rendered: `Post ${id}` },
  content: { raw: text, rendered: `<p>${text}</p>` },
});

/**
 * Imitates the REST API of a site with these posts, which the caller may change meanwhile. `meddle` gets each request with
 * the reply that is due, and may return another. It runs after the reply is made.
 */
export async function startRestMock(posts, meddle = () => {}, root = '/wp-json/') {
  const requests = [];
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, HOME);
    const asked = decodeURIComponent(request.url);
    const route = asked.startsWith(root) ? asked.slice(root.length).replace(/[?&].*/, '') : undefined;
    const seen = { route, query: Object.fromEntries(url.searchParams), headers: request.headers, path: url.pathname };
    requests.push(seen);
    const due = replyTo(seen, posts);
    const { status = 200, headers, body } = { ...due, ...(await meddle(seen, due)) };
    response.writeHead(status, headers).end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const close = () => void server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}`, requests, close };
}

function replyTo({ route, query, path }, posts) {
  const json = (value, status, headers) => ({ status, headers, body: JSON.stringify(value) });
  const shown = posts.find(({ link }) => route === undefined && link === HOME + path);
  if (shown) return { body: `<html><body class="postid-${shown.id}">${shown.content.rendered}</body></html>` };
  if (route === undefined) return { status: path === '/' ? 200 : 404, body: '<html>A page</html>' };
  const fixed = {
    '': { name: 'Old', home: HOME, url: HOME, namespaces: ['wp/v2'] },
    'wp/v2/types': { post: { slug: 'post', rest_base: 'posts' } },
    'wp/v2/users/me': { capabilities: { edit_others_posts: true, read_private_posts: true } },
  };
  if (route !== 'wp/v2/posts') return json(fixed[route] ?? []);

  const included = query.include?.split(',').map(Number);
  const all = posts
    .filter(({ id }) => included?.includes(id) ?? true)
    .sort((a, b) => (query.order === 'asc' ? a.id - b.id : b.id - a.id));
  const [page, size] = [Number(query.page ?? 1), Number(query.per_page ?? 10)];
  const pages = Math.ceil(all.length / size);
  if (page > Math.max(pages, 1))
    return json({ code: 'rest_post_invalid_page_number', message: '', data: { status: 400 } }, 400);
  const isAsked = ([name]) => query._fields?.split(',').some((field) => field.split('.')[0] === name) ?? true;
  const items = all.slice((page - 1) * size, page * size).map((post) => {
    const shown = query.context === 'edit' ? post : { ...post, content: { rendered: post.content.rendered } };
    return Object.fromEntries(Object.entries(shown).filter(isAsked));
  });
  return json(items, 200, { 'x-wp-total': all.length, 'x-wp-totalpages': pages });
}
