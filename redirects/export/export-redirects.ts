import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Redirect } from '../../src/model/records.ts';
import { EtlError } from '../../src/support/errors.ts';
import { FORMATS } from '../formats/all.ts';
import { hasGroups } from '../patterns.ts';
import { Resolver } from '../resolver.ts';
import type { StoredTable } from '../stored-table.ts';
import type { ExportSummary, FormatName, FormatSummary } from '../summaries.ts';
import { trace } from '../trace.ts';
import { csvLine, type GradualMove } from './format.ts';
import { planOf } from './plan.ts';

export interface ExportOptions {
  formats: FormatName[];
  out: string;
  /** Default: the old site's origin. */
  baseUrl: string | undefined;
  gradual: GradualMove | undefined;
}

const BUFFER_CHARACTERS = 256 * 1024;

/** One format goes into `out` itself. Several get a folder each, since their files may share a name. */
export function exportRedirects(table: StoredTable, options: ExportOptions): ExportSummary {
  const { formats, out } = options;
  const folderOf = (format: string): string => (formats.length > 1 ? join(out, format) : out);
  return {
    ...inspect(table),
    formats: formats.map((format) => exportFormat(format, folderOf(format), table, options)),
  };
}

function exportFormat(
  format: FormatName,
  folder: string,
  table: StoredTable,
  { baseUrl, gradual }: ExportOptions,
): FormatSummary {
  const omitted = new Map<string, string>();
  const notes = new Set<string>();
  const omit = ({ oldUrl }: Redirect, reason: string): void => void omitted.set(oldUrl, reason);
  const files: string[] = [];
  const write = (name: string, lines: Iterable<string>): void => {
    files.push(join(folder, name));
    writeLines(join(folder, name), lines);
  };

  mkdirSync(folder, { recursive: true });
  const context = {
    plan: planOf(table, omit),
    get baseUrl(): string {
      const url = baseUrl ?? table.setting('legacy_url');
      if (!url)
        throw new EtlError(`The ${format} format needs the new site's address: pass --base-url https://example.com.`);
      return new URL(url).origin;
    },
    uploadsUrl: table.uploadsUrl,
    gradual,
    indexablePages: () => table.indexablePages(),
    locales: () => table.locales(),
    omit,
    note: (text: string): void => void notes.add(text),
  };
  for (const [name, lines] of FORMATS[format](context)) write(name, lines);

  const list = `${format}-omitted.csv`;
  if (omitted.size > 0) write(list, [['old_url', 'reason'], ...omitted].map(csvLine));
  else rmSync(join(folder, list), { force: true });
  return { format, files, notes: [...notes], omitted: groupByReason(omitted) };
}

function groupByReason(omitted: Map<string, string>): FormatSummary['omitted'] {
  const groups = new Map<string, FormatSummary['omitted'][number]>();
  for (const [example, reason] of omitted) {
    const group = groups.get(reason) ?? { reason, count: 0, example };
    groups.set(reason, { ...group, count: group.count + 1 });
  }
  return [...groups.values()];
}

function inspect(table: StoredTable): Pick<ExportSummary, 'redirects' | 'problems'> {
  const resolver = new Resolver(table);
  const { uploadsUrl } = table;
  const problems: string[] = [];
  let redirects = 0;
  for (const group of [table.patterns(), table.exactRedirects()]) {
    for (const redirect of group) {
      redirects++;
      const { end } =
        redirect.newUrl === null || hasGroups(redirect)
          ? { end: 'page' }
          : trace(redirect.newUrl, resolver, uploadsUrl);
      if (end === 'loop') problems.push(`${redirect.oldUrl} leads to ${redirect.newUrl}, and on without end`);
      if (end === 'nothing')
        problems.push(`${redirect.oldUrl} leads to ${redirect.newUrl}, where the new site has no page`);
    }
  }
  return { redirects, problems };
}

/** Under another name until it is whole, since a server may load the file at any moment. */
function writeLines(path: string, lines: Iterable<string>): void {
  const file = openSync(`${path}.partial`, 'w');
  try {
    let buffer = '';
    for (const line of lines) {
      buffer += `${line}\n`;
      if (buffer.length < BUFFER_CHARACTERS) continue;
      writeFileSync(file, buffer);
      buffer = '';
    }
    writeFileSync(file, buffer);
  } finally {
    closeSync(file);
  }
  renameSync(`${path}.partial`, path);
}
