import { applyMapping } from '../load/mapping/apply-mapping.ts';
import { type Mapping, type MapRecord, mapOf, Skip, sourceTablesOf } from '../model/mapping.ts';
import type { Warn } from '../model/notices.ts';
import type { Pipeline } from '../model/pipeline.ts';
import { tableKind } from '../model/source-table.ts';
import { NO_TABLES, type RecordRows, type TableTarget } from '../model/target.ts';
import { EtlError, MappingError } from '../support/errors.ts';
import { suggestion } from '../support/suggest.ts';
import { assertNotAlreadyImported } from './already-imported.ts';
import { changingColumns } from './changing-values.ts';

/** What JavaScript itself may ask of any object. */
const PROBED = ['then', 'toJSON'];

/** A mapping is a function, so only running it shows its columns. It is tried on some records of every type. */
export async function checkMapping(
  pipelines: Pipeline[],
  mapping: Mapping,
  target: TableTarget,
  targetName: string,
  warn: Warn,
): Promise<void> {
  const problems = new Map<string, string>();
  const changing = new Set<string>();
  for (const stage of pipelines.flatMap((pipeline) => pipeline.stages)) {
    const map = mapOf(mapping, stage.kind);
    if (!map) continue;
    for (const step of await stage.samples()) {
      if ('skip' in step) continue;
      for (const problem of await problemsWith(map, step.build, target, sourceTablesOf(mapping), changing)) {
        if (problem === NO_TABLES)
          throw new EtlError(
            `The target ${targetName} has no tables, so nothing was written: run your application's migrations first, or choose another --target.`,
          );
        const text = `mapping.${stage.kind.replace(tableKind(''), 'sourceTables.')}: ${problem}`;
        if (!problems.has(text)) problems.set(text, `  ${text} (seen with ${stage.kind} ${step.id})`);
      }
    }
  }
  const { table = '', file = '', bytes = '', checksum = '' } = mapping.files ?? {};
  const columns = { table, values: { [file]: null, [bytes]: null, [checksum]: null }, refs: {}, children: [] };
  for (const problem of mapping.files
    ? target.schemaMismatches(columns).filter((text) => / has no (tables?|column)\b/.test(text))
    : [])
    problems.set(problem, `  mapping.files: ${problem}`);

  if (problems.size > 0)
    throw new EtlError(
      `The mapping does not fit the target, so nothing was written:\n${[...problems.values()].join('\n')}`,
    );
  await assertNotAlreadyImported(pipelines, mapping, target);
  for (const name of changing) warn({ cause: 'changing-value', name });
}

async function problemsWith(
  map: MapRecord<object>,
  build: () => object,
  target: TableTarget,
  tables: string[],
  changing: Set<string>,
): Promise<string[]> {
  const problems: string[] = [];
  const idsRead = new Map<unknown, string>();
  try {
    const record = build();
    // A mistyped field would otherwise be a column of NULLs.
    const watched = new Proxy(record, {
      get(record, name) {
        if (typeof name === 'string' && !(name in record) && !PROBED.includes(name))
          problems.push(`it reads ${name}, which the record does not have. ${suggestion(name, Object.keys(record))}`);
        const value = Reflect.get(record, name);
        if (/Id$|_id$/.test(String(name)) && typeof value === 'number') idsRead.set(value, String(name));
        return value;
      },
    });
    const rows = await applyMapping(map, watched, tables);
    const again = await applyMapping(map, record, tables);
    if (!(rows instanceof Skip || again instanceof Skip))
      for (const column of changingColumns(rows, again)) changing.add(column);
    return rows instanceof Skip
      ? problems
      : [...problems, ...target.schemaMismatches(rows), ...forgottenRefs(rows, idsRead, target)];
  } catch (error) {
    // Any other error may be this record's alone, and the run rejects it.
    return error instanceof MappingError ? [...problems, error.message] : problems;
  }
}

/** WordPress's id in a foreign key may well be some other row's, and then nothing else would notice. */
function forgottenRefs(
  { table, values, refs }: RecordRows,
  idsRead: Map<unknown, string>,
  target: TableTarget,
): string[] {
  return Object.entries(values).flatMap(([column, value]) => {
    const field = !Object.values(refs).some(([, id]) => String(id) === String(value)) && idsRead.get(value);
    const referred = field && target.referredTable(table, column);
    return referred
      ? `${table}.${column} refers to ${referred}, and gets WordPress's own ${field}: wrap it in ref().`
      : [];
  });
}
