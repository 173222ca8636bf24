import {
  asList,
  asObject,
  asText,
  element,
  embedLayout,
  entryFor,
  escapeText,
  hidden,
  type Json,
  type JsonObject,
  type Layout,
  line,
  missingLayout,
  type PostContext,
  parseJson,
  rawHtml,
  richText,
  type Shortcode,
  stack,
} from '../../../src/plugin-kit.ts';
import { withResults } from './formulas.ts';
import type { Tables } from './read-tables.ts';
import { tableHtml } from './table-html.ts';
import { visibility } from './visibility.ts';

/** Other plugins have a `[table]` too, which stays a mark. */
export function table({ attributes, raw }: Shortcode, context: PostContext, tables: Tables): string | undefined {
  const { id } = attributes;
  if (!id || raw !== null || tables.size === 0) return undefined;
  const about = tables.get(id);
  const html = about && embedLayout(about.postId, context, (layout) => render(layout, about, attributes, context));
  return html ?? missingLayout(`table ${id}`, context);
}

export function tableInfo(
  { attributes: { id = '', field } }: Shortcode,
  context: PostContext,
  tables: Tables,
): string | undefined {
  const about = tables.get(id);
  if (field === 'name' || field === 'description') return about && line(about[field], context);
  return (
    embedLayout(about?.postId ?? null, context, ({ content, meta }) => {
      const rows = asList(parseJson(content));
      const { table_head, table_foot } = objectIn(meta._tablepress_table_options);
      const counts = {
        raw_number_rows: rows.length,
        number_rows: rows.length - Number(table_head ?? 1) - Number(table_foot ?? 0),
        number_columns: asList(rows[0]).length,
      };
      return asText(entryFor(counts, field ?? ''));
    }) || undefined
  );
}

function render(
  { content, meta }: Layout,
  about: { name: string; description: string },
  attributes: Record<string, string>,
  context: PostContext,
): string {
  const name = `table ${attributes.id}`;
  const stored = parseJson(content);
  if (!Array.isArray(stored)) {
    context.warn('damaged-builder-data', { detail: name });
    return element('pre', {}, escapeText(content));
  }
  const options = { ...objectIn(meta._tablepress_table_options), ...attributes };
  const count = (option: Json | undefined): number => Math.max(0, option === 'true' ? 1 : Number(option) || 0);

  const all = withResults(stored.map((row) => asList(row).map(asText)));
  const shown = visibleCells(all, objectIn(meta._tablepress_table_visibility), attributes);
  if (shown.flat().length < all.flat().length) hidden(`rows or columns of ${name}`, context);
  if (shown.flat().some((cell) => /^=./s.test(cell)))
    context.warn('unhandled-widget', { name: 'tablepress/formula', detail: name });

  const shape = {
    headRows: count(options.table_head ?? 1),
    footRows: count(options.table_foot),
    firstColumnIsHead: count(options.first_column_th) > 0,
    caption: count(options.print_name) ? line(about.name, context) : '',
  };
  return stack(
    shown.length > 0 ? tableHtml(shown, shape, (cell) => cellHtml(cell, context)) : '',
    count(options.print_description) ? richText(about.description, context) : '',
  );
}

function visibleCells(rows: string[][], stored: JsonObject, attributes: Record<string, string>): string[][] {
  const shows = (kind: string): ((position: number) => boolean) =>
    visibility({ stored: stored[kind], hide: attributes[`hide_${kind}`], show: attributes[`show_${kind}`] });
  const [showsRow, showsColumn] = [shows('rows'), shows('columns')];
  return rows.filter((_, row) => showsRow(row)).map((cells) => cells.filter((_, column) => showsColumn(column)));
}

/** A formula that has no result stays as it was typed. An apostrophe keeps a leading `=` from starting one. */
function cellHtml(cell: string, context: PostContext): string {
  if (cell.startsWith('=')) return escapeText(cell);
  const typed = cell.replace(/^'=/, '=').replace(/<(?![^<>]*>)/g, '&lt;');
  // The wrapper keeps a URL that fills a cell from being embedded.
  const html = rawHtml(`<td>${typed.trim().replace(/\r?\n/g, '<br>')}</td>`, context);
  return html.slice('<td>'.length, -'</td>'.length);
}

function objectIn(meta: Json | undefined): JsonObject {
  return asObject(typeof meta === 'string' ? parseJson(meta) : meta);
}
