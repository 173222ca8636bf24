import { serialize } from 'php-serialize';
import { hostOf, withoutOrigin } from '../../../model/address.ts';
import { EXPORT_TYPE_BASES, type PostRow } from '../../../model/wordpress.ts';
import { escapeRegex } from '../../../support/patterns.ts';
import { percentDecode } from '../../../support/percent-decode.ts';
import { folderOf, InferredHome } from './inferred-home.ts';

const AN_HOUR = 3_600_000;

/** What an item tells beside its row. */
export interface Clues {
  link: string;
  /** The author's slug. */
  author: string;
  isSticky: boolean;
  /** Of an attachment: its path under the uploads folder. */
  file(): string | undefined;
  slugsIn(taxonomy: string): string[];
}

/** An export holds no options, and the REST API few. This works out the ones that matter from the feed's header and the items. */
export class InferredSettings {
  private readonly header = new Map<string, string>();
  private readonly structureVotes = new Map<string, number>();
  private readonly stickyIds: number[] = [];
  private readonly inferred: Record<string, string> = {};
  private readonly home = new InferredHome();
  /** The page with the shortest address, which may be the front page. */
  private topPage: { id: number; path: string } | undefined;
  private firstOrigin: string | undefined;
  private latestDate = '';
  /** What stands around the slug in the first pretty link of each type. */
  private readonly bases = new Map<string, { base: string; slash: string }>();
  private uploadsInContent: string | undefined;

  constructor(private readonly isCategory: (slug: string) => boolean) {}

  readHeader(name: string, text: string): void {
    if (!this.header.has(name)) this.header.set(name, text.trim());
  }

  readItem(post: PostRow, item: Clues): void {
    const { link } = item;
    this.firstOrigin ??= /^https?:\/\/[^/?#]+/i.exec(link || post.guid)?.[0];
    if (item.isSticky) this.stickyIds.push(post.ID);
    if (post.post_type === 'attachment') this.inferUploadsUrl(item.file(), post.guid);
    if (!this.inferred.upload_url_path)
      this.uploadsInContent ??= uploadsUrlIn(post.post_content, hostOf(this.statedHome));
    if (post.post_status !== 'publish') return;

    const offset = (Date.parse(`${post.post_date}Z`) - Date.parse(`${post.post_date_gmt}Z`)) / AN_HOUR;
    if (post.post_date > this.latestDate && Math.abs(offset) <= 14) {
      this.latestDate = post.post_date;
      this.inferred.gmt_offset = String(offset);
    }
    const path = withoutOrigin(link);
    if (post.post_type === 'page' || post.post_type === 'post') this.home.readLink(link, this.statedHome);
    if (!this.bases.has(post.post_type)) this.inferBase(post, path);
    if (post.post_type === 'page' && link && path.length < (this.topPage?.path.length ?? Number.POSITIVE_INFINITY)) {
      this.topPage = { id: post.ID, path };
    } else if (post.post_type === 'post') {
      const structure = this.withoutAncestors(structureOf(path, post, item));
      if (structure) this.structureVotes.set(structure, (this.structureVotes.get(structure) ?? 0) + 1);
    }
  }

  options(): Record<string, string> {
    const [structure] = [...this.structureVotes].sort((a, b) => b[1] - a[1])[0] ?? [''];
    const home = this.home.url(this.statedHome);
    const [pretty] = this.bases.values();
    const typeBases = [...this.bases]
      .map(([type, { base }]) => [type, base.slice(folderOf(home).length)] as const)
      .filter(([type, base]) => type !== 'post' && type !== 'page' && /^\/[^/\d]+$/.test(base));
    const frontPage = this.topPage && folderOf(this.topPage.path) === folderOf(home) ? this.topPage.id : undefined;
    return {
      home,
      // On WordPress.com, a site with a domain of its own still has its files under its first name.
      siteurl: /^https?:\/\/[\w-]+\.wordpress\.com/.exec(this.header.get('wp:base_blog_url') ?? '')?.[0] ?? home,
      show_on_front: frontPage ? 'page' : 'posts',
      page_on_front: String(frontPage ?? 0),
      blogname: this.header.get('title') ?? '',
      blogdescription: this.header.get('description') ?? '',
      WPLANG: (this.header.get('language') ?? '').replace('-', '_'),
      // Without posts, the other types still show that the site had pretty permalinks.
      permalink_structure: structure.slice(folderOf(home).length) || (pretty ? `/%postname%${pretty.slash}` : ''),
      [EXPORT_TYPE_BASES]: serialize(Object.fromEntries(typeBases)),
      ...(this.uploadsInContent && { upload_url_path: this.uploadsInContent }),
      sticky_posts: serialize(this.stickyIds),
      ...this.inferred,
    };
  }

  /** `%category%` stands for a category with its ancestors. */
  private withoutAncestors(structure: string | undefined): string | undefined {
    const [whole = '', slug = ''] = /\/([^/]+)(?=\/%category%)/.exec(structure ?? '') ?? [];
    return slug && this.isCategory(slug)
      ? this.withoutAncestors(structure?.replace(`${whole}/%category%`, '/%category%'))
      : structure;
  }

  private get statedHome(): string {
    return this.header.get('link') || this.header.get('wp:base_blog_url') || this.firstOrigin || '';
  }

  private inferBase({ post_type: type, post_name: slug, post_parent: parent }: PostRow, path: string): void {
    if (!slug || parent || path.includes('?') || ['nav_menu_item', 'attachment'].includes(type)) return;
    const [, base, slash = ''] = new RegExp(`^(.*)/${escapeRegex(slug)}(/?)$`, 'i').exec(path) ?? [];
    if (base !== undefined) this.bases.set(type, { base, slash });
  }

  private inferUploadsUrl(file: string | undefined, fileUrl: string): void {
    const url = percentDecode(fileUrl);
    const base =
      file && url.endsWith(`/${file}`) ? url.slice(0, -file.length - 1) : /^(.*)\/\d{4}\/\d\d\/[^/]+$/.exec(url)?.[1];
    if (base) this.inferred.upload_url_path ??= base;
  }
}

/** For an export without attachments: the uploads folder on the site's own host that its content uses. */
function uploadsUrlIn(content: string, host: string): string | undefined {
  const urls = content.includes('/uploads/')
    ? content.match(/https?:\/\/[^\s"'<>]{1,200}?\/uploads(?:\/sites\/\d+)?(?=\/\d{4}\/\d\d\/)/g)
    : undefined;
  return urls?.find((url) => hostOf(url) === host);
}

/** The permalink structure that would give this post its path, if its parts can be recognised. */
function structureOf(path: string, post: PostRow, item: Clues): string | undefined {
  if (path.includes('?')) return undefined;
  const [year = '', month = '', day = ''] = post.post_date.split(/[- ]/);
  let structure = item.slugsIn('language').reduce((rest, language) => rest.replace(`/${language}/`, '/'), path);
  const mark = (value: string, tag: string): boolean => {
    const at = positionOfPart(value, structure);
    if (at >= 0) structure = structure.slice(0, at) + tag + structure.slice(at + value.length);
    return at >= 0;
  };
  const named = mark(post.post_name, '%postname%');
  if (mark(year, '%year%') && mark(month, '%monthnum%')) mark(day, '%day%');
  if (!mark(String(post.ID), '%post_id%') && !named) return undefined;
  if (!item.slugsIn('category').some((slug) => mark(slug, '%category%'))) mark(item.author, '%author%');
  return structure;
}

/** Where a value stands between separators, in any letter case. A regular expression for each post takes long to compile. */
function positionOfPart(value: string, path: string): number {
  // The one letter whose lower case is longer would shift the positions.
  const folded = (text: string): string => text.replaceAll('İ', 'i').toLowerCase();
  const [wanted, lowerCase] = [folded(value), folded(path)];
  for (let at = wanted ? lowerCase.indexOf(wanted, 1) : -1; at >= 0; at = lowerCase.indexOf(wanted, at + 1))
    if ('/_-'.includes(path.charAt(at - 1)) && '/_.-'.includes(path.charAt(at + value.length))) return at;
  return -1;
}
