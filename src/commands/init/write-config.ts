import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { EtlError, messageOf } from '../../support/errors.ts';
import { TYPES_FILE } from '../types/types-text.ts';
import { writeTypes } from '../types/write-types.ts';
import { type ConfigParts, configText } from './config-text.ts';

/** Writes the config, and beside a drafted one the types that it imports. */
export function writeConfig(path: string, parts: ConfigParts, replaces = false): { files: string[]; text: string } {
  const { tables } = parts.target;
  const types = tables && parts.draft && /\.[cm]?ts$/.test(path) ? join(dirname(path), TYPES_FILE) : undefined;
  const text = configText(parts, types && typesImport());
  if (tables && types) writeTypes(types, tables);
  try {
    writeFileSync(path, text, { flag: replaces ? 'w' : 'wx' });
  } catch (error) {
    throw new EtlError(`${path} cannot be written (${messageOf(error)}): mend that, and run the same command again.`);
  }
  return { files: types ? [path, types] : [path], text };
}

/** Under Node's own resolution, TypeScript wants an ending. */
function typesImport(): string {
  const tsconfig = existsSync('tsconfig.json') ? readFileSync('tsconfig.json', 'utf8') : '';
  return `./${TYPES_FILE.replace(/\.ts$/, /"module\w*"\s*:\s*"node(?:next|1[68]|2\d)"/i.test(tsconfig) ? '.js' : '')}`;
}
