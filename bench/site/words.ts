import { Random } from './random.ts';

const COMMON =
  `the of and to a in that is was for it with as on be at by this had not are but from or have an they which one
  you were all we when there can it's don't we've I'm`.split(/\s+/);
const SYLLABLES = `ba ken dor mi lo tra ven sul pe ri gon ta shi mar el un quo fen ath ing er ly con pro wil ost ham ble
  ci nu gra ple sto vi an re`.split(/\s+/);
const ODDITIES = [
  'café',
  'naïve',
  'Zürich',
  '--',
  '&amp;',
  '1990s',
  '5x7',
  '12"',
  '50%',
  'well...',
  '[sic]',
  '東京',
  '🙂',
  ':)',
];

const coiner = new Random(0);
const VOCABULARY = coiner.several(20_000, 20_000, () => coiner.several(1, 3, () => coiner.pick(SYLLABLES)).join(''));

/** Letters and spaces only, so it fits anywhere unescaped. */
export function phrase(random: Random, least: number, most: number): string {
  return capitalized(random.several(least, most, () => random.pick(VOCABULARY)).join(' '));
}

export function sentence(random: Random): string {
  const word = (): string => random.pick(random.chance(0.45) ? COMMON : random.chance(0.01) ? ODDITIES : VOCABULARY);
  const text = capitalized(random.several(1, 2, () => random.several(4, 11, word).join(' ')).join(', '));
  return random.chance(0.08) ? `"${text}," said ${phrase(random, 1, 2)}.` : text + (random.chance(0.1) ? '?' : '.');
}

export function slugOf(text: string): string {
  return text.toLowerCase().replaceAll(' ', '-');
}

function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
