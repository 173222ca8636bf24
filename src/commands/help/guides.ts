/** What a command's help leads with. */
export interface Guide {
  /** What follows `etl`, and what it does. */
  examples: [line: string, purpose: string][];
  /** The flags that most people need. */
  common?: string[];
}

/** By the words after `etl`. */
export const GUIDES: Record<string, Guide> = {
  '': {
    examples: [
      ['init', 'find the site, and write a config'],
      ['audit', 'see what needs a decision'],
      ['run --dry-run', 'rehearse, and read the report'],
      ['run', 'migrate, as often as you like'],
      ['verify', 'compare the result with the source'],
      ['preview', 'look at the site in a browser'],
      ['redirects export --format all', 'keep the old addresses working'],
    ],
  },
  init: {
    examples: [
      ['init', 'answer a few questions'],
      ['init backup.wpress --target env:DATABASE_URL', 'draft a mapping to your tables'],
    ],
    common: ['--target', '--uploads'],
  },
  audit: {
    examples: [
      ['audit backup.wpress', 'a backup'],
      ['audit site.sql.gz --uploads wp-content', 'a dump, with its files'],
    ],
    common: ['--uploads', '--json'],
  },
  run: {
    examples: [
      ['run backup.wpress --dry-run', 'rehearse'],
      ['run site.sql.gz --uploads wp-content', 'into out/site.sqlite'],
      ['run backup.zip --target env:DATABASE_URL', "into your app's database"],
      ['run export.xml --target astro:.', 'into Markdown files'],
    ],
    common: ['--dry-run', '--target', '--uploads', '--skip-files', '--out'],
  },
  verify: {
    examples: [
      ['verify backup.wpress', 'with the source'],
      ['verify --old-site https://example.com', 'also with the running site'],
    ],
    common: ['--target', '--uploads', '--out', '--old-site'],
  },
  preview: {
    examples: [
      ['preview', 'what the last run wrote'],
      ['preview backup.wpress', 'a site that is not migrated yet'],
    ],
    common: ['--target', '--out', '--port', '--unpublished'],
  },
  redirects: {
    examples: [
      ['redirects export --format nginx', 'for a web server'],
      ['redirects check search-console.zip', 'find what would end in 404'],
    ],
  },
  'redirects export': {
    examples: [
      ['redirects export --format nginx,sitemap', 'from the migrated site'],
      ['redirects export site.sql.gz --format all', 'straight from a source'],
    ],
    common: ['--format', '--target', '--out', '--base-url'],
  },
  'redirects resolve': {
    examples: [['redirects resolve < urls.txt', 'one URL a line']],
    common: ['--target'],
  },
  'redirects check': {
    examples: [
      ['redirects check search-console.zip', 'before the launch'],
      ['redirects check access.log --base-url https://example.com', 'after it'],
    ],
    common: ['--target', '--base-url'],
  },
  rollback: {
    examples: [
      ['rollback --dry-run', 'see what would be removed'],
      ['rollback --run last', 'remove what the latest run created'],
    ],
    common: ['--dry-run', '--run', '--target', '--yes'],
  },
  types: { examples: [['types --target env:DATABASE_URL', 'write etl.types.ts']] },
  schema: {
    examples: [
      ['schema make add-rating', 'start a migration'],
      ['schema up', 'run it'],
    ],
  },
  'schema status': { examples: [['schema status --target env:DATABASE_URL', "in your app's database"]] },
  'schema up': { examples: [['schema up --target env:DATABASE_URL', "in your app's database"]] },
  'schema down': { examples: [['schema down --yes', 'without being asked']] },
  'schema forget': { examples: [['schema forget --target env:DATABASE_URL', 'after the last run']] },
  'schema make': { examples: [['schema make add-rating', 'then fill it in']] },
  'schema sql': { examples: [['schema sql --target postgres://localhost/app > schema.sql', 'for PostgreSQL']] },
  scaffold: { examples: [['scaffold laravel', "in the application's folder"]] },
  'scaffold laravel': { examples: [['scaffold laravel ../app', 'for an application in another folder']] },
  worker: {
    examples: [['worker --queue redis://localhost', 'with the config of the run']],
    common: ['--queue', '--target', '--out'],
  },
};
