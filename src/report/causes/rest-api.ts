import type { Explanations } from '../../model/explanation.ts';

export const REST_API = {
  'api-limits': {
    category: 'source',
    title: 'The source is the REST API',
    advice:
      "It gives no passwords, so users need a password reset. It also lacks former slugs, most custom fields, and plugins' settings and tables, such as SEO titles and redirects. A backup or a SQL dump has all of these. etl verify --old-site compares the result with the running site.",
    owner: {
      concern: 'loss',
      text: 'The site was read over the web, which does not give passwords, former addresses, most custom fields or SEO settings. Can you supply a backup of the site?',
    },
  },
  'public-api-limits': {
    category: 'source',
    title: 'The source is the REST API, read as a visitor',
    advice:
      'It gives only what is public, as WordPress rendered it: no drafts, menus, emails, roles, passwords or former slugs, and few custom fields. Dynamic blocks stay as they looked today. Set WP_APP_PASSWORD to get more, or use a backup or a SQL dump, which has everything.',
    owner: {
      concern: 'loss',
      text: 'Only what visitors can see was read: no drafts, menus, logins or former addresses. Can you supply a backup of the site?',
    },
  },
  'api-hidden-type': {
    category: 'source',
    title: 'Post types and taxonomies that are in the sitemap, but not in the REST API',
    advice:
      'They are not migrated, and their addresses get no redirects. Register them with show_in_rest, or use a backup, a dump or an export.',
    owner: {
      concern: 'loss',
      text: 'This content could not be read over the web, and is not on the new site. Can you supply a backup of the site?',
    },
    needsDecision: true,
  },
  'api-unlisted': {
    category: 'source',
    title: 'Posts that are in the sitemap, but not in the REST API',
    advice:
      'They are not migrated. A plugin filters the list, for example by language. Use a backup, a dump or an export.',
    owner: {
      concern: 'loss',
      text: 'They could not be read over the web, and are not on the new site. Can you supply a backup of the site?',
    },
    needsDecision: true,
  },
  'api-refused': {
    category: 'source',
    title: 'Parts of the REST API that the site refused',
    advice:
      "Their content is missing. Use an administrator's application password, and check whether a security plugin blocks these routes.",
    owner: {
      concern: 'loss',
      text: 'The old site refused to give this content, so it is not on the new site. Can you supply a backup of the site?',
    },
    needsDecision: true,
  },
  'api-shortfall': {
    category: 'source',
    title: 'Records that the REST API counted, but did not return',
    advice:
      'They are not migrated. WordPress leaves out what the caller may not see, such as the pictures and comments of an unpublished post.',
  },
  'api-changing': {
    category: 'source',
    title: 'Lists that kept changing while they were read',
    advice: 'A record may be missing. Run again when nobody is editing.',
  },
  'api-unread': {
    category: 'source',
    title: 'Terms, users and comments for which the REST API returned an error',
    advice: "They are not migrated. The old server's PHP error log says why.",
    owner: {
      concern: 'loss',
      text: 'The old site failed to give them, so they are not on the new site. Can you supply a backup of the site?',
    },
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
      'Their stored content is empty, because a plugin builds them from data that the REST API does not return. Check each with etl preview.',
  },
  'api-protected': {
    category: 'privacy',
    title: 'Password-protected posts',
    advice:
      'The REST API gives a visitor neither their text nor their password, so each is private and empty. Set WP_APP_PASSWORD to migrate them.',
    owner: {
      concern: 'loss',
      text: 'Their text could not be read without a login, so they are empty and private. Can you supply a backup of the site?',
    },
    needsDecision: true,
  },
} satisfies Explanations;
