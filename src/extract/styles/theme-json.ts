import { BLOCK_GAP, kebabCase, type Presets, presetName, styleValue } from '../../model/presets.ts';
import { asList, asObject, asText, type Json, type JsonObject } from '../../support/json.ts';

type Pair = [name: string, value: Json | undefined];

/** Where each kind of preset is listed under `settings`, and the key of its value. */
const LISTS = [
  { kind: 'color', group: 'color', list: 'palette', key: 'color' },
  { kind: 'gradient', group: 'color', list: 'gradients', key: 'gradient' },
  { kind: 'font-size', group: 'typography', list: 'fontSizes', key: 'size' },
  { kind: 'spacing', group: 'spacing', list: 'spacingSizes', key: 'size' },
  { kind: 'shadow', group: 'shadow', list: 'presets', key: 'shadow' },
  { kind: 'border-radius', group: 'border', list: 'radiusSizes', key: 'size' },
  { kind: 'dimension', group: 'dimensions', list: 'dimensionSizes', key: 'size' },
];
const DEEPEST_CUSTOM = 10;
const MOST_STEPS = 10;

/** The presets of a theme.json, or of the global styles, which have its form. What is no plain value is left out. */
export function presetsIn(themeJson: JsonObject): Presets {
  const settings = asObject(themeJson.settings);
  const gap = asObject(asObject(themeJson.styles).spacing).blockGap;
  const pairs: Pair[] = [
    ...spacingScale(asObject(asObject(settings.spacing).spacingScale)),
    // The sheet has one set of names, in which those of a single block give way.
    ...[...Object.values(asObject(settings.blocks)).map(asObject), settings].flatMap(listed),
    ...custom('--wp--custom', asObject(settings.custom), 0),
    [BLOCK_GAP, gap],
  ];
  return Object.fromEntries(
    pairs.flatMap(([name, stored]) => {
      const value = typeof stored === 'boolean' ? undefined : styleValue(stored);
      return value && !name.endsWith('--') ? [[name, value]] : [];
    }),
  );
}

function listed(settings: JsonObject): Pair[] {
  return LISTS.flatMap(({ kind, group, list, key }) => {
    const stored = asObject(settings[group])[list];
    // The global styles keep a list for each origin.
    const origins = Array.isArray(stored)
      ? [stored]
      : ['default', 'theme', 'custom'].map((one) => asObject(stored)[one]);
    return origins
      .flatMap((origin) => asList(origin).map(asObject))
      .map((preset): Pair => {
        const value = kind === 'font-size' ? fontSize(preset) : preset[key];
        return [presetName(kind, kebabCase(asText(preset.slug))), value];
      });
  });
}

/** A fluid size grows with the window, from a phone's width to a desktop's. */
function fontSize({ size, fluid }: JsonObject): Json | undefined {
  const [min, max] = [asText(asObject(fluid).min), asText(asObject(fluid).max)];
  const [least, most] = [pixels(min), pixels(max)];
  if (!(least < most)) return typeof size === 'number' ? `${size}px` : size;
  return `clamp(${min}, ${min} + (100vw - 320px) * ${Number(((most - least) / 1000).toFixed(5))}, ${max})`;
}

function pixels(length: string): number {
  const [, number, unit] = /^([\d.]+)(px|r?em)$/.exec(length) ?? [];
  return Number(number) * (unit === 'px' ? 1 : 16);
}

/** Sizes around the middle one, `50`, which a theme describes instead of listing them. */
function spacingScale(scale: JsonObject): Pair[] {
  if (Object.keys(scale).length === 0) return [];
  const { operator = '*', increment = 1.5, steps = 7, mediumStep = 1.5, unit = 'rem' } = scale;
  const count = Math.min(Number(steps) || 0, MOST_STEPS);
  const below = Math.min(Math.ceil(count / 2) - 1, 4);
  return Array.from({ length: count }, (_, at) => at - below).flatMap((step): Pair[] => {
    const [middle, by] = [Number(mediumStep), Number(increment)];
    const size = operator === '+' ? middle + by * step : middle * by ** step;
    return size > 0 ? [[presetName('spacing', String(50 + 10 * step)), Number(size.toFixed(2)) + asText(unit)]] : [];
  });
}

function custom(prefix: string, values: JsonObject, depth: number): Pair[] {
  return Object.entries(values).flatMap(([key, value]): Pair[] => {
    const name = `${prefix}--${kebabCase(key)}`;
    if (typeof value !== 'object') return [[name, value]];
    return depth < DEEPEST_CUSTOM ? custom(name, asObject(value), depth + 1) : [];
  });
}
