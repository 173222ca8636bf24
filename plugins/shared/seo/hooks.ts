import type { RecordContext } from '../../../src/model/context.ts';
import type { Seo } from '../../../src/model/records.ts';
import type { Site } from '../../../src/model/site.ts';
import type { Meta } from '../../../src/model/wordpress.ts';
import { asId, mapStrings } from '../../../src/support/json.ts';
import { plainText } from '../../../transforms/html/plain-text.ts';
import { safeUrl } from '../../../transforms/html/safe-url.ts';
import { rewriteUrl } from '../../../transforms/links/rewrite-url.ts';
import { fileUrl } from '../../../transforms/media/picture.ts';
import { entryFor } from '../../../transforms/run-handler.ts';
import { allInOne } from '../../all-in-one-seo.ts';
import { rankMath } from '../../rank-math/seo.ts';
import { seoPress } from '../../seopress.ts';
import { yoast } from '../../yoast/seo.ts';
import type { SeoPlugin, SeoSettings, StoredSeo } from './definition.ts';
import { excerptOf, type Scope, type SeoSubject, withSeparators } from './variables.ts';

const PLUGINS = [yoast, rankMath, allInOne, seoPress];
const NOTHING_STORED: StoredSeo = { title: '', description: '', robots: [], separator: '-' };

/** The plugins whose word counts: the active one, or any where the source does not say which that is. */
export function seoPluginsOf({ activePlugins }: Site): SeoPlugin[] {
  return activePlugins
    ? PLUGINS.filter(({ folder }) => activePlugins.some((name) => name.startsWith(folder)))
    : PLUGINS;
}

export function primaryTermIds(meta: Meta, plugins: SeoPlugin[]): number[] {
  return plugins.flatMap(({ primaryKeys }) =>
    primaryKeys.flatMap((key) => meta.get(key) ?? []).flatMap((id) => asId(id) ?? []),
  );
}

export interface PageSeo {
  robots: string[];
  /** May need the content, which is costly, so it waits until it is asked for. */
  texts(): Seo;
}

/** What search engines and social networks were told about each page. */
export class SiteSeo {
  constructor(
    readonly plugins: SeoPlugin[],
    private readonly settings: SeoSettings,
  ) {}

  /** Deletes from `rest` the keys that become columns, and expands the templates in the plugins' other keys. */
  take(subject: SeoSubject, rest: Meta, context: RecordContext): PageSeo {
    const keys = [...rest.keys()];
    const hasKeys = ({ prefix }: SeoPlugin): boolean => keys.some((key) => key.startsWith(prefix));
    const scopeOf = (plugin: SeoPlugin | undefined): Scope => ({
      subject,
      context,
      stored: plugin?.read(subject, this.settings) ?? NOTHING_STORED,
      primaryIds: plugin ? primaryTermIds(subject.meta, [plugin]) : [],
    });
    const isSetUp = ({ options }: SeoPlugin): boolean => options.some((name) => this.settings[name]);
    const plugin = context.site.activePlugins
      ? this.plugins[0]
      : (this.plugins.find(hasKeys) ?? this.plugins.find(isSetUp));

    for (const owner of PLUGINS.filter(hasKeys)) {
      const scope = scopeOf(owner);
      const expanded = (text: string): string =>
        text.search(owner.syntax) < 0 || /^https?:/.test(text) ? text : expand(text, owner, scope);
      for (const key of keys.filter((key) => key.startsWith(owner.prefix))) {
        if (owner === plugin && owner.columns.test(key.slice(owner.prefix.length))) rest.delete(key);
        else rest.set(key, rest.get(key)?.map((value) => mapStrings(value, expanded)) ?? []);
      }
    }
    const scope = scopeOf(plugin);
    const robots = [...new Set(scope.stored.robots.filter((directive) => /^no\w{3,}$/.test(directive)))];
    return { robots, texts: () => textsOf(plugin, scope, Boolean(plugin && isSetUp(plugin))) };
  }
}

function textsOf(plugin: SeoPlugin | undefined, scope: Scope, knowsDefaults: boolean): Seo {
  const { subject, stored, context } = scope;
  const text = (template = ''): string | null => (plugin && expand(template, plugin, scope)) || null;
  const address = (url = ''): string | null => (url.trim() && safeUrl(url) ? rewriteUrl(url.trim(), context) : null);
  const title = text(stored.title) ?? subject.title;
  const picture = context.index.find('media', asId(stored.socialImage));
  return {
    title: stored.capitalizes ? title.replace(/(?<=^|\s)\p{Ll}/gu, (letter) => letter.toUpperCase()) : title,
    // A plugin that gave a page no description left it to the search engine, and so it stays.
    description: text(stored.description) ?? ((!knowsDefaults && excerptOf(subject)) || null),
    canonicalUrl: address(stored.canonical),
    socialTitle: text(stored.socialTitle),
    socialDescription: text(stored.socialDescription),
    socialImage: picture ? fileUrl(picture, context) : asId(stored.socialImage) ? null : address(stored.socialImage),
  };
}

function expand(template: string, { syntax, variables, keepsUnknown }: SeoPlugin, scope: Scope): string {
  const filled = plainText(template).replace(syntax, (written, name: string, argument = '') => {
    return entryFor(variables, name)?.(scope, argument) ?? (keepsUnknown ? written : '');
  });
  return withSeparators(filled, plainText(scope.stored.separator));
}
