/** Where an upload goes whose name the application has given to a file of its own. */
const RENAMED = 'wp-etl/';

export function otherNameOf(file: string): string {
  return RENAMED + file;
}

/** A file's path under the old uploads folder. */
export function oldNameOf(file: string): string {
  return file.startsWith(RENAMED) ? file.slice(RENAMED.length) : file;
}

/** A file's path under the new uploads folder. One that only looks renamed moves too, or it would be taken for another. */
export function newNameOf(file: string, { renamed }: { renamed?: ReadonlySet<string> }): string {
  return renamed?.has(file) || file.startsWith(RENAMED) ? otherNameOf(file) : file;
}

/** A file that the new site needs. */
export interface FileRequest {
  /** Its path under the uploads folder. */
  file: string;
  /** The full picture, which stands in if this size of it is missing. */
  fallback?: string | null;
  /** Other sizes of the same shape, largest first. Where `fallback` is missing too, one keeps a `srcset` from breaking. */
  standIns?: string[] | undefined;
  /** Where else it is, such as in a bucket. */
  url?: string | null;
  /** Whether it is only at `url`. */
  isHotlink?: boolean;
  /** Whether it belongs in the private folder. */
  isPrivate?: boolean;
  /** Set where it is needed for something that visitors do not see, such as a draft. */
  isUnshown?: boolean;
}

export interface WantedFile extends FileRequest {
  /** The record that needs it, such as `post 12`. */
  usedBy: string;
}

export type WantFile = (wanted: WantedFile) => void;

export interface StoredFile {
  file: string;
  bytes: number;
  /** SHA-256, in hex. */
  checksum: string;
  /** Changes when the original does, where its origin can tell. */
  version: string | null;
  /** Set where the folder had the file before any run recorded it. */
  wasThere?: boolean;
}
