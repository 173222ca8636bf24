import type { PostStatus } from './records.ts';

/** What a site holds, as far as it is migrated. */
export interface Inventory {
  site: { url: string; name: string; table_prefix: string | null; network_site: number | null };
  types: { type: string; count: number; statuses: Partial<Record<PostStatus, number>>; example: Example | null }[];
  taxonomies: { taxonomy: string; count: number; example: Example | null }[];
  /** The keys of post meta, most used first. */
  custom_fields: { type: string; key: string; count: number }[];
  /** Null where the source does not say. */
  active_plugins: string[] | null;
}

/** One record's address, before and after. */
export interface Example {
  from: string;
  to: string;
}
