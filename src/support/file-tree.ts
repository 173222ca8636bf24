export interface TreeFile {
  bytes: number;
  /** Changes when the file does. */
  version: string;
  /** Whether it is a link to a file outside the tree. */
  leadsOut?: boolean;
  /** Whether reading it means unpacking all that comes before it. */
  isBuried?: boolean;
  open(): AsyncIterable<Buffer>;
}

/** The files of a folder, on disk or in an archive. Paths have forward slashes, and a folder's is empty or ends in one. */
export interface FileTree {
  /** How to call a path in a message. */
  nameOf(path: string): string;
  find(file: string): Promise<TreeFile | undefined>;
  /** The names in a folder. None, if it is not there or cannot be listed. */
  filesIn(folder: string): string[];
  foldersIn(folder: string): string[];
  within(folder: string): FileTree;
  /** Of an archive that can only be read from its start. */
  onePass?: OnePass | undefined;
}

export interface OnePass {
  /** Takes every file that may be opened, before the first is. */
  expect(files: Iterable<string>): void;
  /** Makes the reads that are waiting fail. */
  stop(): void;
}
