import { type Catalog, type Column, type ColumnType, declaredLimits, emptyTable } from '../catalog.ts';
import type { Dialect } from '../dialects/dialect.ts';
import type { ColumnSpec, SchemaStep, SpecType } from './table-spec.ts';

const TYPES: Record<SpecType, ColumnType> = {
  id: 'integer',
  integer: 'integer',
  flag: 'boolean',
  name: 'text',
  text: 'text',
  json: 'json',
  time: 'time',
  decimal: 'decimal',
};

/** The tables as they will be after these steps, so that a mapping can be checked before any of them has run. */
export function catalogAfter(catalog: Catalog, steps: SchemaStep[], dialect: Dialect): Catalog {
  const after: Catalog = new Map(catalog);
  const addColumns = (name: string, specs: ColumnSpec[]): void => {
    const table = after.get(name) ?? emptyTable(name);
    const added = specs.map((spec): [string, Column] => [spec.name, columnOf(spec, dialect)]);
    after.set(name, { ...table, columns: new Map([...table.columns, ...added]) });
  };
  for (const { create = {}, add = {} } of steps) {
    for (const [name, { columns, key: primaryKey = ['id'] }] of Object.entries(create)) {
      const unique = columns.filter((column) => column.unique).map((column) => [column.name]);
      after.set(name, { ...emptyTable(name), primaryKey, uniqueKeys: [primaryKey, ...unique] });
      addColumns(name, columns);
    }
    for (const [name, columns] of Object.entries(add)) addColumns(name, columns);
  }
  return after;
}

function columnOf({ name, type, required, default: standard, references }: ColumnSpec, dialect: Dialect): Column {
  const declared = dialect.types[type];
  return {
    name,
    declared,
    type: TYPES[type],
    isNullable: !required,
    hasDefault: type === 'id' || standard !== undefined,
    references: references?.table,
    ...declaredLimits(TYPES[type], declared),
  };
}
