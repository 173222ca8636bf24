import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { EtlError, messageOf } from '../src/support/errors.ts';
import { utf16Of } from '../src/support/text-bytes.ts';

export interface CsvRow {
  line: number;
  cells: string[];
}

export function readCsv(path: string): CsvRow[] {
  try {
    return parseCsv(readFileSync(path), path);
  } catch (error) {
    throw error instanceof EtlError ? error : notCsv(path, error);
  }
}

/** Reads a CSV as a spreadsheet saves it: with a byte-order mark or in UTF-16, with commas, semicolons or tabs. */
export function parseCsv(bytes: Buffer, name: string): CsvRow[] {
  try {
    const text = new TextDecoder(utf16Of(bytes) ?? 'utf-8', { fatal: true })
      .decode(bytes)
      .replace(/^sep=.(?=\r?\n)/i, '');
    const rows: CsvRow[] = [];
    parse(text, {
      delimiter: separatorOf(text),
      record_delimiter: ['\r\n', '\n', '\r'],
      trim: true,
      relax_quotes: true,
      relax_column_count: true,
      skip_records_with_empty_values: true,
      on_record: (cells: string[], { lines }) => void rows.push({ line: lines, cells }),
    });
    return rows;
  } catch (error) {
    throw notCsv(name, error);
  }
}

function notCsv(name: string, error: unknown): EtlError {
  return new EtlError(
    `${name} cannot be read as CSV (${messageOf(error)}): check its path, and save it as CSV in UTF-8.`,
  );
}

/** The one that most of the first lines have. */
function separatorOf(text: string): string {
  const lines = text
    .slice(0, 10_000)
    .replace(/"[^"]*"/g, '')
    .split(/[\r\n]+/);
  const linesWith = (separator: string): number => lines.filter((line) => line.includes(separator)).length;
  return ['\t', ';', ','].reduce((best, separator) => (linesWith(separator) > linesWith(best) ? separator : best));
}
