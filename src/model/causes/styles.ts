import type { Explanations } from './explanation.ts';

export const STYLES = {
  'unknown-preset': {
    category: 'content',
    title: 'Colours, sizes and spacings that content.css does not know',
    advice:
      "The old theme defined them. Set content.themeJson in the config to the theme's theme.json, or to one that lists them.",
  },
  'damaged-theme-json': {
    category: 'content',
    title: "A theme's theme.json that cannot be read",
    advice: 'Its presets are not in content.css. Set content.themeJson in the config to a sound copy.',
  },
  'own-stylesheet': {
    category: 'content',
    title: 'A stylesheet that was not replaced',
    advice: 'The file that content.stylesheet names is not from wp-etl. Remove it, or name another.',
  },
} satisfies Explanations;
