import type { StoredFile } from '../../model/files.ts';
import type { Kind } from '../../model/source-table.ts';
import type { Target, WrittenRecord } from '../../model/target.ts';
import type { OpenFolder } from './open-folder.ts';

/** What both a run and `verify` ask about earlier runs. */
export class FolderReader {
  constructor(protected readonly parts: OpenFolder) {}

  history(kind: Kind, sourceIds: string[]): ReturnType<Target['history']> {
    return this.parts.ledger.history(kind, sourceIds);
  }

  written(kind: Kind): AsyncIterable<WrittenRecord[]> {
    return this.parts.ledger.written(kind);
  }

  async edited(kind: Kind, sourceIds: string[]): Promise<string[]> {
    const { documents } = this.parts;
    const own = documents.ofPosts(kind === 'post' ? sourceIds : []);
    return [...own].flatMap(([sourceId, document]) => (documents.stateOf(document) === 'edited' ? sourceId : []));
  }

  readonly storedFiles = (files: string[]): Promise<Map<string, StoredFile>> => this.parts.ledger.storedFiles(files);
}
