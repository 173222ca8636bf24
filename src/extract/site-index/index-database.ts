import { LARGE_CACHE } from '../../support/connections/sqlite.ts';
import { ScratchDatabase } from '../../support/scratch-database.ts';

const SCHEMA = `
  CREATE TABLE entries (
    kind TEXT NOT NULL, id INTEGER NOT NULL, type TEXT NOT NULL, skip TEXT, title TEXT NOT NULL, slug TEXT NOT NULL,
    stored_parent_id INTEGER, parent_id INTEGER, owner_id INTEGER, language TEXT, visibility TEXT NOT NULL,
    failure TEXT, old_url TEXT, path TEXT, bytes INTEGER NOT NULL, facts TEXT NOT NULL,
    PRIMARY KEY (kind, id)
  );
  CREATE INDEX entries_by_owner ON entries (kind, owner_id) WHERE owner_id IS NOT NULL;
  CREATE INDEX entries_by_parent ON entries (kind, parent_id) WHERE parent_id IS NOT NULL;
  CREATE INDEX entries_by_path ON entries (path) WHERE path IS NOT NULL;
  CREATE INDEX entries_by_slug ON entries (slug) WHERE slug <> '';
  CREATE INDEX entries_by_taxonomy_id ON entries (facts ->> 'taxonomyId') WHERE kind = 'term';
  CREATE INDEX entries_by_file ON entries (facts ->> 'file') WHERE kind = 'media';

  CREATE TABLE kept_paths (kind TEXT, id INTEGER, path TEXT, UNIQUE (kind, id));
  CREATE TABLE unpublished (key TEXT PRIMARY KEY) WITHOUT ROWID;

  CREATE TABLE redirects (
    id INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE, old_url TEXT NOT NULL, new_url TEXT,
    status_code INTEGER NOT NULL, match_type TEXT NOT NULL, priority INTEGER NOT NULL, owner_id INTEGER, origin TEXT
  );
`;

export class IndexDatabase extends ScratchDatabase {
  constructor(
    readonly path: string,
    state: 'new' | 'finished' = 'new',
  ) {
    super(path, state === 'new' ? SCHEMA : undefined);
    this.db.exec(LARGE_CACHE);
  }
}
