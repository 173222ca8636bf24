import type { Plugin } from '../../src/plugin-kit.ts';

// What the audit says of plugins of one kind.

export const BUILDER_AUDIT = {
  data: 'carried',
  note: 'Its pages become plain HTML. Layout and styling stay behind.',
} as const;

export const LANGUAGES_AUDIT = {
  data: 'carried',
  note: 'Languages become locale and translation_group. String translations stay behind.',
} as const;

export const RULES_AUDIT = { data: 'carried', note: 'Its rules become redirects.' } as const;

export function seoAudit(ofRedirects: string): Plugin['audit'] {
  return { data: 'carried', note: `Titles, descriptions and robots become columns${ofRedirects}` };
}

export const CODE_AUDIT = {
  data: 'carried',
  note: 'Its samples become code blocks that name their language.',
} as const;
