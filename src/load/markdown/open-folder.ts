import { existsSync, statSync } from 'node:fs';
import type { MarkdownSite } from '../../model/markdown.ts';
import { EtlError, messageOf } from '../../support/errors.ts';
import { lockTarget } from '../ledger/lock.ts';
import { dryDisk, realDisk } from './disk.ts';
import { Documents } from './documents.ts';
import { FolderLedger, ledgerPathIn } from './folder-ledger.ts';

export interface OpenFolder {
  site: MarkdownSite;
  ledger: FolderLedger;
  documents: Documents;
  close(): void;
}

export function labelOf({ generator, root }: MarkdownSite): string {
  return `${generator}:${root}`;
}

/** With `dryIn`, a scratch folder, nothing in the site changes. */
export function openFolder(site: MarkdownSite, dryIn?: string): OpenFolder {
  const { root } = site;
  let unlock: (() => void) | undefined;
  try {
    if (statSync(root, { throwIfNoEntry: false })?.isDirectory() === false) throw new Error('it is a file');
    if (!dryIn) {
      FolderLedger.makeFolder(root);
      unlock = lockTarget(ledgerPathIn(root), labelOf(site));
    }
    const ledger = FolderLedger.open(root, dryIn);
    const disk = dryIn ? dryDisk(realDisk(root), ledger) : realDisk(root);
    const close = (): void => {
      ledger.close();
      unlock?.();
    };
    return { site, ledger, documents: new Documents(ledger, disk), close };
  } catch (error) {
    unlock?.();
    if (error instanceof EtlError) throw error;
    throw new EtlError(
      `The target ${labelOf(site)} cannot be used (${messageOf(error)}): fix that and run again, or choose another --target.`,
    );
  }
}

export function openWrittenFolder(site: MarkdownSite, dryIn?: string): OpenFolder {
  if (!existsSync(ledgerPathIn(site.root)))
    throw new EtlError(`No run has written to ${labelOf(site)}: check --target, or run etl run first.`);
  return openFolder(site, dryIn);
}
