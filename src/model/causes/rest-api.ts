import type { Explanations } from './explanation.ts';

export const REST_API = {
  'api-limits': {
    category: 'source',
    title: 'The source is the REST API',
    advice:
      "It gives no passwords, so users need a reset. It also lacks former slugs, most custom fields, and plugins' settings and tables, such as SEO titles and redirects. A backup or a SQL dump has it all. etl verify --old-site compares the result with the running site.",
  },
  'public-api-limits': {
    category: 'source',
    title: 'The source is the REST API, read as a visitor',
    advice:
      'It gives only what is public, as it was rendered: no drafts, menus, emails, roles, passwords or former slugs, and few custom fields. Dynamic blocks stay as they looked today. Set WP_APP_PASSWORD for more, or use a backup or a SQL dump, which has it all.',
  },
  'api-hidden-type': {
    category: 'source',
    title: 'Post types and taxonomies that the sitemap shows and the REST API does not',
    advice:
      'They are not migrated, and their addresses get no redirects. Register them with show_in_rest, or use a backup, a dump or an export.',
    needsDecision: true,
  },
  'api-unlisted': {
    category: 'source',
    title: 'Addresses in the sitemap whose posts the REST API did not give',
    advice:
      'They are not migrated. A plugin filters the list, as some do by language. Use a backup, a dump or an export.',
    needsDecision: true,
  },
  'api-refused': {
    category: 'source',
    title: 'Parts of the REST API that the site refused',
    advice:
      "What they hold is missing. Use an administrator's application password, and look at what a security plugin closes.",
    needsDecision: true,
  },
  'api-shortfall': {
    category: 'source',
    title: 'Records that the REST API counted and did not give',
    advice:
      'They are not migrated. WordPress leaves out what the reader may not see, such as the pictures and comments of an unpublished post.',
  },
  'api-changing': {
    category: 'source',
    title: 'Lists that kept changing while they were read',
    advice: 'A record may be missing. Run again when nobody is editing.',
  },
  'api-unread': {
    category: 'source',
    title: 'Terms, users and comments on which the REST API failed',
    advice: "They are not migrated. The old server's PHP error log says why.",
    needsDecision: true,
  },
  'api-unrendered': {
    category: 'content',
    title: 'Posts that WordPress failed to render',
    advice:
      "Their stored content was converted, but their excerpts and the fields that plugins add are missing. The old server's PHP error log says why.",
    needsDecision: true,
  },
  'api-built': {
    category: 'content',
    title: 'Posts whose content was taken as WordPress rendered it',
    advice:
      'Their stored content is empty, since a plugin builds them from data that the REST API does not give. Look at each in the preview.',
  },
  'api-protected': {
    category: 'privacy',
    title: 'Posts behind a password',
    advice:
      'A visitor gets neither their text nor the password, so each is private and empty. Set WP_APP_PASSWORD to carry them.',
    needsDecision: true,
  },
  'api-unjudged': {
    category: 'privacy',
    title: 'Published posts whose pages fail for a visitor',
    advice:
      'Nothing shows whether they were restricted, so they are private. Mend them in WordPress and run again, or publish them in the new application.',
    needsDecision: true,
  },
} satisfies Explanations;
