const CODES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39], cyan: [36, 39] };

/** Pad and escape a text first: the codes have no width, and escaping would remove them. */
export type Colours = Record<keyof typeof CODES, (text: string) => string>;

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
  const entries = Object.entries(CODES).map(([name, [on, off]]) => [
    name,
    (text: string): string => (isOn && text ? `\u001B[${on}m${text}\u001B[${off}m` : text),
  ]);
  return Object.fromEntries(entries);
}
