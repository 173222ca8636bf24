import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'js-yaml';
import { attempt } from '../../support/folder-tree.ts';
import { asId, asObject, asText, type Json } from '../../support/json.ts';
import { UNKNOWN } from './documents.ts';
import { LEDGER_FOLDER } from './folder-ledger.ts';
import { SITE_GENERATORS } from './generators/all.ts';
import type { OpenFolder } from './open-folder.ts';
import { FRONT_MATTER } from './yaml.ts';

/** These would go on showing what WordPress has withdrawn. */
const LISTS = ['authors.json', 'terms.json', 'media.json', 'comments.json'];

/**
 * A fresh clone has the pages but no ledger, so their front matter has to say whose they are. Nothing tells whether one was
 * edited, so each counts as that until a run would write the same.
 */
export function adoptPages({ site, ledger, documents }: OpenFolder): void {
  if (ledger.query('SELECT 1 FROM records').get()) return;
  const { contentFolder, dataFolder } = SITE_GENERATORS[site.generator];
  const pages = new Map<string, { file: string; path: string; isBuilt: boolean }>();
  for (const file of pagesIn(site.root, contentFolder)) {
    const yaml = FRONT_MATTER.exec(readFileSync(join(site.root, file), 'utf8'))?.[1] ?? '';
    const { wp_id, path, url, draft } = asObject(attempt(() => load(yaml) as Json));
    const id = asId(wp_id)?.toString();
    const address = asText(path) || asText(url).replace(/(?<=.)\/$/, '');
    if (id && !pages.has(id)) pages.set(id, { file, path: address, isBuilt: draft !== true });
  }
  ledger.commit([...pages], ([sourceId, { file, path, isBuilt }]) => {
    const addresses = isBuilt && path ? [path] : [];
    ledger.record('post', { sourceId, checksum: '', addresses }, { path, isBuilt, termIds: [] }, undefined);
    documents.adopt(file, 'page', sourceId, UNKNOWN);
  });
  ledger.commit(pages.size > 0 ? LISTS.map((name) => dataFolder + name) : [], (file) => {
    const fingerprint = documents.disk.fingerprint(file);
    if (fingerprint) documents.adopt(file, 'data', null, fingerprint);
  });
}

function* pagesIn(root: string, folder: string): Iterable<string> {
  const entries = attempt(() => readdirSync(join(root, folder), { withFileTypes: true })) ?? [];
  for (const entry of entries.filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')) {
    const path = folder + entry.name;
    if (entry.isFile() && /\.mdx?$/.test(path)) yield path;
    else if (entry.isDirectory() && !existsSync(join(root, path, LEDGER_FOLDER))) yield* pagesIn(root, `${path}/`);
  }
}
