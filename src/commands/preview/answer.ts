import { readablePath, splitAddress } from '../../model/address.ts';
import type { Markup } from '../../report/markup.ts';
import { percentDecode } from '../../support/percent-decode.ts';
import { type Archive, archiveAt, latestPosts, teasersOf } from './archives.ts';
import { archivePage } from './pages/archive.ts';
import { type Frame, layout } from './pages/layout.ts';
import { gonePage, missingPage } from './pages/missing.ts';
import { postPage } from './pages/post.ts';
import { type Link, partsOf, postAt, visiblePosts } from './posts.ts';
import type { Resolve, Site } from './site.ts';
import type { Source } from './tables.ts';

export type Answer = { status: number; location: string } | { status: number; page: Markup };

const MOST_SUGGESTIONS = 8;

/** A page, a redirect, or the reason for neither. */
export async function answerTo(url: string, source: Source, site: Site, resolve: Resolve): Promise<Answer> {
  const address = splitAddress(url);
  const path = readablePath(address.path);
  const { status, location } = resolve(url);
  const framed = (status: number, frame: Frame): Answer => ({
    status,
    page: layout(site, source.showsUnpublished, frame),
  });

  // The redirects know no unpublished page, so a pattern of theirs may cover one.
  const isUnpublished = source.showsUnpublished && !address.query && (await postAt(source, path));
  if (location && !isUnpublished) return { status, location };
  if (status > 404 && !isUnpublished) return framed(status, gonePage(path, status));

  // `/?p=12` asks for one post, and the front page is no answer.
  const isUnknownId = status === 404 && path === '/';
  const pageNumber = Number(/(?:^|&)page=([1-9]\d{0,6})(?:&|$)/.exec(address.query)?.[1] ?? 1);
  const frame = isUnknownId ? undefined : await pageAt(path, pageNumber, source, site);
  if (frame) return framed(200, frame);

  const isFile = site.uploads.path !== '' && path.startsWith(`${site.uploads.path}/`);
  const reason = isFile ? 'file' : status === 200 && pageNumber === 1 ? 'unserved' : 'unknown';
  return framed(404, missingPage(percentDecode(url), reason, await similarTo(path, source)));
}

async function pageAt(path: string, page: number, source: Source, site: Site): Promise<Frame | undefined> {
  const post = await postAt(source, path);
  const parts = post && (await partsOf(source, post));
  if (post && parts && !site.postsPages.includes(path)) return postPage(site, post, parts);

  const archive: Archive | undefined = post
    ? {
        title: post.title,
        locale: post.locale,
        translations: parts?.translations,
        posts: latestPosts(source, site, post.locale),
      }
    : await archiveAt(source, site, path);
  if (!archive) return undefined;
  const { teasers, hasMore } = await teasersOf(source, archive.posts, page);
  return page > 1 && teasers.length === 0 ? undefined : archivePage(site, archive, { teasers, page, hasMore });
}

/** Posts whose slug holds the longest word of the path's last part. */
async function similarTo(path: string, source: Source): Promise<Link[]> {
  const last = percentDecode(path).toLowerCase().split('/').findLast(Boolean) ?? '';
  const [word] = (last.match(/[\p{L}\d]{3,}/gu) ?? []).sort((a, b) => b.length - a.length);
  if (!word) return [];
  return visiblePosts(source)
    .select(['title as name', 'path'])
    .where('slug', 'like', `%${word}%`)
    .limit(MOST_SUGGESTIONS)
    .execute();
}
