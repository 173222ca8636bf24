import type { PostContext } from '../../src/model/context.ts';
import type { Entry } from '../../src/model/site-index.ts';
import { asId } from '../../src/support/json.ts';

type Media = Entry<'media'>;

const ORDERS = new Map<string, (a: Media, b: Media) => number>([
  ['menu_order', (a, b) => a.facts.menuOrder - b.facts.menuOrder],
  ['title', (a, b) => a.title.localeCompare(b.title, 'en')],
  ['name', (a, b) => a.slug.localeCompare(b.slug, 'en')],
  ['date', (a, b) => a.facts.localDate.localeCompare(b.facts.localDate)],
  ['id', (a, b) => a.id - b.id],
]);

/** The attachments that a gallery or a playlist shows: those it lists, or else those uploaded to the post. */
export function chooseMedia(choice: Record<string, string | undefined>, type: string, context: PostContext): Media[] {
  const listed = idsIn(choice.ids || choice.include);
  const excluded = idsIn(choice.exclude);
  const candidates =
    listed.length > 0
      ? listed.flatMap((id) => findMedia(id, context) ?? [])
      : attachedTo(asId(choice.id) ?? context.post.id, context).filter((media) => !excluded.includes(media.id));
  const chosen = candidates.filter((media) => media.facts.mimeType.startsWith(`${type}/`));

  // A random order would differ with every run, so it keeps the listed one.
  const names = (choice.orderby || (choice.ids ? '' : 'menu_order id')).toLowerCase().split(/[\s,]+/);
  const orders = names.flatMap((name) => ORDERS.get(name.replace(/^post_/, '')) ?? []);
  const direction = choice.order?.toUpperCase() === 'DESC' ? -1 : 1;
  return chosen.sort((a, b) => direction * orders.reduce((result, compare) => result || compare(a, b), 0));
}

export function findMedia(id: number | null, context: PostContext): Media | undefined {
  const media = context.index.find('media', id);
  if (id !== null && !media) context.warn('missing-media', { detail: `media ${id}` });
  return media;
}

/** Another post's files are shown only if that post is public. */
function attachedTo(postId: number, { index, post }: PostContext): Media[] {
  const isVisible = postId === post.id || index.find('post', postId)?.facts.status === 'published';
  return isVisible ? index.ownedBy('media', postId) : [];
}

function idsIn(list = ''): number[] {
  return [...new Set(list.split(/[\s,]+/).flatMap((id) => asId(id) ?? []))];
}
