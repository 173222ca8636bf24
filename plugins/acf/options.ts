import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { z } from 'zod';
import { codeOf, EtlError, messageOf } from '../../src/support/errors.ts';
import { asObject, type Json, type JsonObject } from '../../src/support/json.ts';

/** Gives a field's value from what is stored for it, or nothing to leave it to the built-in type. `field` is its definition. */
export type AcfFieldType = (stored: Json, field: JsonObject) => Json | undefined;

export interface AcfOptions {
  /** Field groups in the form of ACF's JSON export, from `acf-json` folders and from the config. */
  groups: JsonObject[];
  /** The user's field types, by name. */
  types: Record<string, AcfFieldType>;
}

export interface AcfConfig {
  /** `acf-json` folders, or files that ACF exported. */
  json?: string | string[] | undefined;
  /** Field groups, as `acf_add_local_field_group()` takes them. */
  groups?: JsonObject[] | undefined;
  /** Field types of your own, or of add-ons. */
  types?: Record<string, AcfFieldType> | undefined;
}

export function acfSchema(zod: typeof z): z.ZodType<AcfConfig, AcfConfig> {
  const text = zod.string().min(1);
  const schema = zod.strictObject({
    json: zod.union([text, zod.array(text)], 'expected a path or a list of paths'),
    groups: zod.array(zod.looseObject({ key: text, fields: zod.array(zod.looseObject({ key: text })) })),
    types: zod.record(
      text,
      zod.custom((value) => typeof value === 'function', 'expected a function'),
    ),
  });
  return schema.partial() as z.ZodType<AcfConfig, AcfConfig>;
}

/** The field groups in `acf-json` folders, or in files that ACF exported. */
export function readAcfGroups(paths: string[]): JsonObject[] {
  return paths.flatMap((path) => {
    const groups = filesAt(path).flatMap(groupsIn);
    if (groups.length > 0) return groups;
    throw new EtlError(`${path} holds no ACF field group. Name an acf-json folder, or a file from ACF > Tools.`);
  });
}

function filesAt(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    // macOS puts a ._ file beside each one that it archives.
    const names = readdirSync(path).filter((name) => /^[^.].*\.json$/i.test(name));
    return names.sort().map((name) => join(path, name));
  } catch (error) {
    const reason = codeOf(error) === 'ENOENT' ? 'there is no such file or folder' : messageOf(error);
    throw new EtlError(`Cannot read the ACF definitions at ${path}: ${reason}.`);
  }
}

/** ACF saves post types, taxonomies and options pages in the same places. Those have no fields. */
function groupsIn(file: string): JsonObject[] {
  try {
    const content: Json = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
    const items = Array.isArray(content) ? content : [content];
    return items.map(asObject).filter(({ key, fields }) => key && fields);
  } catch (error) {
    throw new EtlError(`Cannot read the ACF definitions in ${file}: ${messageOf(error)}.`);
  }
}
