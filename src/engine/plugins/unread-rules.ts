import { Templates } from '../../../redirects/old-site/templates.ts';
import { readTraces, type Trace } from '../../extract/reader/traces.ts';
import { describePlugins } from '../../extract/trees/plugin-descriptions.ts';
import { isIgnored, OLD_SITE_RESTRICTION, UNKNOWN_PLUGIN, type UnreadRules } from '../../model/access.ts';
import type { Plugin } from '../../model/plugin.ts';
import { EtlError } from '../../support/errors.ts';
import { nameMatcher } from '../../support/patterns.ts';
import { suggestion } from '../../support/suggest.ts';
import type { OpenedSite } from '../session.ts';
import { isInFolder, type PluginList } from './plugin-list.ts';
import { told, unknownRestrictors } from './unknown-restrictors.ts';

const MOST_SIGNS = 3;

/** The plugins in use that can hide content, and whose rules no module can read from this source. */
export async function findUnreadRules(
  { reader, site, pluginTrees }: OpenedSite,
  plugins: PluginList,
): Promise<UnreadRules[]> {
  const active = site.activePlugins && [...new Set(site.activePlugins)];
  const unknown = active?.filter((folder) => !plugins.inFolder(folder)) ?? null;
  const templates = new Templates(site);
  // The posts of a type that is no longer registered stay closed anyway.
  const traces = (await readTraces(reader)).filter(
    ({ kind, name }) => kind !== 'post type' || templates.hadPages('post', name) || plugins.knows(name),
  );

  const signsOf = (plugin: Plugin): string[] => {
    if (active?.some((folder) => isInFolder(plugin, folder))) return ['the list of active plugins'];
    // A folder among its storage is one that it shares with a harmless plugin.
    return !active || active.some((folder) => plugin.storage?.includes(folder))
      ? tracesOf(plugin, traces).map(told)
      : [];
  };
  const inUse = plugins.all
    .filter(({ rulesIn }) => rulesIn)
    .map((plugin) => ({ plugin, signs: signsOf(plugin) }))
    .filter(({ signs }) => signs.length > 0);
  const claimed = nameMatcher(inUse.flatMap(({ plugin }) => plugin.storage ?? []));
  const gated = nameMatcher(plugins.all.flatMap(gatesOf));
  const found = [
    ...inUse.flatMap(({ plugin: { name, rulesIn }, signs }) =>
      rulesIn === 'unread' || (rulesIn === 'database' && reader.isExport)
        ? { plugin: name, signs, needsDatabase: rulesIn === 'database' }
        : [],
    ),
    ...unknownRestrictors({
      unknown,
      known: active?.filter((folder) => plugins.inFolder(folder)) ?? [],
      themes: site.themes,
      descriptions: unknown?.length ? await describePlugins(await pluginTrees(), unknown) : new Map(),
      traces: traces.filter(
        ({ name }) => !claimed.test(name) && !(isOwnName(name) && (plugins.knows(name) || gated.test(name))),
      ),
    }),
  ];

  const names = [
    ...plugins.all.map(({ name }) => name),
    ...(active ?? []),
    ...found.map(({ plugin }) => plugin),
    UNKNOWN_PLUGIN,
    OLD_SITE_RESTRICTION.plugin,
  ];
  const stranger = plugins.ignored.find((plugin) => !isIgnored({ plugin }, names) && !plugins.inFolder(plugin));
  if (stranger)
    throw new EtlError(
      `ignoreRestrictions names ${stranger}, which is no plugin of this site, nor one that wp-etl knows. ${suggestion(stranger, names)}`,
    );
  return found
    .filter((one) => !isIgnored(one, plugins.ignored))
    .map((one) => ({ ...one, signs: one.signs.slice(0, MOST_SIGNS) }));
}

function gatesOf({ gates = {} }: Plugin): string[] {
  return Object.keys({ ...gates.shortcodes, ...gates.blocks });
}

function tracesOf(plugin: Plugin, traces: Trace[]): Trace[] {
  const [stored, gated] = [nameMatcher(plugin.storage ?? []), nameMatcher(gatesOf(plugin))];
  return traces.filter(
    ({ kind, name }) =>
      (isOwnName(name) && stored.test(name)) || ((kind === 'shortcode' || kind === 'block') && gated.test(name)),
  );
}

/** Any plugin may use a plain word, such as `lesson`. */
function isOwnName(name: string): boolean {
  return /[^a-z]/.test(name) || name.length > 12;
}
