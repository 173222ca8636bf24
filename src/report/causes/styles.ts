import type { Explanations } from '../../model/explanation.ts';

export const STYLES = {
  'unknown-preset': {
    category: 'content',
    title: 'Theme colours, sizes and spacings that are missing from content.css',
    advice:
      "The old theme defined them. Set content.themeJson in etl.config.ts to the theme's theme.json, or to one that lists them.",
  },
  'damaged-theme-json': {
    category: 'content',
    title: "A theme's theme.json that cannot be read",
    advice: 'Its presets are missing from content.css. Set content.themeJson in etl.config.ts to an undamaged copy.',
  },
  'own-stylesheet': {
    category: 'content',
    title: 'A stylesheet that was not replaced',
    advice: 'The file that content.stylesheet names was not written by wp-etl. Remove it, or name another file.',
  },
} satisfies Explanations;
