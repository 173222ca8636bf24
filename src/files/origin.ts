export interface Saved {
  bytes: number;
  checksum: string;
}

/** Stores a file. It calls `open` only if it wants the bytes. */
export type Save = (open: () => AsyncIterable<Uint8Array>) => Promise<Saved>;

export type Fetched = 'missing' | 'unchanged' | (Saved & { version: string | null });

/** Where the old site's files come from. */
export interface FileOrigin {
  /** `held` is the copy that is there already, which need not be fetched again unless the original has changed. */
  fetch(file: string, held: { version: string | null } | undefined, save: Save): Promise<Fetched>;
  close(): Promise<void>;
}

/** What a dry run puts in place of a server: it asks nothing, and takes every file to be there. */
export const UNASKED_ORIGIN: FileOrigin = {
  fetch: async (_file, held) => (held ? 'unchanged' : { bytes: 0, checksum: '', version: null }),
  close: async () => {},
};

/** A name may have been stored in one Unicode form and its file, after passing through a Mac, in the other. */
export function spellingsOf(file: string): string[] {
  return [...new Set([file, file.normalize('NFC'), file.normalize('NFD')])];
}
