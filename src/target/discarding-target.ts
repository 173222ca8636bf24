import type { Target, TargetHistory } from '../model/target.ts';

const NO_HISTORY: TargetHistory = { checksums: async () => new Map(), storedFiles: async () => new Map() };

/** The target of a dry run: it knows what the real one holds, and writes nothing. */
export function discardingTarget(history = NO_HISTORY, close = async (): Promise<void> => {}): Target {
  return {
    checksums: (kind, sourceIds) => history.checksums(kind, sourceIds),
    storedFiles: (files) => history.storedFiles(files),
    write: async () => {},
    recordFiles: async () => {},
    finish: async () => {},
    close,
  };
}
