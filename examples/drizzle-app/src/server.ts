import { serve } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { and, desc, eq, sql } from 'drizzle-orm';
import { Hono } from 'hono';
import { html, raw } from 'hono/html';
import { secureHeaders } from 'hono/secure-headers';
import { createRedirects } from 'wp-etl/redirects';
import { auth } from './auth.ts';
import { db } from './db.ts';
import { posts, redirects } from './schema.ts';

const isPublished = eq(posts.status, 'published');

// Both are read once, so restart the server after a run.
const live = await db.select({ path: posts.path, archives: posts.archives }).from(posts).where(isPublished);
const oldAddresses = createRedirects({
  redirects: await db
    .select({
      old_url: redirects.oldUrl,
      new_url: redirects.newUrl,
      status_code: redirects.statusCode,
      match_type: redirects.matchType,
      priority: redirects.priority,
    })
    .from(redirects),
  pages: live.flatMap((post) => [post.path ?? [], post.archives].flat()),
});

const page = (title: string, body: unknown) => html`<!doctype html>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width">
  <title>${title}</title>
  <link rel="stylesheet" href="/content.css">
  <main style="max-width: 42rem; margin: auto"><h1>${title}</h1>${body}</main>`;

const app = new Hono();

app.use(async (c, next) => oldAddresses.respond(c.req.raw) ?? next());
app.on(['GET', 'POST'], '/api/auth/*', (c) => auth.handler(c.req.raw));

app.get('/content.css', serveStatic({ root: 'public' }));
// An uploaded SVG or HTML file must not run scripts beside the login's cookie.
app.get(
  '/uploads/*',
  secureHeaders({ contentSecurityPolicy: { scriptSrc: ["'none'"] }, crossOriginResourcePolicy: false }),
  serveStatic({ root: 'public' }),
);

app.get('*', async (c) => {
  const { path } = c.req;
  const post = await db.query.posts.findFirst({ where: and(isPublished, eq(posts.path, path)) });
  if (post) return c.html(page(post.title, html`<div class="wp-content">${raw(post.html)}</div>`));

  // By the start of the path, since a category also lists the posts of those below it.
  const isListed = sql`exists (select from unnest(${posts.archives}) a where starts_with(a || '/', ${`${path}/`}))`;
  const listed = await db.query.posts.findMany({
    columns: { path: true, title: true },
    where: and(isPublished, path === '/' ? eq(posts.type, 'post') : isListed),
    orderBy: desc(posts.publishedAt),
  });
  if (listed.length === 0) return c.notFound();
  return c.html(
    page(
      'Posts',
      listed.map((item) => html`<p><a href="${item.path}">${item.title}</a></p>`),
    ),
  );
});

serve({ fetch: app.fetch, hostname: '127.0.0.1', port: Number(process.env.PORT ?? 3000) }, ({ port }) =>
  console.log(`Listening on http://127.0.0.1:${port}`),
);
