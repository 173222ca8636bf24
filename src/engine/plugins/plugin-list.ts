import { builtInPlugins } from '../../../plugins/all.ts';
import type { Settings } from '../../config/settings.ts';
import type { BookkeepingList } from '../../model/context.ts';
import type { ExtraTables } from '../../model/options.ts';
import type { Plugin } from '../../model/plugin.ts';
import type { PluginWarning } from '../../model/plugin-data.ts';
import type { TableLayout } from '../../model/reader.ts';
import { nameMatcher } from '../../support/patterns.ts';

const PAID_EDITION = /-(?:pro|premium|lite)$/;

/** The built-in plugins, each replaced by the user's of the same name, and then the user's others. */
export function pluginsOf({
  plugins: own,
  pluginOptions,
  content,
}: Pick<Settings, 'plugins' | 'pluginOptions'> & Partial<Pick<Settings, 'content'>>): PluginList {
  const byName = new Map(
    [...builtInPlugins(pluginOptions), ...own].map((plugin) => [plugin.name.toLowerCase(), plugin]),
  );
  return new PluginList([...byName.values()], content?.ignoreRestrictions);
}

export function isInFolder({ folders = [] }: Plugin, folder: string): boolean {
  return folders.includes(folder) || folders.includes(folder.replace(PAID_EDITION, ''));
}

/** What the plugins declare, which is known before the source is opened. */
export class PluginList {
  readonly warnings: Record<string, PluginWarning>;
  readonly labels: Record<string, string>;
  readonly embeddedTypes: Record<string, string[]>;
  readonly surveyedKeys: string[];
  readonly tables: ExtraTables = { layouts: {}, whole: [] };
  readonly privateFolders: string[];
  /** The plugins whose restrictions the user has lifted. One with a module may be given by its folder, and is here by its name. */
  readonly ignored: string[];
  readonly publicTypes: string[];
  private readonly storage: RegExp;
  private readonly matchers = new Map<BookkeepingList, RegExp>();
  private readonly machineryTypes: { matcher: RegExp; reason?: string }[];

  constructor(
    readonly all: Plugin[],
    ignored: string[] = [],
  ) {
    this.ignored = ignored.map((name) => this.inFolder(name)?.name ?? name);
    this.warnings = Object.assign({}, ...all.map(({ warnings }) => warnings));
    this.labels = Object.assign({}, ...all.map(({ labels }) => labels));
    this.embeddedTypes = Object.assign({}, ...all.map(({ embeddedTypes }) => embeddedTypes));
    this.surveyedKeys = all.flatMap(({ survey }) => survey?.metaKeys ?? []);
    this.privateFolders = all.flatMap(({ privateFolders }) => privateFolders ?? []);
    this.publicTypes = all.flatMap(({ publicTypes }) => publicTypes ?? []);
    this.storage = nameMatcher([...this.surveyedKeys, ...all.flatMap(({ storage }) => storage ?? [])]);
    for (const [name, table] of all.flatMap(({ tables }) => Object.entries(tables ?? {}))) {
      if (table.columns) this.tables.layouts[name] = table as TableLayout;
      else this.tables.whole.push(name);
    }
    this.machineryTypes = all
      .flatMap(({ bookkeeping }) => bookkeeping?.machinery ?? [])
      .map((item) =>
        typeof item === 'string'
          ? { matcher: nameMatcher([item]) }
          : { matcher: nameMatcher([item.type]), reason: item.reason },
      );
  }

  inFolder(folder: string): Plugin | undefined {
    return this.all.findLast((plugin) => isInFolder(plugin, folder));
  }

  readonly isBookkeeping = (list: BookkeepingList, name: string): boolean => {
    const matcher =
      this.matchers.get(list) ?? nameMatcher(this.all.flatMap(({ bookkeeping }) => bookkeeping?.[list] ?? []));
    this.matchers.set(list, matcher);
    return matcher.test(name);
  };

  readonly knows = (name: string): boolean => this.storage.test(name) || this.inFolder(name) !== undefined;

  readonly machinery = (type: string): { reason?: string } | undefined =>
    this.machineryTypes.find(({ matcher }) => matcher.test(type));
}
