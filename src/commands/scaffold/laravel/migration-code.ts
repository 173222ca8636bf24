import type { SchemaStep } from '../../../load/database/schema/table-spec.ts';
import { readKitFile } from '../../../support/kit-files.ts';
import { indented, phpList } from './php.ts';
import { createTable, extendTable } from './table-changes.ts';

/** Every Laravel application has this table, with these columns among others. */
const USERS = { table: 'users', columns: ['id', 'name', 'email', 'password', 'created_at', 'updated_at'] };

const IMPORTS = [
  'Illuminate\\Database\\Migrations\\Migration',
  'Illuminate\\Database\\Schema\\Blueprint',
  'Illuminate\\Database\\Schema\\ColumnDefinition',
  'Illuminate\\Support\\Facades\\DB',
  'Illuminate\\Support\\Facades\\Schema',
];

/** A step of the schema as a Laravel migration. It needs no other file of the kit, so it outlives them. */
export function migrationCode(step: SchemaStep): string {
  const changes = [
    ...Object.entries(step.create ?? {}).map(([table, spec]) => ({ table, spec, isNew: true })),
    ...Object.entries(step.add ?? {}).map(([table, columns]) => ({ table, spec: { columns }, isNew: false })),
  ].map(({ table, spec, isNew }) => {
    if (table !== USERS.table) return isNew ? createTable(table, spec) : extendTable(table, spec);
    // The application creates users too, and knows nothing of these columns.
    const columns = spec.columns
      .filter(({ name }) => !USERS.columns.includes(name))
      .map((column) => ({ ...column, required: false }));
    return extendTable(table, { ...spec, columns });
  });

  const up = [`$this->refuseTaken(${phpList(changes.flatMap(({ names }) => names))});`, ...changes.map(({ up }) => up)];
  const down = changes.map(({ down }) => down).reverse();
  const methods = [method('up', up.join('\n\n')), method('down', down.join('\n'))];
  const body = [...methods, ...methodsCalledIn(methods)].join('\n\n');
  const imports = IMPORTS.filter((name) => name.endsWith('Migration') || body.includes(name.replace(/.*\\/, '')));

  return `<?php

${imports.map((name) => `use ${name};`).join('\n')}

// Keep the end of this file's name: wp-etl knows by it that these tables are there.
return new class extends Migration
{
${indented(body)}
};
`;
}

function method(name: string, body: string): string {
  return `public function ${name}(): void\n{\n${indented(body)}\n}`;
}

/** The kit's methods that this code calls, and those that they call in turn. */
function methodsCalledIn(code: string[]): string[] {
  const found = new Set(code);
  for (const caller of found) {
    for (const [, name] of caller.matchAll(/\$this->(\w+)\(/g))
      found.add(readKitFile('laravel', `migration-methods/${name}.stub`).trimEnd());
  }
  return [...found].slice(code.length);
}
