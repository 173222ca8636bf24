import type { MarkdownSite } from '../../model/markdown.ts';
import type { Warn } from '../../model/notices.ts';
import { readKitFile } from '../../support/kit-files.ts';
import { dataFiles } from './data-files.ts';
import { type Documents, draftOf } from './documents.ts';
import type { FolderLedger } from './folder-ledger.ts';
import { SITE_GENERATORS } from './generators/all.ts';

interface Parts {
  site: MarkdownSite;
  ledger: FolderLedger;
  documents: Documents;
  overwriteEdits: boolean;
  warn: Warn;
}

/** Writes the data files and the stylesheet, where they differ and were not edited. */
export function writeDataFiles(
  css: string | undefined,
  { site, ledger, documents, overwriteEdits, warn }: Parts,
): void {
  const { dataFolder, stylesheet } = SITE_GENERATORS[site.generator];
  const drafts = [
    ...Object.entries(dataFiles(ledger)).map(([name, content]) => draftOf(dataFolder + name, 'data', content)),
    ...(css === undefined ? [] : [draftOf(stylesheet, 'data', () => [css])]),
  ];
  documents.write(
    drafts.filter(({ file, fingerprint }) => {
      const [known, found] = [documents.at(file), documents.disk.fingerprint(file)];
      if (found === undefined || found === fingerprint)
        return found === undefined || known?.fingerprint !== fingerprint;
      if (overwriteEdits || (known && documents.stateOf(known) === 'intact')) return true;
      const detail = !known
        ? 'no run wrote it'
        : known.fingerprint === fingerprint
          ? undefined
          : 'it has changed in WordPress too';
      warn({ cause: 'edited-data-file', subject: `file ${file}`, detail });
      return false;
    }),
  );
}

/** Adds what the generator needs. Once written, these files are the user's to change or delete. */
export function setUp({ site: { generator, root }, documents, warn }: Parts): void {
  const isOurs = (file: string): boolean => documents.at(file)?.role === 'setup';
  const { files = [], steps = [] } = SITE_GENERATORS[generator].setup?.(root, isOurs) ?? {};
  const missing = files.filter((file) => !documents.at(file) && documents.disk.fingerprint(file) === undefined);
  documents.write(missing.map((file) => draftOf(file, 'setup', () => [readKitFile(generator, file)])));
  for (const detail of steps) warn({ cause: 'setup-step', name: detail });
}
