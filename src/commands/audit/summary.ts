import type { Handling } from '../../model/handlers.ts';
import type { Inventory } from '../../model/inventory.ts';
import type { HashKind } from '../../model/password-hash.ts';
import type { RecordKind } from '../../model/records.ts';
import type { Administrator, WarningGroup } from '../../model/summary.ts';

/** What a migration would meet. `etl audit --json` prints this. */
export interface Audit extends Pick<Inventory, 'site' | 'types' | 'taxonomies'>, Contents, Extras {
  files: FilesAudit;
  warnings: WarningGroup[];
  decisions: Decision[];
}

/** What converting every record shows. */
export interface Contents {
  /** How many of each kind would be migrated. */
  records: Partial<Record<RecordKind, number>>;
  skipped: { pipeline: string; reason: string; count: number }[];
  /** Records whose conversion fails. */
  failures: Sample;
  roles: Counted[];
  passwords: Partial<Record<HashKind, number>>;
  media_types: Counted[];
  /** `of` is a post type, a taxonomy, `user` or `attachment`. */
  custom_fields: { of: string; key: string; column: 'acf_fields' | 'custom_fields'; count: number }[];
  blocks: Use[];
  shortcodes: Use[];
}

/** What the source holds beside WordPress's own data. */
export interface Extras {
  administrators: Administrator[];
  /** The active ones. Null where the source does not say. */
  plugins: ActivePlugin[] | null;
  /** Those that stay behind. Null for an export, which has no tables. */
  tables: TableLeft[] | null;
  /** The flags that choose each other site in the same database. */
  other_sites: string[];
}

export interface Counted {
  name: string;
  count: number;
}

export interface Sample {
  count: number;
  examples: string[];
}

/** A name that is handled in some places and not in others has an entry for each. */
export interface Use extends Counted {
  handling: Handling;
  /** How many records use it. */
  records: number;
  /** The first of them, such as `post 12`. */
  example: string;
}

/** The files that a run would copy: attachments, their sizes, and whatever else the content links to. */
export interface FilesAudit {
  count: number;
  /** Of those whose size is known. */
  bytes: number;
  sizes_from: 'folder' | 'metadata';
  unknown_sizes: number;
  /** Null without a folder to look in. */
  missing: Sample | null;
}

export interface ActivePlugin {
  folder: string;
  name: string;
  /** `none`: it holds no content. `unknown`: wp-etl has no module for it. */
  data: 'carried' | 'left' | 'none' | 'unknown';
  note: string;
}

export interface TableLeft {
  name: string;
  /** Null where the source will not count them. */
  rows: number | null;
  /** Whether its name is that of a known cache, log or index. */
  bookkeeping: boolean;
}

export interface Decision {
  /** A warning's cause, or a name like one. */
  topic: string;
  title: string;
  count: number;
  examples: string[];
  action: string;
}
