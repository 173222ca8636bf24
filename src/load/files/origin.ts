import { oldNameOf } from '../../model/files.ts';
import type { OnePass } from '../../support/file-tree.ts';

export interface Saved {
  bytes: number;
  checksum: string;
}

/** Stores a file. It calls `open` only if it wants the bytes. `bytes` is their number, where that is known beforehand. */
export type Save = (open: () => AsyncIterable<Uint8Array>, bytes?: number) => Promise<Saved>;

/** The copy that is there already. It is not fetched again unless the original has changed. */
export type Held = { version: string | null } | undefined;

export type Fetched = 'unchanged' | { missing: string } | (Saved & { version: string | null });

/** Gets a file from one place. Throws if the place fails to say whether it has the file. */
export type Fetch = (where: string, held: Held, save: Save) => Promise<Fetched>;

/** Where the old site's files come from. */
export interface FileOrigin {
  /** Takes a path under the uploads folder. */
  upload: Fetch;
  /** Takes a URL. */
  remote: Fetch;
  /** Whether fetching costs so much that a copy is trusted even if the target has no record of it. */
  isSlow: boolean;
  /** Where it has to know every file before it gives the first. */
  onePass?: OnePass | undefined;
  close(): Promise<void>;
}

/** Tries a file's old name in both Unicode forms: it may be stored in one and its file, after passing through a Mac, in the other. */
export function inEitherForm(fetch: Fetch): Fetch {
  return async (name, held, save) => {
    const file = oldNameOf(name);
    let fetched = await fetch(file, held, save);
    for (const spelling of spellingsOf(file)) {
      if (isMissing(fetched) && spelling !== file) fetched = await fetch(spelling, held, save);
    }
    return fetched;
  };
}

export function spellingsOf(file: string): Set<string> {
  return new Set([file, file.normalize('NFC'), file.normalize('NFD')]);
}

export function isMissing(fetched: Fetched): fetched is { missing: string } {
  return typeof fetched === 'object' && 'missing' in fetched;
}
