import type { Redirect } from '../../src/model/records.ts';
import type { SitemapPage } from '../stored-table.ts';
import type { Plan } from './plan.ts';

/** A move made one section at a time. */
export interface GradualMove {
  /** Paths of the new site. Each stands for all that lies under it, except `/`, which is the front page alone. */
  sections: string[];
  app: URL;
  wordpress: URL;
}

export interface FormatContext {
  plan: Plan;
  /** The new site's origin. */
  baseUrl: string;
  uploadsUrl: string;
  gradual: GradualMove | undefined;
  indexablePages(): IterableIterator<SitemapPage>;
  locales(): string[];
  /** Lists a redirect that the format cannot hold. Listing one twice does no harm. */
  omit(redirect: Redirect, reason: string): void;
  /** Tells the user something about the format as a whole. */
  note(text: string): void;
}

/** Yields each file with its lines. A file is written to its end before the next is asked for. */
export type Format = (context: FormatContext) => Iterable<[name: string, lines: Iterable<string>]>;

export const GENERATED = 'Made by etl redirects export. Edits are lost when it runs again.';

/** The lines of a JSON array, one item a line. */
export function* jsonItems(items: Iterable<unknown>): Iterable<string> {
  let previous: string | undefined;
  for (const item of items) {
    if (previous) yield `${previous},`;
    previous = `  ${JSON.stringify(item)}`;
  }
  if (previous) yield previous;
}

/** Spreadsheets run a cell that starts with one of these as a formula, so it gets an apostrophe. */
export function csvLine(cells: (string | number | null)[]): string {
  const safe = cells.map((cell) => String(cell ?? '').replace(/^(?=[=+\-@\t\r'])/, "'"));
  return safe.map((cell) => (/[",;\r\n\t]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(',');
}
