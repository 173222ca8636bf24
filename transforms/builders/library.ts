/** The types of post that other posts embed, each with the meta keys that go into the index beside its content. */
export const LIBRARY_TYPES: Record<string, string[]> = {};

/** What the page builders keep for the whole site. */
export type Builders = Record<string, never>;
