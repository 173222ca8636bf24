/** A file under the uploads folder that the new site needs. */
export interface WantedFile {
  file: string;
  /** The record that needs it, such as `post 12`. */
  usedBy: string;
  /** The full picture, which stands in if this size of it is missing. */
  fallback?: string | null;
}

export type WantFile = (wanted: WantedFile) => void;

export interface StoredFile {
  file: string;
  bytes: number;
  /** SHA-256, in hex. */
  checksum: string;
  /** Changes when the original does, where its origin can tell. */
  version: string | null;
}
