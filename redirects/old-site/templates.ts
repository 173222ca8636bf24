import type { Site } from '../../src/model/site.ts';

/** Query variables that mark a rule as one for a feed, a later page or the like, and not for the page itself. */
const SIDE_VARIABLES = ['feed', 'embed', 'tb', 'paged', 'cpage', 'attachment', 'lang'];
const GROUP = /\((?!\?)[^()]*\)/g;

/** The shapes of the old site's addresses, such as `/recipes/%recipe%`, relative to its home and without a final slash. */
export class Templates {
  /** What stands before the first tag of the permalink structure, such as `/archives/`. Most bases lie under it. */
  readonly front: string;
  /** `/index.php/` on a server without rewriting, otherwise `/`. */
  readonly root: string;
  private readonly found = new Map<string, string | undefined>();

  constructor(private readonly site: Site) {
    this.front = /^[^%]*\//.exec(site.permalinkStructure)?.[0] ?? '/';
    this.root = /^\/?index\.php\//.test(site.permalinkStructure) ? '/index.php/' : '/';
  }

  /** Undefined where the type had only addresses with a query. */
  ofPostType(type: string): string | undefined {
    if (!this.site.permalinkStructure) return undefined;
    if (type === 'post') return this.site.permalinkStructure;
    if (type === 'page') return `${this.root}%pagename%`;
    return this.fromRules('post_type', type) ?? this.withoutRules(type);
  }

  ofTaxonomy(taxonomy: string): string | undefined {
    if (!this.site.permalinkStructure) return undefined;
    if (taxonomy === 'category')
      return this.withBase('category_name') ?? `${this.base(this.site.categoryBase, 'category')}/%pagename%`;
    if (taxonomy === 'post_tag') return this.withBase('tag') ?? `${this.base(this.site.tagBase, 'tag')}/%postname%`;
    return this.fromRules('taxonomy', taxonomy) ?? this.withoutRules(taxonomy);
  }

  ofAuthors(): string | undefined {
    return this.site.permalinkStructure
      ? (this.fromRules('taxonomy', 'author_name') ?? `${this.front}author/%postname%`)
      : undefined;
  }

  /** The lists of a custom type's posts, by type. */
  archives(): Map<string, string> {
    return new Map([...Object.entries(this.site.typeBases), ...this.archivesInRules()]);
  }

  hadArchive(type: string): boolean {
    return this.archivesInRules().some(([own]) => own === type);
  }

  /** False only where the rules are there and have nothing for this type or taxonomy. */
  hadPages(kind: 'post' | 'term', type: string): boolean {
    if (!this.site.permalinkStructure || !this.hasRules) return true;
    // A taxonomy's query variable may differ from its name, so the rules cannot prove that it had no pages.
    if (kind === 'term')
      return !this.site.optionalArchives.some((start) => type.startsWith(start)) || this.ofTaxonomy(type) !== undefined;
    return (
      this.ofPostType(type) !== undefined ||
      Object.values(this.site.rewriteRules).some((query) => query.includes(`post_type=${type}`))
    );
  }

  /** Whether the rules or a plugin's settings name this taxonomy. */
  namesTaxonomy(taxonomy: string): boolean {
    return Object.hasOwn(this.site.pluginTemplates, taxonomy) || this.fromRules('taxonomy', taxonomy) !== undefined;
  }

  private archivesInRules(): [type: string, path: string][] {
    return Object.entries(this.site.rewriteRules).flatMap(([pattern, query]): [string, string][] => {
      const type = /\?post_type=([\w-]+)$/.exec(query)?.[1];
      const path = /^\^?([^()[\]*+?|\\]+)\/\?\$$/.exec(pattern)?.[1];
      return type && path ? [[type, `/${path}`]] : [];
    });
  }

  private get hasRules(): boolean {
    return Object.keys(this.site.rewriteRules).length > 0;
  }

  private withoutRules(name: string): string | undefined {
    const { pluginTemplates } = this.site;
    if (this.hasRules) return undefined;
    return Object.hasOwn(pluginTemplates, name) ? pluginTemplates[name] : `${this.front}${name}/%postname%`;
  }

  /** The rules count before the settings, since a plugin may change a base. One without a base says nothing of it. */
  private withBase(variable: string): string | undefined {
    const template = this.fromRules('taxonomy', variable);
    return template && !/^(?:\/index\.php)?\/%/.test(template) && template !== `${this.front}%pagename%`
      ? template
      : undefined;
  }

  private base(chosen: string, standard: string): string {
    const base = chosen.replace(/^\/|\/$/g, '');
    // An old trick for having none.
    if (base === '.') return '';
    return base ? (this.root === '/' ? '/' : this.front) + base.replace(/^index\.php\//, '') : this.front + standard;
  }

  private fromRules(parameter: 'post_type' | 'taxonomy', name: string): string | undefined {
    const key = `${parameter} ${name}`;
    if (!this.found.has(key)) {
      const templates = Object.entries(this.site.rewriteRules).flatMap(
        ([pattern, query]) => templateOf(pattern, query, parameter, name) ?? [],
      );
      this.found.set(key, templates[0]);
    }
    return this.found.get(key);
  }
}

/** Reads a rewrite rule backwards: each group of its pattern becomes the tag of the variable that it fills. */
function templateOf(
  pattern: string,
  query: string,
  parameter: 'post_type' | 'taxonomy',
  name: string,
): string | undefined {
  const variables = new URLSearchParams(query.replace(/^[^?]*\?/, ''));
  const ownNames = parameter === 'post_type' ? ['name', 'pagename', 'p'] : ['term'];
  const own = variables.has(name)
    ? name
    : variables.get(parameter) === name && ownNames.find((variable) => variables.has(variable));
  const filled = [...variables].filter(([, value]) => value.startsWith('$matches'));
  // A taxonomy's variable also appears in the rules of posts that have it in their address.
  if (
    !own ||
    SIDE_VARIABLES.some((variable) => variables.has(variable)) ||
    // A fixed value, such as `edit=1`, marks another view of the record.
    [...variables].some(
      ([variable, value]) => !value.startsWith('$matches') && !['post_type', 'taxonomy', own].includes(variable),
    ) ||
    (parameter === 'taxonomy' && filled.length > 1)
  )
    return undefined;

  let group = 0;
  const template = pattern
    .replace(/^\^|(?:\(\?:\/\(\[0-9\]\+\)\)\?|\(\/\[0-9\]\+\)\?)?\/\?\$?$/g, '')
    .replace(GROUP, (capture) => {
      group++;
      const variable = filled.find(([, value]) => value === `$matches[${group}]`)?.[0];
      if (variable === own && own !== 'p') return capture.includes('.+') ? '%pagename%' : '%postname%';
      return variable ? `%${variable}%` : capture;
    });
  return /[()[\]*+?|$]/.test(template) ? undefined : `/${template.replaceAll('\\', '')}`;
}
