import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { EtlError, messageOf } from '../../support/errors.ts';
import type { AppTables } from './app-tables.ts';
import { TYPES_HEADING, typesText } from './types-text.ts';

/** Replaces an earlier file of types, and no other. */
export function writeTypes(path: string, target: AppTables): void {
  try {
    if (existsSync(path) && !readFileSync(path, 'utf8').includes(TYPES_HEADING))
      throw new EtlError(`${path} was not written by etl types, and is left as it is: move it, or name another file.`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, typesText(target));
  } catch (error) {
    if (error instanceof EtlError) throw error;
    throw new EtlError(`${path} cannot be written (${messageOf(error)}): mend that, and run the same command again.`);
  }
}
