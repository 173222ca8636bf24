import type { Saved } from '../origin.ts';

/** Where the new site keeps files: a folder or a bucket. A file is named by its path under the uploads folder. */
export interface FileStore {
  /** As the user wrote it. */
  readonly name: string;
  /** Whether anything answers to the name, a link included. */
  has(file: string): Promise<boolean>;
  sizeOf(file: string): Promise<number | undefined>;
  /** The size and checksum of a file that is there. */
  measure(file: string): Promise<Saved | undefined>;
  read(file: string): AsyncIterable<Uint8Array>;
  /** Throws if the store cannot take a file of this name. */
  prepare(file: string): Promise<void>;
  /** Takes over a temporary file, after `prepare`. Nobody ever sees half of it under its name. */
  put(file: string, temporary: string, saved: Saved): Promise<void>;
  remove(file: string): Promise<void>;
  /** How a disk spells the file that this name opens, if that is another way. */
  otherSpelling?(file: string): Promise<string | undefined>;
  /** Whether a link takes this file out of the folder. */
  leadsOut?(file: string): Promise<boolean>;
  /** Drops what a killed run had uploaded of a file. */
  abandon?(file: string): Promise<void>;
  /** Gives up on the uploads that are under way. */
  interrupt?(): void;
}

export type FileStores = Record<'public' | 'private', FileStore>;

/** How many files to look at side by side, so that a bucket's round trips overlap. */
export const LOOKS_AT_ONCE = 16;
