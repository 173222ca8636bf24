import {
  escapePath,
  readablePath,
  splitAddress,
  withoutOrigin,
  withoutTrailingSlash,
} from '../../src/model/address.ts';
import { languageIn, type Site } from '../../src/model/site.ts';
import type { AnyEntry, Entry, SiteIndex } from '../../src/model/site-index.ts';
import type { Templates } from './templates.ts';

/** What a post's address was made of, where that differed from today. */
export interface Variation {
  slug?: string;
  date?: string;
  term?: Entry<'term'>;
}

const DATE_TAGS = ['year', 'monthnum', 'day', 'hour', 'minute', 'second'];
const TAG = /%([a-z][\w-]*)%/gi;

/** Works out addresses on the old site as WordPress did. All are root-relative. */
export class Permalinks {
  constructor(
    private readonly site: Site,
    readonly templates: Templates,
    private readonly index: SiteIndex,
  ) {}

  of(entry: AnyEntry): string | null {
    switch (entry.kind) {
      case 'post':
        return this.isFrontPage(entry)
          ? `${this.site.homePath}/`
          : (this.chosen(entry) ?? this.stated(entry) ?? this.ofPost(entry));
      case 'media':
        return this.stated(entry) ?? this.ofAttachment(entry);
      case 'term':
        return this.chosen(entry) ?? this.ofTerm(entry, entry.type === 'category' && this.site.hidesCategoryBase);
      case 'user':
        return this.fill(this.templates.ofAuthors(), entry, () => entry.slug) ?? this.withQuery('author', entry.id);
      default:
        return null;
    }
  }

  isFrontPage(post: Entry<'post'>): boolean {
    return post.id === this.site.frontPageId;
  }

  ofPost(post: Entry<'post'>, variation: Variation = {}): string {
    const template = this.templates.ofPostType(post.type);
    const pretty = this.fill(template, post, (tag) => this.valueOfTag(tag, post, variation));
    if (pretty) return pretty;
    if (post.type === 'post' || post.type === 'page')
      return this.withQuery(post.type === 'post' ? 'p' : 'page_id', post.id);
    return this.withQuery(post.type, variation.slug ?? post.slug);
  }

  ofTerm(term: Entry<'term'>, withoutBase = false): string {
    const template = this.templates.ofTaxonomy(term.type);
    const pretty = this.fill(template && withoutBase ? '/%pagename%' : template, term, (tag) =>
      tag === 'pagename' ? this.index.trail(term) : term.slug,
    );
    if (pretty) return pretty;
    return term.type === 'category'
      ? this.withQuery('cat', term.facts.termId)
      : this.withQuery(term.type === 'post_tag' ? 'tag' : term.type, term.slug);
  }

  withQuery(name: string, value: string | number): string {
    return `${this.site.homePath}/?${name}=${escapePath(String(value))}`;
  }

  /** The address of a page in a language, on whichever host that had. */
  inLanguage(path: string, language: string | null): string {
    const parameter = languageIn(this.site, language)?.parameter;
    return this.under(path, language) + (parameter ? `?${parameter}` : '');
  }

  /** A path under the site's home, ending in a slash if the site's permalinks do. */
  under(path: string, language: string | null = null): string {
    const folder = languageIn(this.site, language)?.folder ?? '';
    const inFolder = path.replace(/^(\/index\.php)?/, (root) => root + folder);
    const whole = withoutTrailingSlash((this.site.homePath + inFolder).replace(/\/{2,}/g, '/'));
    return whole + (this.site.permalinkStructure.endsWith('/') || !whole ? '/' : '');
  }

  /** The address that a plugin gave a record. One with a file's ending has no final slash. */
  private chosen({ facts: { permalink }, language }: Entry<'post'> | Entry<'term'>): string | undefined {
    if (!permalink) return undefined;
    const path = this.inLanguage(`/${readablePath(permalink).replace(/^\/+/, '')}`, language);
    return /\.\w{2,4}$/.test(permalink) ? withoutTrailingSlash(path) : path;
  }

  /** An export states the permalink, except of what was not public. */
  private stated({ facts: { link }, visibility }: Entry<'post'> | Entry<'media'>): string | undefined {
    if (!link || visibility !== 'live') return undefined;
    const { path, query } = splitAddress(withoutOrigin(link));
    return path.startsWith('/') ? readablePath(path) + (query && `?${query}`) : undefined;
  }

  private ofAttachment(media: Entry<'media'>): string {
    const parent = this.index.find('post', media.ownerId)?.oldUrl;
    if (!this.site.permalinkStructure || !media.slug || parent?.includes('?'))
      return this.withQuery('attachment_id', media.id);
    const slug = escapePath(media.slug);
    if (!parent) return this.under(this.templates.root + slug);
    const isAmbiguous = /^\d+$/.test(media.slug) || this.site.permalinkStructure.includes('%category%');
    return this.under(`${parent.slice(this.site.homePath.length)}/${isAmbiguous ? 'attachment/' : ''}${slug}`);
  }

  private fill(template: string | undefined, entry: Entry, valueOfTag: (tag: string) => string): string | undefined {
    if (!template) return undefined;
    const path = template
      .split(TAG)
      .map((part, position) => (position % 2 ? escapePath(valueOfTag(part)) : readablePath(part)));
    return this.inLanguage(`/${path.join('')}`.replace(/^\/+/, '/'), entry.language);
  }

  private valueOfTag(
    tag: string,
    post: Entry<'post'>,
    { slug = post.slug, date = post.facts.localDate, term }: Variation,
  ): string {
    if (DATE_TAGS.includes(tag)) return date.split(/[- :]/)[DATE_TAGS.indexOf(tag)] ?? '00';
    if (tag === 'postname' || tag === 'name') return slug;
    if (tag === 'pagename') return this.index.trail({ ...post, slug });
    if (tag === 'post_id' || tag === 'p') return String(post.id);
    if (tag === 'author' || tag === 'author_name') return this.index.find('user', post.facts.authorId)?.slug ?? '';

    const taxonomy = tag === 'category_name' ? 'category' : tag;
    const fallback = taxonomy === 'category' ? this.site.defaultCategoryId : null;
    const chosen =
      term?.type === taxonomy ? term : this.index.find('term', post.facts.terms[taxonomy]?.[0] ?? fallback);
    return chosen ? this.index.trail(chosen) : 'uncategorized';
  }
}
