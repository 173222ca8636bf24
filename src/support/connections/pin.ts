import type { Kysely } from 'kysely';

export interface Pinned<Tables> {
  /** Runs every query on the same connection. */
  db: Kysely<Tables>;
  release(): Promise<void>;
}

/** Takes one connection out of a pool and keeps it, since a lock and a snapshot each belong to one. */
export function pin<Tables>(pool: Kysely<Tables>): Promise<Pinned<Tables>> {
  return new Promise((resolve, reject) => {
    const held: Promise<void> = pool
      .withoutPlugins()
      .connection()
      .execute(
        (db) =>
          new Promise<void>((done) => {
            const release = (): Promise<void> => {
              done();
              return held;
            };
            resolve({ db, release });
          }),
      )
      .catch(reject);
  });
}

/** Tells by Kysely's adapter, and by its name, since the user's Kysely may be another copy than ours. */
export function databaseKindOf<Tables>(db: Kysely<Tables>): 'sqlite' | 'postgres' | 'mysql' | undefined {
  for (let type = Object.getPrototypeOf(db.getExecutor().adapter); type; type = Object.getPrototypeOf(type)) {
    const kind = (['sqlite', 'postgres', 'mysql'] as const).find((name) =>
      type.constructor.name.toLowerCase().includes(name),
    );
    if (kind) return kind;
  }
  return undefined;
}
