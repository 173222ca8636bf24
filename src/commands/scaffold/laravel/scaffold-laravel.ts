import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { DEFAULT_SCHEMA } from '../../../load/database/schema/default/steps.ts';
import type { SchemaStep } from '../../../load/database/schema/table-spec.ts';
import { EtlError } from '../../../support/errors.ts';
import { kitFilesUnder, readKitFile } from '../../../support/kit-files.ts';
import type { Scaffolded } from '../scaffold-report.ts';
import { writeNewFiles } from '../write-new-files.ts';
import { migrationFiles } from './migration-files.ts';
import { nextSteps } from './next-steps.ts';

/** Adds the kit to the Laravel application in this folder. */
export function scaffoldLaravel(named: string, steps: SchemaStep[] = DEFAULT_SCHEMA): Scaffolded {
  const folder = resolve(named);
  if (!existsSync(join(folder, 'artisan')))
    throw new EtlError(
      `${folder} is no Laravel application, since it has no artisan file: run this in the application's folder, or name that folder.`,
    );

  const config = readdirSync(folder).find((name) => /^etl\.config\.m?[jt]s$/.test(name)) ?? 'etl.config.ts';
  const files = writeNewFiles(folder, [
    ...kitFilesUnder('laravel', 'app'),
    ...kitFilesUnder('laravel', 'resources'),
    ...migrationFiles(folder, steps),
    { path: config, content: readKitFile('laravel', 'etl.config.stub') },
  ]);
  return { folder, ...files, next: nextSteps(folder, config) };
}
