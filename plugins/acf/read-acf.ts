import { asObject, type Meta, readStoredValue, type SourceReader, type Warn } from '../../src/plugin-kit.ts';
import { Definitions } from './definitions.ts';
import { type Acf, createAcf } from './fields.ts';
import { type DefinitionPost, groupsOfPosts } from './groups-of-posts.ts';
import type { AcfOptions } from './options.ts';
import { optionsPages } from './options-pages.ts';
import { referencesIn } from './stored-fields.ts';

export async function readAcf(reader: SourceReader, { groups, types }: AcfOptions, warn: Warn): Promise<Acf> {
  // As in ACF, a definition in a file or in code beats the one in the database.
  const definitions = new Definitions([...groupsOfPosts(await definitionPosts(reader, warn)), ...groups]);
  const pages = optionsPages(await fieldOptions(reader, definitions), definitions);
  return createAcf({ definitions, types, pages, warn });
}

async function definitionPosts(reader: SourceReader, warn: Warn): Promise<DefinitionPost[]> {
  const posts: DefinitionPost[] = [];
  for await (const outlines of reader.postOutlines('in', ['acf-field-group', 'acf-field'])) {
    const ids = outlines.filter((post) => post.post_status !== 'trash').map((post) => post.ID);
    for (const row of (await reader.posts(ids)).values()) {
      const settings = readStoredValue(row.post_content.trim(), (cause) =>
        warn({ cause, subject: `post ${row.ID}`, detail: `the definition of ${row.post_name}` }),
      );
      posts.push({ row, settings: asObject(settings) });
    }
  }
  return posts;
}

/** The options that name a field, and those that may hold their values. */
async function fieldOptions(reader: SourceReader, definitions: Definitions): Promise<Meta> {
  // A page can be stored under any name. Only sites with ACF pay for the wide search.
  const hasAcf = !definitions.isEmpty || (await reader.option('acf_version')) !== undefined;
  const options = await reader.optionsLike(hasAcf ? '!_%' : '!_options!_%');
  const firstWords = new Set(
    [...referencesIn(options, definitions).keys()].map((name) => name.replace(/(?<=.)_.*/s, '')),
  );
  for (const word of firstWords) {
    const values = await reader.optionsLike(`${word.replace(/[!%_]/g, '!$&')}!_%`);
    for (const [name, value] of values) options.set(name, value);
  }
  return options;
}
