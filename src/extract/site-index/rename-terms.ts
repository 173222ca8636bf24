import type { RenameTerm } from '../../model/mapping.ts';
import type { Warn } from '../../model/notices.ts';
import type { Entry } from '../../model/site-index.ts';
import { EtlError, messageOf } from '../../support/errors.ts';
import type { EntryStore } from './entry-store.ts';
import { cutCycles } from './settle-parents.ts';

const NEW_SLUG = "coalesce(facts ->> 'newSlug', slug)";

/** A renamed term keeps its old slug in the index, since its old addresses are made from it. */
export function renameTerms(index: EntryStore, rename: RenameTerm, warn: Warn): void {
  const setFact = (id: number, name: string, value: string | number): number =>
    index.db.run(
      `UPDATE entries SET facts = json_set(facts, '$.${name}', json(?)) WHERE kind = 'term' AND id = ?`,
      JSON.stringify(value),
      id,
    );

  for (const term of index.each('term', 'skip IS NULL')) {
    const { name = term.title, slug = term.slug } = renamed(term, rename);
    if (name !== term.title) index.db.run("UPDATE entries SET title = ? WHERE kind = 'term' AND id = ?", name, term.id);
    if (slug !== term.slug) setFact(term.id, 'newSlug', slug);
  }

  // The term that had the slug all along takes in the others, and failing that the oldest does.
  const merges = index.db.all<{ id: number; survivor: number }>(`SELECT id, survivor FROM (
    SELECT id, facts, first_value(id) OVER (PARTITION BY type, language, ${NEW_SLUG} ORDER BY facts ->> 'newSlug' NOT NULL, id) AS survivor
    FROM entries WHERE kind = 'term' AND skip IS NULL) WHERE id <> survivor AND facts ->> 'newSlug' NOT NULL`);
  for (const { id, survivor } of merges) {
    setFact(id, 'mergedInto', survivor);
    const parent = index.get('term', id)?.parentId ?? null;
    index.db.run(
      "UPDATE entries SET parent_id = iif(id = @survivor, @parent, @survivor) WHERE kind = 'term' AND parent_id = @id",
      { id, survivor, parent },
    );
  }
  if (merges.length > 0) cutCycles(index, 'term', warn);
}

function renamed(
  { id, type: taxonomy, title: name, slug }: Entry<'term'>,
  rename: RenameTerm,
): { name?: string; slug?: string } {
  try {
    const result = rename({ id, taxonomy, name, slug }) ?? {};
    if (typeof result !== 'object' || typeof (result.name ?? '') !== 'string')
      throw new Error('it must return { name, slug }, one of them, or nothing');
    if (result.slug !== undefined && (typeof result.slug !== 'string' || !/^(?!\.*$)[^/\\]+$/.test(result.slug)))
      throw new Error(`${JSON.stringify(result.slug)} is not a slug`);
    return result;
  } catch (error) {
    throw new EtlError(`mapping.renameTerm failed on the ${taxonomy} "${slug}": ${messageOf(error)}.`);
  }
}
