import { styleText } from 'node:util';

const NAMES = ['bold', 'dim', 'red', 'green', 'yellow', 'cyan'] as const;

/** Pad and escape a text first: the codes have no width, and escaping would remove them. */
export type Colours = Record<(typeof NAMES)[number], (text: string) => string>;

export const NO_COLOURS = colours(false);

/** As in Node, FORCE_COLOR beats NO_COLOR, and either beats the kind of stream. */
export function hasColours(stream: { isTTY?: boolean }, env: NodeJS.ProcessEnv = process.env): boolean {
  if (env.FORCE_COLOR !== undefined) return !['0', 'false'].includes(env.FORCE_COLOR);
  return !env.NO_COLOR && !env.NODE_DISABLE_COLORS && env.TERM !== 'dumb' && stream.isTTY === true;
}

export function coloursOf(stream: { isTTY?: boolean }, env: NodeJS.ProcessEnv = process.env): Colours {
  return colours(hasColours(stream, env));
}

function colours(isOn: boolean): Colours {
  const entries = NAMES.map((name) => [
    name,
    (text: string) => (isOn && text ? styleText(name, text, { validateStream: false }) : text),
  ]);
  return Object.fromEntries(entries);
}
