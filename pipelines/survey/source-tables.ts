import { TableRows } from '../../src/extract/reader/table-rows.ts';
import { tableKind } from '../../src/model/source-table.ts';
import type { SurveyContext } from './context.ts';

export async function surveySourceTables({ reader, index, sourceTables }: SurveyContext): Promise<void> {
  for (const table of sourceTables) {
    let place = 0;
    for await (const rows of new TableRows(reader.tables, table).keys()) {
      for (const { id: slug, key, bytes } of rows) {
        const id = ++place;
        index.add(tableKind(table.name), [{ id, type: table.name, slug, facts: { key } }], new Map([[id, bytes]]));
      }
    }
  }
}
