import type { Meta } from '../../src/plugin-kit.ts';
import type { Definitions } from './definitions.ts';
import { referencesIn } from './stored-fields.ts';

export const DEFAULT_PAGE = 'options';

/** Where multilingual plugins keep the default page's translations. */
const TRANSLATED_PAGE = /^options_[a-z]{2}(?:[_-][A-Za-z]{2,4})?$/;

/** Sorts options, which are named `<post_id>_<field>`, into the meta of each `post_id`. */
export function optionsPages(options: Meta, definitions: Definitions): Map<string, Meta> {
  const ids = pageIds(referencesIn(options, definitions), definitions);
  const pages = new Map<string, Meta>();
  for (const [option, values] of options) {
    const mark = option.startsWith('_') ? '_' : '';
    const name = option.slice(mark.length);
    const id = prefixesOf(name).findLast((prefix) => ids.has(prefix));
    if (id) pages.set(id, (pages.get(id) ?? new Map()).set(mark + name.slice(id.length + 1), values));
  }
  return pages;
}

/** Both parts may hold underscores. A definition tells where the field's name starts; without one, the first word is the id. */
function pageIds(references: Map<string, string>, definitions: Definitions): Set<string> {
  const stated = new Set([DEFAULT_PAGE]);
  for (const [name, key] of references) {
    const field = definitions.find(key);
    if (field && name.endsWith(`_${field.name}`)) stated.add(name.slice(0, -field.name.length - 1));
  }
  // What goes on from another id is a group, a row or a clone on that page.
  const ids = new Set([...stated].filter((id) => !prefixesOf(id).some((prefix) => stated.has(prefix))));
  for (const id of stated) if (TRANSLATED_PAGE.test(id) && !references.has(id)) ids.add(id);

  const unplaced = [...references.keys()].map(prefixesOf).filter((prefixes) => !prefixes.some((id) => ids.has(id)));
  return new Set([...ids, ...unplaced.flatMap((prefixes) => prefixes.slice(0, 1))]);
}

function prefixesOf(name: string): string[] {
  return [...name.matchAll(/(?<=.)_/g)].map(({ index }) => name.slice(0, index));
}
