import { STAGED_TABLES } from '../../extract/sources/staging/tables.ts';
import type { Warn } from '../../model/notices.ts';
import type { Plugin } from '../../model/plugin.ts';
import type { PluginSource } from '../../model/plugin-data.ts';
import type { RowFilter, SourceReader } from '../../model/reader.ts';
import type { Restriction } from '../../model/records.ts';
import type { Site } from '../../model/site.ts';
import { EtlError, messageOf } from '../../support/errors.ts';
import { isInFolder } from './plugin-list.ts';

/** How Node and the HTML parser say that content is too deep or too long. Whoever was running is not to blame. */
const PAST_A_LIMIT = /call stack|Invalid string length|nested more than/;

/** A plugin's failure, with its name in the message. */
export class PluginError extends Error {
  constructor(
    readonly plugin: string,
    readonly reason: string,
    cause: unknown,
  ) {
    super(`the plugin ${plugin} failed ${reason}`, { cause });
  }
}

/** One plugin with what its `setup` gave. Every hook is called through here, so that a failure has its name. */
export class LoadedPlugin {
  private state: unknown;
  private setupError: PluginError | undefined;

  constructor(
    readonly plugin: Plugin,
    private readonly site: Site,
  ) {}

  /** If this fails, so does each later hook, since going on without the plugin might publish what it kept closed. */
  async setUp(reader: SourceReader, warn: Warn): Promise<void> {
    if (!this.plugin.setup) return;
    let isOver = false;
    // In a thread, the connection behind this reader ends with the first batch.
    const forNow = new Proxy(reader, {
      get(own, name) {
        if (isOver) throw new Error('the reader that setup was given is closed: use the one that load is given');
        return Reflect.get(own, name);
      },
    });
    try {
      this.state = await this.read('in setup', () => this.plugin.setup?.(this.source(forNow, warn)));
    } catch (error) {
      reportFailure(error, warn);
      this.setupError = error as PluginError;
    }
    isOver = true;
  }

  source(reader: SourceReader, warn: Warn): PluginSource {
    const { plugin, site, isActive } = this;
    const today = (): string => new Date().toISOString().slice(0, 10);
    return { site, isActive, reader: withOwnTablesOnly(reader, plugin), warn, today };
  }

  /** Whether a condition on its state is met. One that fails is not. */
  holds(condition: (state: unknown) => boolean): boolean {
    try {
      return this.call('in onlyIf', condition);
    } catch {
      return false;
    }
  }

  restriction(to: unknown): Restriction {
    if (!Array.isArray(to) || to.some((one) => typeof one !== 'string'))
      throw new Error('who could see it must be a list of texts');
    return { plugin: this.plugin.name, to: [...new Set<string>(to)], ...(!this.isActive && { inactive: true }) };
  }

  private get isActive(): boolean {
    const { plugin, site } = this;
    return !plugin.folders || (site.activePlugins?.some((folder) => isInFolder(plugin, folder)) ?? true);
  }

  /** Calls a hook that must not wait. `where` completes "failed", as in `on [gallery]`. */
  call<Result>(where: string, hook: (state: unknown) => Result): Result {
    if (this.setupError) throw this.setupError;
    try {
      const result = hook(this.state);
      if (!(result instanceof Promise)) return result;
      result.catch(() => {});
      throw new Error('it returned a promise: read what it needs in setup or in load');
    } catch (error) {
      throw this.named(where, error);
    }
  }

  /** Calls a hook that may wait for the source. */
  async read<Result>(where: string, hook: (state: unknown) => Result): Promise<Awaited<Result>> {
    if (this.setupError) throw this.setupError;
    try {
      return await hook(this.state);
    } catch (error) {
      throw this.named(where, error);
    }
  }

  /** A source that cannot be read ends the run, whoever was reading. */
  private named(where: string, error: unknown): unknown {
    const isLimit = error instanceof RangeError && PAST_A_LIMIT.test(error.message);
    return error instanceof EtlError || error instanceof PluginError || isLimit
      ? error
      : new PluginError(this.plugin.name, `${where}: ${messageOf(error)}`, error);
  }
}

/** Makes a warning of a plugin's failure. Any other error is thrown on. */
export function reportFailure(error: unknown, warn: Warn): undefined {
  if (!(error instanceof PluginError)) throw error;
  warn({ cause: 'plugin-failed', name: error.plugin, detail: error.reason });
}

/** A table that is not declared is not copied from a dump, and would seem empty there and full in a live database. */
function withOwnTablesOnly(reader: SourceReader, { tables = {} }: Plugin): SourceReader {
  const checked = (table: string): string => {
    if (Object.hasOwn(tables, table) || Object.hasOwn(STAGED_TABLES, table)) return table;
    throw new Error(`it reads the table ${table}, and has to name that under tables`);
  };
  return Object.assign(Object.create(reader), {
    rows: (table: string, filter?: RowFilter) => reader.rows(checked(table), filter),
    count: (table: string, filter?: RowFilter) => reader.count(checked(table), filter),
  });
}
