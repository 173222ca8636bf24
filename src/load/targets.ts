import type { Mapping } from '../model/mapping.ts';
import { type MarkdownSite, markdownSiteAt } from '../model/markdown.ts';
import { onlyOnce } from '../model/notices.ts';
import type { TargetOptions } from '../model/options.ts';
import type { ReadTarget, TableTarget, Target } from '../model/target.ts';
import { readTarget } from './database/compare/read-target.ts';
import { openTarget, type TargetParts } from './database/open-target.ts';
import { openWritten } from './database/open-written.ts';
import { placeOfTarget } from './database/place.ts';
import { reversibleDatabase } from './database/removal/reversible-database.ts';
import type { Reversible } from './ledger/reversible.ts';
import { type RunEntry, refuseWorseRun } from './ledger/runs.ts';
import { adoptPages } from './markdown/adopt-pages.ts';
import { FolderTarget } from './markdown/folder-target.ts';
import { labelOf, openFolder, openWrittenFolder } from './markdown/open-folder.ts';
import { reversibleFolder } from './markdown/reversible-folder.ts';

/** A database or a Markdown site, and the three ways to open it. */
export interface TargetDriver {
  /** Holds no password. */
  label: string;
  /** Whether workers on other machines can write to it. */
  isServer: boolean;
  /** For a run. `database` is the same target, where it has tables, and `tables` says whose they are. */
  open(
    parts: Omit<TargetParts, 'place' | 'options'>,
  ): Promise<{ target: Target; database?: TableTarget; tables?: Mapping['tables'] }>;
  /** For `verify`. */
  read(
    scratch: string,
  ): Promise<{ target: ReadTarget; runs: RunEntry[]; tables?: Mapping['tables']; close(): unknown }>;
  /** For a rollback. */
  reverse(scratch: string): Promise<Reversible>;
}

/** Refuses a target of the wrong kind at once, before any time goes into the source. */
export function locateTarget(options: TargetOptions, out?: string): TargetDriver {
  const site = markdownSiteAt(options.target);
  return site ? folderAt(site, options) : databaseAt(options, out);
}

function databaseAt(options: TargetOptions, out: string | undefined): TargetDriver {
  const place = placeOfTarget(options.target, out);
  return {
    label: place.label,
    isServer: place.dialect.name !== 'sqlite',
    async open(parts) {
      const { target, tables } = await openTarget({ ...parts, place, options });
      return { target, database: target, tables };
    },
    async read() {
      const written = await openWritten(options, 'read');
      return { ...written, target: readTarget(written) };
    },
    reverse: async () => reversibleDatabase(await openWritten(options, options.dryRun ? 'read' : 'write')),
  };
}

function folderAt(site: MarkdownSite, { dryRun, sameSite, overwriteEdits, prune }: TargetOptions): TargetDriver {
  const label = labelOf(site);
  return {
    label,
    isServer: false,
    async open({ run, scratch, warn }) {
      const folder = openFolder(site, dryRun ? scratch : undefined);
      try {
        if (!sameSite) refuseWorseRun(folder.ledger.runs(), run, label);
      } catch (error) {
        folder.close();
        throw error;
      }
      folder.ledger.run = run;
      adoptPages(folder);
      return { target: new FolderTarget({ ...folder, overwriteEdits, prune, warn: onlyOnce(warn) }) };
    },
    async read(scratch) {
      const { FolderComparer } = await import('./markdown/folder-comparer.ts');
      const folder = openWrittenFolder(site, scratch);
      return { target: new FolderComparer(folder), runs: folder.ledger.runs(), close: folder.close };
    },
    reverse: async (scratch) => reversibleFolder(openWrittenFolder(site, dryRun ? scratch : undefined)),
  };
}
