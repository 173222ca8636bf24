import { createHash } from 'node:crypto';

/** Ids for records that have none of their own. Far above any real site's, and still within a 32-bit column. */
export const INVENTED_IDS = { first: 2_000_000_000, count: 100_000_000 };

/** The id that WordPress knew a record by, if it had one. */
export function legacyId(id: number): number | null {
  return id >= INVENTED_IDS.first && id < INVENTED_IDS.first + INVENTED_IDS.count ? null : id;
}

/** An id that follows from `identity`, so that every run gives the same. */
export function inventedId(identity: string, isTaken: (id: number) => boolean): number {
  for (let attempt = 0; ; attempt++) {
    const id =
      INVENTED_IDS.first +
      (createHash('sha256').update(`${attempt} ${identity}`).digest().readUInt32BE() % INVENTED_IDS.count);
    if (!isTaken(id)) return id;
  }
}
