import { asList, asObject, type Json, type RecordContext } from '../../src/plugin-kit.ts';
import { DEEPEST_FIELD, type Definitions, type Field, isOn, isSeamless, memberPrefix } from './definitions.ts';
import { guessType, layoutNames, rowCount } from './guess-type.ts';
import type { IsSecret } from './secrets.ts';
import type { StoredFields } from './stored-fields.ts';

/** One value as it is stored under `name`. */
export interface Leaf {
  name: string;
  field: Field | undefined;
  stored: Json;
}

/** A value, the members of a group or a row, the rows of a list, or the name of a row's layout. */
export type Node = Leaf | Members | Members[] | string;
export type Members = Map<string, Node>;

/** A count that is further than this beyond the stored rows is damage, not blank rows. */
const MOST_BLANK_ROWS = 100;
/** Clones that each bring in the next one twice grow without bound. */
const MOST_FIELDS = { perRecord: 20_000, perStoredValue: 100 };

/** Rebuilds groups, rows and clones from one record's flat names: by the definitions, or else by the names alone. */
export class Nesting {
  readonly members: Members = new Map();
  /** The names that are dealt with: part of `members`, secret, or stale. */
  readonly taken = new Set<string>();
  readonly secrets: string[] = [];
  /** In a row, but no part of what the site showed: a disabled row, or the fields of a row's former layout. */
  private readonly passedOver = new Set<string>();
  private readonly inner = new Set<string>();
  private readonly undefinedNames = new Set<string>();
  private readonly open: (Field | undefined)[] = [];
  private budget: number;

  constructor(
    private readonly stored: StoredFields,
    private readonly definitions: Definitions,
    private readonly isSecret: IsSecret,
    private readonly warn: RecordContext['warn'],
  ) {
    this.budget = MOST_FIELDS.perRecord + MOST_FIELDS.perStoredValue * stored.namesUnder('').length;
    this.addStored(this.members, '', (field) => !field?.isInRow);
    if (this.undefinedNames.size > 0) warn('acf-undefined', { detail: [...this.undefinedNames].join(', ') });
    if (this.budget < 0) warn('content-limit', { detail: 'ACF fields are nested too deep, or cloned too often' });
  }

  /** Adds what is stored under a prefix and belongs to nothing else. */
  private addStored(members: Members, prefix: string, accepts: (field: Field | undefined) => boolean): Members {
    const names = this.stored.namesUnder(prefix);
    const found: Members = new Map();
    // A parent's name is shorter than those of its members, so it gets to take them first.
    for (const name of names.toSorted((a, b) => a.length - b.length)) {
      const field = this.stored.fieldOf(name);
      if (this.taken.has(name) || this.passedOver.has(name) || !accepts(field)) continue;
      this.taken.add(name);
      const node = field && isSeamless(field) ? this.readInPlaceOf(name, field) : this.read(name, field);
      if (node === undefined) continue;
      found.set(name, node);
      if (!field) this.undefinedNames.add(name.replace(/_\d+(?=_)/g, '_*'));
    }
    for (const name of names) {
      const node = found.get(name);
      // A clone without a prefix may have taken a shorter name after all.
      if (node !== undefined && !this.inner.has(name)) members.set(name.slice(prefix.length), node);
    }
    return members;
  }

  /** `label` is what seamless clones put before the names that they bring in. */
  private addDefined(members: Members, prefix: string, fields: Field[], label = ''): Members {
    for (const field of fields) {
      if (this.open.includes(field) && field.type === 'clone') continue;
      if (--this.budget < 0) break;
      const name = prefix + label + field.name;
      this.taken.add(name);
      this.inner.add(name);
      if (isSeamless(field)) {
        const longer = memberPrefix(field, label + field.name);
        this.inside(field, () => this.addDefined(members, prefix, this.definitions.membersOf(field), longer));
      } else {
        const node = this.read(name, field);
        if (node !== undefined) members.set(label + field.name, node);
      }
    }
    return members;
  }

  private read(name: string, field: Field | undefined): Node | undefined {
    const stored = this.stored.value(name) ?? field?.settings.default_value ?? null;
    const nested = this.inside(field, () => this.readNested(name, field, stored));
    if (nested) return nested;
    if (!this.isSecret(name, field)) return { name, field, stored };
    this.secrets.push(name);
    return undefined;
  }

  /** A seamless clone's members stand for themselves. But it stores a blank, even over a member of the same name. */
  private readInPlaceOf(name: string, clone: Field): Node | undefined {
    const namesake = this.definitions.membersOf(clone).find((member) => member.name === name && !isSeamless(member));
    if (namesake && !isOn(clone.settings.prefix_name)) return this.read(name, namesake);
    return this.stored.value(name) ? this.read(name, clone) : undefined;
  }

  private inside<T>(field: Field | undefined, work: () => T): T | undefined {
    if (this.open.length >= DEEPEST_FIELD) {
      this.budget = -1;
      return undefined;
    }
    this.open.push(field);
    const result = work();
    this.open.pop();
    return result;
  }

  private readNested(name: string, field: Field | undefined, stored: Json): Node | undefined {
    switch (field?.type ?? guessType(name, this.stored)) {
      case 'group':
      case 'clone':
        // A value of its own dates from when the field had another type.
        if (stored) return undefined;
        return field
          ? this.addDefined(new Map(), memberPrefix(field, name), this.definitions.membersOf(field))
          : this.addStored(new Map(), `${name}_`, (member) => !member?.name.startsWith(`${name}_`));
      case 'repeater':
        return this.readRepeater(name, field, rowCount(stored));
      case 'flexible_content':
        return this.readFlexible(name, field, layoutNames(stored));
      default:
        return undefined;
    }
  }

  private readRepeater(name: string, field: Field | undefined, count: number | undefined): Node | undefined {
    if (count === undefined) return undefined;
    const stored = this.stored.rowsOf(name);
    const isSound = count <= stored.size + MOST_BLANK_ROWS;
    if (!isSound) this.warn('acf-unfit-value', { detail: `${name} counts ${count} rows, but stores ${stored.size}` });
    const numbers = isSound ? [...Array(count).keys()] : [...stored.keys()].filter((row) => row < count);
    const rows = numbers.sort((a, b) => a - b).map((row) => this.readRow(`${name}_${row}_`, field?.subFields));
    this.closeRows(stored, count);
    return rows;
  }

  private readFlexible(name: string, field: Field | undefined, layouts: string[] | undefined): Node | undefined {
    if (layouts === undefined) return undefined;
    const disabled = new Set(asList(asObject(this.stored.value(`_${name}_layout_meta`)).disabled).map(Number));
    if (disabled.size === 0) this.taken.add(`_${name}_layout_meta`);
    const rows = layouts.flatMap((layout, row) => {
      if (disabled.has(row)) return [];
      const members = [...this.readRow(`${name}_${row}_`, field?.layouts.get(layout))];
      const renamed = members.map(([key, node]): [string, Node] => [key === 'layout' ? 'layout_field' : key, node]);
      return [new Map([['layout', layout], ...renamed])];
    });
    this.closeRows(this.stored.rowsOf(name), layouts.length);
    return rows;
  }

  /** Code may add fields to a defined row, so those without a definition are looked for as well. */
  private readRow(prefix: string, fields: Field[] | undefined): Members {
    const members = this.addDefined(new Map(), prefix, fields ?? []);
    return this.addStored(members, prefix, (field) => !field || (!fields && !field.name.startsWith(prefix)));
  }

  /** What lies beyond the last row is dropped if its key shows it to be a row's field, and otherwise left alone. */
  private closeRows(rows: Map<number, string[]>, count: number): void {
    const keysOfFirstRow = new Set(rows.get(0)?.map((name) => this.stored.keyOf(name)));
    for (const [row, names] of rows) {
      for (const name of names) {
        const isStale = row >= count && (this.stored.fieldOf(name) || keysOfFirstRow.has(this.stored.keyOf(name)));
        (isStale ? this.taken : this.passedOver).add(name);
      }
    }
  }
}
