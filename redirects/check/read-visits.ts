import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { decodeXML } from 'entities/decode';
import { codeOf, EtlError } from '../../src/support/errors.ts';
import { isGzip, utf16Of } from '../../src/support/text-bytes.ts';
import { type CsvRow, readCsv } from '../read-csv.ts';
import { zippedTables } from './zipped-tables.ts';

export type Visit = [url: string, visits: number];

const ADDRESS = /^(?:\/|https?:\/\/)/i;
const LOG_LINE = /"([A-Z]+) (\S+) HTTP\/[\d.]+" (\d{3})/;
const COUNT_COLUMN = /click|klick|clic|visit|view|hit|session/i;

/** The URLs in a list, a sitemap, a CSV, Search Console's zip or an access log, told apart by their content. `-` is stdin. */
export async function* readVisits(path: string): AsyncIterable<Visit> {
  const head = await headOf(path);
  if (head.toString('latin1') === 'PK\x03\x04') {
    for await (const table of zippedTables(path)) if (listsPages(table)) yield* csvVisits(table);
    return;
  }
  let kind: 'sitemap' | 'log' | 'list' | undefined;
  let sitemap = '';
  for await (const raw of linesOf(path, head)) {
    const line = raw.trim();
    if (!line || line.startsWith('#')) continue;
    kind ??= line.startsWith('<')
      ? 'sitemap'
      : LOG_LINE.test(line)
        ? 'log'
        : isListed(line) || path === '-'
          ? 'list'
          : undefined;
    if (!kind) return yield* csvVisits(readCsv(path));

    if (kind === 'list' && ADDRESS.test(line)) yield [line, 1];
    if (kind === 'log') {
      // What failed on the old site need not work on the new one.
      const [, method, url = '', status] = LOG_LINE.exec(line) ?? [];
      if ((method === 'GET' || method === 'HEAD') && Number(status) < 400 && ADDRESS.test(url)) yield [url, 1];
    }
    if (kind === 'sitemap') {
      if (line.includes('<sitemapindex'))
        throw new EtlError(`${path} is an index of sitemaps: download the sitemaps that it lists, and name those.`);
      const parts = (sitemap + line).split('</loc>');
      sitemap = parts.pop() ?? '';
      for (const part of parts)
        yield [decodeXML(part.slice(part.lastIndexOf('<loc>') + 5).replace(/<!\[CDATA\[|\]\]>/g, '')).trim(), 1];
    }
  }
}

function isListed(line: string): boolean {
  return ADDRESS.test(line) && !/[,;\t] ?\d+$|\t/.test(line);
}

/**
 * The zip's tables are named in the account's language. Those of queries, filters and metadata may hold a URL too, but
 * not at the start of most rows.
 */
function listsPages([, ...rows]: CsvRow[]): boolean {
  return rows.filter(({ cells: [first = ''] }) => ADDRESS.test(first)).length > rows.length / 2;
}

/** Search Console's export has the pages in its first column and their clicks in the second, under headings in any language. */
function* csvVisits(table: CsvRow[]): Iterable<Visit> {
  const rows = table.map(({ cells }) => cells);
  const first = rows.findIndex((cells) => cells.some((cell) => ADDRESS.test(cell)));
  const urlColumn = rows[first]?.findIndex((cell) => ADDRESS.test(cell)) ?? 0;
  const named = rows[first - 1]?.findIndex((cell, position) => position !== urlColumn && COUNT_COLUMN.test(cell)) ?? -1;
  for (const cells of rows) {
    const [url = '', count = ''] = [cells[urlColumn], cells[named < 0 ? urlColumn + 1 : named]];
    if (ADDRESS.test(url)) yield [url, visitsIn(count)];
  }
}

/** Takes `1,200`, `1.200` and `1200.0` alike. A URL without a count, as beside the date of its last crawl, was visited once. */
function visitsIn(cell: string): number {
  const visits = /^\d+(?:-\d|\/\d|\.\d\d?\.\d)/.test(cell)
    ? 1
    : Number.parseFloat(cell.replace(/[.,'\s](?=\d{3}(?!\d))/g, ''));
  return visits >= 0 ? Math.round(visits) : 1;
}

/** Empty for a file that cannot be read, which reading its lines then says. */
async function headOf(path: string): Promise<Buffer> {
  return Buffer.concat(
    path === '-'
      ? []
      : await createReadStream(path, { end: 3 })
          .toArray()
          .catch(() => []),
  );
}

async function* linesOf(path: string, head: Buffer): AsyncIterable<string> {
  try {
    const file = path === '-' ? process.stdin : createReadStream(path);
    const input = isGzip(head) ? pipeline(file, createGunzip(), () => {}) : file;
    if (utf16Of(head) === 'utf-16le') input.setEncoding('utf16le');
    yield* createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY });
  } catch (error) {
    throw new EtlError(`${path} cannot be read (${codeOf(error)}): check its path.`);
  }
}
