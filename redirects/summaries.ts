// biome-ignore format: a list of names reads best as one paragraph
export const FORMAT_NAMES = [
  'nginx', 'apache', 'htaccess', 'caddy', 'netlify', 'cloudflare', 'cloudflare-bulk', 'vercel', 'nextjs', 'csv', 'json', 'sitemap',
] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

/** What `etl redirects export --json` prints. */
export interface ExportSummary {
  redirects: number;
  formats: FormatSummary[];
  /** Loops and dead destinations. */
  problems: string[];
}

export interface FormatSummary {
  format: FormatName;
  files: string[];
  notes: string[];
  /** Each of them is listed in the last of `files`. */
  omitted: { reason: string; count: number; example: string }[];
}

/** What `etl redirects check --json` prints. */
export interface CheckSummary {
  checked: number;
  /** WordPress's own addresses, such as its admin pages and a theme's files. */
  ignored: number;
  /** Most visited first. */
  failures: { url: string; visits: number; problem: string }[];
}
