import { cssValue } from '../support/css-value.ts';
import { asText, type Json } from '../support/json.ts';

/** Values by the name of their CSS variable, such as `--wp--preset--color--accent`. Both are safe to print. */
export type Presets = Record<string, string>;

export const BLOCK_GAP = '--wp--style--block-gap';

export const presetName = (kind: string, slug: string): string => `--wp--preset--${kind}--${slug}`;

/** As WordPress spells a slug in classes and variables: `2XLarge` is `2-x-large`. */
export function kebabCase(slug: string): string {
  const words = slug
    .replaceAll("'", '')
    .match(/\d*(?:1st|2nd|3rd|[04-9]th)(?![a-z\d])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g);
  return (words ?? []).join('-').toLowerCase();
}

/** A value of theme.json or of a block's attributes, where `var:preset|spacing|40` stands for a variable. */
export function styleValue(stored: Json | undefined): string | undefined {
  const text = asText(stored);
  return cssValue(text.startsWith('var:') ? `var(--wp--${text.slice(4).split('|').map(kebabCase).join('--')})` : text);
}

export function variablesIn(css: string): string[] {
  // One with a fallback needs no definition.
  return [...css.matchAll(/var\(\s*(--[\w-]+)\s*\)/g)].map(([, name = '']) => name);
}

const slant = (...stops: string[]): string => `linear-gradient(135deg, ${stops.join(', ')})`;

/** What every WordPress has, with those that only the editor's first versions offered. */
const DEFAULTS: Record<string, Record<string, string>> = {
  color: {
    black: '#000000',
    'cyan-bluish-gray': '#abb8c3',
    white: '#ffffff',
    'pale-pink': '#f78da7',
    'vivid-red': '#cf2e2e',
    'luminous-vivid-orange': '#ff6900',
    'luminous-vivid-amber': '#fcb900',
    'light-green-cyan': '#7bdcb5',
    'vivid-green-cyan': '#00d084',
    'pale-cyan-blue': '#8ed1fc',
    'vivid-cyan-blue': '#0693e3',
    'vivid-purple': '#9b51e0',
    'very-light-gray': '#eeeeee',
    'very-dark-gray': '#313131',
  },
  gradient: {
    'vivid-cyan-blue-to-vivid-purple': slant('#0693e3', '#9b51e0'),
    'light-green-cyan-to-vivid-green-cyan': slant('#7adcb4', '#00d082'),
    'luminous-vivid-amber-to-luminous-vivid-orange': slant('#fcb900', '#ff6900'),
    'luminous-vivid-orange-to-vivid-red': slant('#ff6900', '#cf2e2e'),
    'very-light-gray-to-cyan-bluish-gray': slant('#eeeeee', '#a9b8c3'),
    'cool-to-warm-spectrum': slant('#4aeadc', '#9778d1', '#cf2aba', '#ee2c82', '#fb6962', '#fef84c'),
    'blush-light-purple': slant('#ffceec', '#9896f0'),
    'blush-bordeaux': slant('#fecda5', '#fe2d2d', '#6b003e'),
    'luminous-dusk': slant('#ffcb70', '#c751c0', '#4158d0'),
    'pale-ocean': slant('#fff5cb', '#b6e3d4', '#33a7b5'),
    'electric-grass': slant('#caf880', '#71ce7e'),
    midnight: slant('#020381', '#2874fc'),
  },
  'font-size': { small: '13px', normal: '16px', medium: '20px', large: '36px', 'x-large': '42px', huge: '42px' },
  spacing: { 20: '0.44rem', 30: '0.67rem', 40: '1rem', 50: '1.5rem', 60: '2.25rem', 70: '3.38rem', 80: '5.06rem' },
  shadow: {
    natural: '6px 6px 9px #0003',
    deep: '12px 12px 50px #0006',
    sharp: '6px 6px 0 #0003',
    outlined: '6px 6px 0 -3px #fff, 6px 6px #000',
    crisp: '6px 6px 0 #000',
  },
};

export const DEFAULT_PRESETS: Presets = Object.fromEntries(
  Object.entries(DEFAULTS).flatMap(([kind, values]) =>
    Object.entries(values).map(([slug, value]) => [presetName(kind, slug), value]),
  ),
);

/** The classes that apply a preset: `has-<slug>-<ending>`. A longer ending comes before one that it ends in. */
export const PRESET_CLASSES = [
  { ending: 'background-color', kind: 'color', property: 'background-color' },
  { ending: 'border-color', kind: 'color', property: 'border-color' },
  { ending: 'color', kind: 'color', property: 'color' },
  { ending: 'gradient-background', kind: 'gradient', property: 'background-image' },
  { ending: 'font-size', kind: 'font-size', property: 'font-size' },
];

/** Without those that rest on a variable which only the old theme's own CSS defined. */
export function selfContained(presets: Presets): Presets {
  const kept = new Map<string, string>();
  const isKnown = (name: string): boolean => kept.has(name) || (name in DEFAULT_PRESETS && !(name in presets));
  for (let before = -1; before < kept.size; ) {
    before = kept.size;
    for (const [name, value] of Object.entries(presets)) if (variablesIn(value).every(isKnown)) kept.set(name, value);
  }
  return Object.fromEntries(Object.entries(presets).filter(([name]) => kept.has(name)));
}
