import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { SchemaStep } from '../../../load/database/schema/table-spec.ts';
import type { KitFile } from '../../../support/kit-files.ts';
import { migrationCode } from './migration-code.ts';

const FOLDER = 'database/migrations';
const TIME = /^\d{4}_\d\d_\d\d_\d{6}/;

/** One migration a step. One that the application has already keeps its name, whatever time that starts with. */
export function migrationFiles(folder: string, steps: SchemaStep[]): KitFile[] {
  const existing = existsSync(join(folder, FOLDER)) ? readdirSync(join(folder, FOLDER)).sort() : [];
  let previous = existing.findLast((name) => name.endsWith('_create_users_table.php')) ?? '';

  return steps.map((step) => {
    const snakeCase = step.name.replaceAll('-', '_');
    const ending = `_wp_etl${snakeCase.replace(TIME, '')}.php`;
    const name = existing.find((name) => name.endsWith(ending)) ?? timeAfter(previous, timeOf(snakeCase)) + ending;
    previous = name;
    return { path: `${FOLDER}/${name}`, content: migrationCode(step) };
  });
}

function timeOf(name: string): string {
  return TIME.exec(name)?.[0] ?? '';
}

/** Laravel runs migrations in the order of their names. */
function timeAfter(previous: string, wanted: string): string {
  const time = timeOf(previous);
  return wanted > time ? wanted : time.replace(/\d{6}$/, (clock) => String(Number(clock) + 1).padStart(6, '0'));
}
