import { type Json, type Meta, metaValue } from '../../src/plugin-kit.ts';
import type { Definitions, Field } from './definitions.ts';

/** Only a block's data can have longer names than a meta key, and indexing one costs the square of its length. */
const LONGEST_NAME = 1000;

/** Beside each value `name`, ACF stores its field's key as `_name`. Gives those keys by name. */
export function referencesIn(meta: Meta, definitions: Definitions): Map<string, string> {
  const references = new Map<string, string>();
  for (const [name, [key]] of meta) {
    if (name.startsWith('_') && name.length < LONGEST_NAME && typeof key === 'string' && definitions.isKey(key))
      references.set(name.slice(1), key);
  }
  return references;
}

/** One record's flat values, indexed by how their names begin. */
export class StoredFields {
  private readonly byPrefix = new Map<string, string[]>();
  private readonly positions = new Map<string, number>();

  constructor(
    private readonly meta: Meta,
    private readonly references: Map<string, string>,
    private readonly definitions: Definitions,
  ) {
    for (const name of meta.keys()) {
      if (!references.has(name)) continue;
      this.positions.set(name, this.positions.size);
      for (const end of [0, ...[...name.matchAll(/_/g)].map(({ index }) => index + 1)]) {
        const prefix = name.slice(0, end);
        if (!this.byPrefix.get(prefix)?.push(name)) this.byPrefix.set(prefix, [name]);
      }
    }
  }

  value(name: string): Json | undefined {
    return metaValue(this.meta, name);
  }

  keyOf(name: string): string {
    return this.references.get(name) ?? '';
  }

  fieldOf(name: string): Field | undefined {
    return this.definitions.find(this.keyOf(name));
  }

  /** In the order of storage. `prefix` is empty or ends in an underscore. */
  namesUnder(prefix: string): string[] {
    return this.byPrefix.get(prefix) ?? [];
  }

  isStoredBefore(name: string, other: string): boolean {
    return (this.positions.get(name) ?? 0) < (this.positions.get(other) ?? 0);
  }

  /** The names that are stored as `<name>_<row>_…`, by row. A field that is simply called `step_1_title` is not one. */
  rowsOf(name: string): Map<number, string[]> {
    const rows = new Map<number, string[]>();
    for (const inner of this.namesUnder(`${name}_`)) {
      const row = /^(0|[1-9]\d*)_./.exec(inner.slice(name.length + 1))?.[1];
      if (row === undefined || this.fieldOf(inner)?.name === inner) continue;
      if (!rows.get(Number(row))?.push(inner)) rows.set(Number(row), [inner]);
    }
    return rows;
  }
}
