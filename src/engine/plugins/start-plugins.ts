import { checkedHtml } from '../../../transforms/run-handler.ts';
import type { Reader } from '../../extract/reader/reader.ts';
import type { Warn } from '../../model/notices.ts';
import type { PluginSetting, PluginSource } from '../../model/plugin-data.ts';
import type { PluginHost } from '../../model/plugin-host.ts';
import type { SourceReader } from '../../model/reader.ts';
import type { Rule } from '../../model/rule.ts';
import type { Site } from '../../model/site.ts';
import { contentHooks } from './content-hooks.ts';
import { LoadedPlugin, PluginError, reportFailure } from './loaded-plugin.ts';
import type { PluginList } from './plugin-list.ts';
import { loadRecordHooks } from './record-hooks.ts';

/** Lets each plugin in turn correct what is known of the site. */
export async function amendSite(stored: Site, list: PluginList, reader: SourceReader, warn: Warn): Promise<Site> {
  let site = stored;
  for (const plugin of list.all.filter(({ site }) => site)) {
    const owner = new LoadedPlugin(plugin, site);
    const amended = await owner
      .read('in site', () => plugin.site?.(owner.source(reader, warn)))
      .catch((error) => reportFailure(error, warn));
    site = { ...site, ...amended };
  }
  return site;
}

/** Sets the plugins up for one site, in this thread. */
export async function startPlugins(list: PluginList, site: Site, reader: Reader, warn: Warn): Promise<PluginHost> {
  const owners = list.all.map((plugin) => new LoadedPlugin(plugin, site));
  const withText = owners.filter(({ plugin }) => plugin.shownText);
  const withAddressGate = owners.filter(({ plugin }) => plugin.gates?.address);
  const settings: PluginSetting[] = [];
  for (const owner of owners) {
    await owner.setUp(reader, warn);
    settings.push(...settingsOf(owner, reader, warn));
  }

  return {
    ...contentHooks(owners, list),
    surveyedKeys: list.surveyedKeys,
    embeddedTypes: list.embeddedTypes,
    publicTypes: list.publicTypes,
    machinery: list.machinery,
    knows: list.knows,
    settings,

    shownText: (stored) =>
      withText.reduce((text, owner) => {
        try {
          return owner.call('in shownText', (state) => checkedHtml(owner.plugin.shownText?.(text, state))) ?? text;
        } catch (error) {
          return reportFailure(error, warn) ?? text;
        }
      }, stored),

    restrictionsAt: (url) =>
      withAddressGate.flatMap((owner) => {
        try {
          return owner.call('in gates.address', (state) => {
            const to = owner.plugin.gates?.address?.(url, state);
            return to ? owner.restriction(to) : [];
          });
        } catch (error) {
          // In doubt, the post stays closed.
          return reportFailure(error, warn) ?? owner.restriction([]);
        }
      }),

    async survey(kind, rows, reader) {
      const ask = await loadRecordHooks(owners, ['survey', kind], rows, (owner) => owner.source(reader, warn));
      return (subject) => {
        try {
          return ask(subject);
        } catch (error) {
          if (error instanceof PluginError) return { failure: error.message };
          throw error;
        }
      };
    },

    fields: (kind, rows, { reader, index, warn }) =>
      loadRecordHooks(owners, ['fields', kind], rows, (owner) => ({ ...owner.source(reader, warn), index })),

    async *products(reader) {
      for (const owner of owners.filter(({ plugin }) => plugin.survey?.products)) {
        const where = 'in survey.products';
        try {
          const pages = owner.call(where, (state) =>
            owner.plugin.survey?.products?.(owner.source(reader, warn), state)[Symbol.asyncIterator](),
          );
          for (
            let page = await owner.read(where, () => pages?.next());
            page && !page.done;
            page = await owner.read(where, () => pages?.next())
          )
            yield page.value;
        } catch (error) {
          reportFailure(error, warn);
        }
      }
    },

    async redirects(reader) {
      let rules: Rule[] = [];
      for (const owner of owners.filter(({ plugin }) => plugin.redirects)) {
        const source = owner.source(reader, warn);
        const own = await owner
          .read('in redirects', async (state) =>
            (await owner.plugin.redirects?.(source, state))?.map((rule) => checkedRule(rule, source)),
          )
          .catch((error) => reportFailure(error, warn));
        rules = rules.concat(own ?? []);
      }
      return rules;
    },
  };
}

function checkedRule(rule: Rule, { isActive }: PluginSource): Rule {
  const hasTexts = [rule.origin, rule.from, rule.to].every((text) => typeof text === 'string');
  if (!hasTexts || !['exact', 'prefix', 'regex'].includes(rule.match))
    throw new Error(`a rule needs origin, match, from, to and status, and one is ${JSON.stringify(rule)}`);
  return { dormant: !isActive, ...rule };
}

function settingsOf(owner: LoadedPlugin, reader: SourceReader, warn: Warn): PluginSetting[] {
  const where = 'in settings';
  const guarded = (setting: PluginSetting): PluginSetting =>
    'skip' in setting
      ? setting
      : { key: setting.key, value: (context) => owner.call(where, () => setting.value(context)) };
  if (!owner.plugin.settings) return [];
  try {
    return owner.call(where, (state) => owner.plugin.settings?.(owner.source(reader, warn), state).map(guarded) ?? []);
  } catch (error) {
    return reportFailure(error, warn) ?? [];
  }
}
