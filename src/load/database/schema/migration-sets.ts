import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Migration, sql } from 'kysely';
import { codeOf, EtlError } from '../../../support/errors.ts';
import { importUserFile } from '../../../support/import-user-file.ts';
import type { Dialect } from '../dialects/dialect.ts';
import { downStatements, upStatements } from './ddl.ts';
import type { SchemaStep } from './table-spec.ts';

/** Migrations that one table keeps the record of. */
export interface MigrationSet {
  owner: 'ledger' | 'schema' | 'app';
  /** Oldest first. */
  names: string[];
  /** Those of wp-etl's own tables. */
  steps: SchemaStep[];
  /** Of the ledger of a new target: whether it goes into a schema of its own, where that can be had. */
  standsApart?: boolean;
  load(dialect: Dialect): Promise<Record<string, Migration>>;
}

/** What MySQL says to a statement of a migration that was killed halfway. */
const DONE_ALREADY = ['ER_TABLE_EXISTS_ERROR', 'ER_DUP_FIELDNAME', 'ER_CANT_DROP_FIELD_OR_KEY'];
const MIGRATION_FILE = /^(?!\.)(.+?)(?<!\.d)\.m?[jt]s$/;

export function recordTableOf({ owner }: MigrationSet): string {
  return `etl_${owner}_migrations`;
}

export function builtInSet(owner: 'ledger' | 'schema', steps: SchemaStep[]): MigrationSet {
  const running =
    (statements: string[]): Migration['up'] =>
    async (db) => {
      for (const statement of statements) {
        await sql
          .raw(statement)
          .execute(db)
          .catch((error) => {
            if (!DONE_ALREADY.includes(codeOf(error))) throw error;
          });
      }
    };
  const migrationOf = (step: SchemaStep, dialect: Dialect): Migration => ({
    up: running(upStatements(step, dialect)),
    down: running(downStatements(step, dialect)),
  });
  return {
    owner,
    steps,
    names: steps.map(({ name }) => name),
    load: async (dialect) => Object.fromEntries(steps.map((step) => [step.name, migrationOf(step, dialect)])),
  };
}

/** The user's own migrations. */
export function folderSet(folder: string): MigrationSet {
  const files = (existsSync(folder) ? readdirSync(folder).sort() : []).flatMap((file) => {
    const name = MIGRATION_FILE.exec(file)?.[1];
    return name ? { name, path: join(folder, file) } : [];
  });
  return {
    owner: 'app',
    steps: [],
    names: files.map(({ name }) => name),
    async load() {
      const migrations: Record<string, Migration> = {};
      for (const { name, path } of files) {
        const { up, down }: Partial<Migration> = await importUserFile(path);
        if (typeof up !== 'function')
          throw new EtlError(`${path} is not a migration: it must export a function named up.`);
        migrations[name] = { up, down };
      }
      return migrations;
    },
  };
}
