/** Ids for records that have none of their own. Far above any real site's, and still within a 32-bit column. */
export const INVENTED_IDS = { first: 2_000_000_000, count: 100_000_000 };

/** The id that WordPress knew a record by, if it had one. */
export function legacyId(id: number): number | null {
  return id >= INVENTED_IDS.first && id < INVENTED_IDS.first + INVENTED_IDS.count ? null : id;
}
