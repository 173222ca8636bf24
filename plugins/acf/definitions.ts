import { asList, asObject, asText, type Json, type JsonObject } from '../../src/plugin-kit.ts';

/** Far beyond what fits into the 255 characters of a meta key. */
export const DEEPEST_FIELD = 100;

/** These arrange the editor's form, and store nothing. */
const WITHOUT_VALUE = ['tab', 'accordion', 'message', 'separator', 'output'];

export interface Field {
  key: string;
  name: string;
  type: string;
  /** The whole definition, in the form of ACF's JSON export. */
  settings: JsonObject;
  subFields: Field[];
  /** The fields of each layout of flexible content, by the layout's name. */
  layouts: Map<string, Field[]>;
  /** Whether it is defined inside a repeater or flexible content. */
  isInRow: boolean;
}

/** A site's fields by their keys. Of two definitions with one key, the later counts. */
export class Definitions {
  private readonly fields = new Map<string, Field>();
  private readonly groups = new Map<string, Field[]>();

  constructor(groups: JsonObject[]) {
    for (const group of groups) this.groups.set(asText(group.key), this.define(group.fields, false, 0));
  }

  get isEmpty(): boolean {
    return this.fields.size === 0;
  }

  isKey(text: string): boolean {
    return text.startsWith('field_') || this.fields.has(text);
  }

  find(key: string): Field | undefined {
    return this.fields.get(key) ?? this.chainOf(key).at(-1);
  }

  /** A seamless clone puts its own key before that of each field that it brings in. Gives the clones, then the field. */
  chainOf(key: string): (Field | undefined)[] {
    return (this.fields.has(key) ? [key] : key.split(/_(?=field_)/)).map((part) => this.fields.get(part));
  }

  /** The fields directly inside a group or a repeater, or those that a clone brings in. */
  membersOf(field: Field): Field[] {
    if (field.type !== 'clone') return field.subFields;
    const keys = asList(field.settings.clone).map(asText);
    return keys.flatMap((key) => this.groups.get(key) ?? this.fields.get(key) ?? []);
  }

  private define(list: Json | undefined, isInRow: boolean, depth: number): Field[] {
    if (depth > DEEPEST_FIELD) return [];
    return asList(list).flatMap((item) => {
      const settings = asObject(item);
      const [key, name, type] = [asText(settings.key), asText(settings.name), asText(settings.type) || 'text'];
      if (WITHOUT_VALUE.includes(type) || (!name && type !== 'clone')) return [];

      const subFields = this.define(settings.sub_fields, isInRow || type === 'repeater', depth + 1);
      const layouts = new Map<string, Field[]>();
      for (const layout of asList(settings.layouts).map(asObject))
        layouts.set(asText(layout.name), this.define(layout.sub_fields, true, depth + 1));

      const field = { key, name, type, settings, subFields, layouts, isInRow };
      if (key) this.fields.set(key, field);
      return [field];
    });
  }
}

/** PHP's idea of true. */
export function isOn(value: Json | undefined): boolean {
  return Boolean(value) && value !== '0';
}

export function isSeamless({ type, settings }: Field): boolean {
  return type === 'clone' && (settings.display ?? 'seamless') === 'seamless';
}

/** What stands before the names of a group's or a clone's members, where the field itself is stored as `name`. */
export function memberPrefix(field: Field, name: string): string {
  if (field.type !== 'clone' || isOn(field.settings.prefix_name)) return `${name}_`;
  return name.endsWith(field.name) ? name.slice(0, name.length - field.name.length) : '';
}
