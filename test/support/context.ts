import { Resolver } from '../../redirects/resolver.ts';
import { contentHooks } from '../../src/engine/plugins/content-hooks.ts';
import { LoadedPlugin } from '../../src/engine/plugins/loaded-plugin.ts';
import { pluginsOf } from '../../src/engine/plugins/plugin-list.ts';
import { addressKey } from '../../src/model/address.ts';
import { convertContent } from '../../transforms/content.ts';
import { OldSite } from '../../transforms/links/old-site.ts';
import { HOME, UPLOADS } from './site.ts';

const MOVED = { '/2020/hello/': '/blog/hello', '/about/': '/about', '/?p=1': '/blog/hello', '/東/': '/blog/東' };

const builtIn = pluginsOf({ plugins: [], pluginOptions: { data: { acfGroups: [] }, code: { acfTypes: {} } } });
/** The built-in plugins' hooks on content, on a site that has stored nothing for them. */
const plugins = contentHooks(
  builtIn.all.map((plugin) => new LoadedPlugin(plugin, {}, () => '')),
  builtIn,
);

/** What a transform needs, for a site with the pages above and the given synced patterns. */
export function context({ content = {}, site = {}, patterns = {} } = {}) {
  const redirects = new Map(
    Object.entries(MOVED).map(([oldUrl, newUrl]) => [addressKey(oldUrl), { oldUrl, newUrl, statusCode: 301 }]),
  );
  const resolver = new Resolver({
    hasPage: (path) => Object.values(MOVED).includes(path),
    exact: (key) => redirects.get(key),
    patterns: () => [],
  });
  const warnings = [];
  const whole = {
    home: HOME,
    homePath: '',
    uploadUrls: [UPLOADS],
    locale: 'en_US',
    smilies: true,
    formerUploadUrls: [],
    appearance: { presets: {} },
    ...site,
  };
  return {
    site: whole,
    plugins,
    oldSite: new OldSite(whole, []),
    index: {
      find() {},
      get: (_, id) => patterns[id] && { facts: { pattern: patterns[id] } },
      ownedBy: () => [],
      mediaByFile() {},
    },
    addresses: { uploads: '/storage/uploads', hotlinkHosts: [] },
    content: { typography: true, blocks: {}, shortcodes: {}, ...content },
    follow: (address) => resolver.follow(address),
    hasRule: () => false,
    oldUrl: '/2020/hello/',
    warn: (cause, about) => warnings.push({ cause, ...about }),
    wantFile() {},
    warnings,
  };
}

export function convert(stored, options) {
  const record = context(options);
  return {
    html: convertContent(stored, { id: 1, meta: new Map([['a', ['bound']]]) }, record),
    warnings: record.warnings,
  };
}
