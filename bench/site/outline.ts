import { Random } from './random.ts';
import { phrase, slugOf } from './words.ts';

export const HOME = 'https://bench.example';
export const UPLOADS = `${HOME}/wp-content/uploads`;
export const AUTHORS = 20;
export const CATEGORIES = 30;

const STREAMS = { title: 1, body: 2, picture: 3, term: 4, user: 5 };
const [FIRST_DAY, LAST_DAY] = [Date.UTC(2010, 0, 1), Date.UTC(2025, 0, 1)];

export interface SiteSize {
  posts: number;
  /** Accounts beside the authors. */
  users: number;
  seed: number;
  /** The length of every post. Without it, they differ. */
  postBytes?: number;
}

/** What other records need to know of a post or a picture. */
export interface Heading {
  id: number;
  type: 'post' | 'page' | 'attachment';
  status: string;
  title: string;
  slug: string;
  date: string;
  link: string;
}

export interface Picture extends Heading {
  /** Under the uploads folder, and without `.jpg`. */
  stem: string;
}

export interface Term {
  id: number;
  taxonomy: 'category' | 'post_tag';
  name: string;
  slug: string;
  parent: Term | undefined;
}

/** Works out any record's name and address from its id, so that records link to one another with nothing held in memory. */
export class Outline {
  readonly pictures: number;
  readonly terms: number;

  constructor(readonly size: SiteSize) {
    this.pictures = Math.ceil(size.posts / 5);
    this.terms = CATEGORIES + Math.ceil(size.posts / 20);
  }

  random(stream: keyof typeof STREAMS, id: number): Random {
    return new Random(this.size.seed, STREAMS[stream], id);
  }

  post(id: number): Heading {
    const random = this.random('title', id);
    const title = phrase(random, 3, 8);
    const [slug, date] = [`${slugOf(title)}-${id}`, dateAt(id / this.size.posts)];
    const [type, status] = [random.chance(0.03) ? 'page' : 'post', random.chance(0.02) ? 'draft' : 'publish'] as const;
    const path = status === 'draft' ? `?p=${id}` : type === 'page' ? `${slug}/` : `${monthOf(date)}/${slug}/`;
    return { id, type, status, title, slug, date, link: `${HOME}/${path}` };
  }

  /** Counted from 1. Their ids follow those of the posts. */
  picture(number: number): Picture {
    const id = this.size.posts + number;
    const title = phrase(this.random('title', id), 1, 3);
    const [slug, date] = [`${slugOf(title)}-${id}`, dateAt(number / this.pictures)];
    const link = `${HOME}/${slug}/`;
    return { id, type: 'attachment', status: 'inherit', title, slug, date, link, stem: `${monthOf(date)}/${slug}` };
  }

  anyPicture(random: Random): Picture {
    return this.picture(random.between(1, this.pictures));
  }

  term(id: number): Term {
    const name = phrase(this.random('term', id), 1, 2);
    const taxonomy = id <= CATEGORIES ? 'category' : 'post_tag';
    const parent = id > 10 && taxonomy === 'category' ? this.term(1 + (id % 10)) : undefined;
    return { id, taxonomy, name, slug: `${slugOf(name)}-${id}`, parent };
  }
}

function dateAt(share: number): string {
  return new Date(FIRST_DAY + share * (LAST_DAY - FIRST_DAY)).toISOString().slice(0, 19).replace('T', ' ');
}

function monthOf(date: string): string {
  return date.slice(0, 7).replace('-', '/');
}
