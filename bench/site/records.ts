import { serialize } from 'php-serialize';
import { BLOCK_PARTS } from './block-parts.ts';
import { CLASSIC_PARTS } from './classic-parts.ts';
import { AUTHORS, CATEGORIES, type Heading, type Outline, type Term, UPLOADS } from './outline.ts';
import type { Random } from './random.ts';
import { phrase, sentence } from './words.ts';

/** With the part that runs over it, a post has 4,700 bytes on average. */
const MEAN_LENGTH = 4455;
const MOST_COMMENTS = 8;
const SIZES = { thumbnail: [150, 150], medium: [300, 200], large: [1024, 683] };

export interface Item extends Heading {
  author: number;
  content: string;
  excerpt: string;
  guid: string;
  meta: Record<string, string>;
  terms: Term[];
  comments: Comment[];
}

export interface Comment {
  id: number;
  parent: number;
  author: string;
  email: string;
  content: string;
  approved: string;
}

export interface User {
  id: number;
  login: string;
  email: string;
  name: string;
  hash: string;
  meta: Record<string, string>;
}

export function* numbers(count: number): Iterable<number> {
  for (let number = 1; number <= count; number++) yield number;
}

export function* items(outline: Outline): Iterable<Item> {
  for (const id of numbers(outline.size.posts)) yield post(id, outline);
  for (const number of numbers(outline.pictures)) yield attachment(number, outline);
}

function post(id: number, outline: Outline): Item {
  const random = outline.random('body', id);
  const heading = outline.post(id);
  const tags = random.several(0, 4, () => random.between(CATEGORIES + 1, outline.terms));
  const termIds = heading.type === 'post' ? new Set([random.between(1, CATEGORIES), ...tags]) : [];
  return {
    ...heading,
    author: random.between(1, AUTHORS),
    content: content(random, outline),
    excerpt: random.chance(0.2) ? sentence(random) : '',
    guid: heading.link,
    meta: {
      _edit_last: '1',
      views: String(random.between(0, 50_000)),
      ...(random.chance(0.5) && { _thumbnail_id: String(outline.anyPicture(random).id) }),
      ...(random.chance(0.3) && { subtitle: sentence(random) }),
      ...(random.chance(0.1) && { layout: serialize({ sidebar: random.chance(0.5), label: phrase(random, 1, 3) }) }),
      ...(random.chance(0.05) && { _wp_old_slug: `was-${heading.slug}` }),
    },
    terms: [...termIds].map((termId) => outline.term(termId)),
    comments: random.chance(0.06) ? comments(id, random) : [],
  };
}

/** Most posts are short, and a few are several times the mean. */
function content(random: Random, outline: Outline): string {
  const parts = random.chance(0.5) ? BLOCK_PARTS : CLASSIC_PARTS;
  const length = outline.size.postBytes ?? MEAN_LENGTH * (0.2 - 0.8 * Math.log(1 - random.fraction()));
  let text = '';
  while (text.length < length) text += `${random.pick(parts)(random, outline)}\n\n`;
  return text.trimEnd();
}

function comments(postId: number, random: Random): Comment[] {
  const before = (postId - 1) * MOST_COMMENTS;
  return [...numbers(random.between(1, MOST_COMMENTS))].map((number) => ({
    id: before + number,
    parent: number > 1 && random.chance(0.3) ? before + number - 1 : 0,
    author: phrase(random, 2, 2),
    email: `${random.token(8)}@mail.example`,
    content: random.several(1, 4, () => sentence(random)).join(random.pick([' ', '\n\n'])),
    approved: random.chance(0.95) ? '1' : '0',
  }));
}

function attachment(number: number, outline: Outline): Item {
  const { stem, ...heading } = outline.picture(number);
  const random = outline.random('picture', number);
  const file = `${stem}.jpg`;
  const sizes = Object.entries(SIZES).map(([name, [width, height]]) => [
    name,
    { file: `${heading.slug}-${width}x${height}.jpg`, width, height, filesize: random.between(5000, 150_000) },
  ]);
  const details = {
    width: 2400,
    height: 1600,
    file,
    filesize: random.between(2e5, 2e6),
    sizes: Object.fromEntries(sizes),
  };
  return {
    ...heading,
    author: random.between(1, AUTHORS),
    content: '',
    excerpt: random.chance(0.3) ? sentence(random) : '',
    guid: `${UPLOADS}/${file}`,
    meta: {
      _wp_attached_file: file,
      _wp_attachment_metadata: serialize(details),
      _wp_attachment_image_alt: phrase(random, 2, 6),
    },
    terms: [],
    comments: [],
  };
}

export function loginOf(id: number): string {
  return `${id <= AUTHORS ? 'author' : 'member'}${id}`;
}

/** Past the authors come members with 40 rows of meta each, as on a shop or a forum. */
export function user(id: number, outline: Outline): User {
  const random = outline.random('user', id);
  const [login, name] = [loginOf(id), phrase(random, 2, 2)];
  const profile = [...numbers(id <= AUTHORS ? 0 : 36)].map((field) => [
    `profile_${field}`,
    field % 6
      ? phrase(random, 1, 5)
      : serialize(random.several(2, 6, () => ({ at: random.between(1e9, 2e9), note: sentence(random) }))),
  ]);
  const meta = {
    nickname: login,
    description: sentence(random),
    wp_capabilities: serialize({ [id <= AUTHORS ? 'author' : 'subscriber']: true }),
    session_tokens: serialize({ [random.token(64)]: { expiration: random.between(1e9, 2e9) } }),
    ...Object.fromEntries(profile),
  };
  return { id, login, name, email: `${login}@mail.example`, hash: `$P$B${random.token(30)}`, meta };
}
