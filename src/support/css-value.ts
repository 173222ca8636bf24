const LONGEST_VALUE = 1000;
const PLAIN = /^[\w #%.,()+*/-]+$/;
/** Those that only calculate. `url()` and its kin would load something. */
const FUNCTION =
  /^(?:|var|calc|min|max|clamp|minmax|repeat|rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color(?:-mix)?|light-dark|(?:repeating-)?(?:linear|radial|conic)-gradient)$/i;

/** The text, if it is a colour, a length, a gradient or the like, and cannot end its declaration or load anything. */
export function cssValue(text: string): string | undefined {
  const value = text.replace(/\s+/g, ' ').trim();
  if (value.length > LONGEST_VALUE || !PLAIN.test(value) || /\/\*|\*\//.test(value)) return undefined;
  let depth = 0;
  for (const [, name = '', bracket] of value.matchAll(/([\w-]*)([()]?)/g)) {
    if (bracket === '(' && !FUNCTION.test(name)) return undefined;
    if (bracket) depth += bracket === '(' ? 1 : -1;
    if (depth < 0) return undefined;
  }
  return depth === 0 ? value : undefined;
}
