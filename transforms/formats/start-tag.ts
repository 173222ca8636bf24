const SPACE = ' \\t\\n\\f\\r';
const NAME = new RegExp(`[^${SPACE}/>]*`, 'y');
/** A value that is never closed runs to the end, and then the tag has none. */
const ATTRIBUTE_OR_END = new RegExp(
  `[${SPACE}/]*(?:>|([^${SPACE}/>][^${SPACE}/>=]*)(?:[${SPACE}]*=[${SPACE}]*(?:"([^"]*)"?|'([^']*)'?|([^${SPACE}>]*)))?)`,
  'y',
);

/** Where the name of a tag ends that starts at `from`. */
export function endOfName(markup: string, from: number): number {
  NAME.lastIndex = from;
  return NAME.test(markup) ? NAME.lastIndex : from;
}

/** Reads the rest of a start tag as browsers do, with the values as they are written. Undefined if the tag never ends. */
export function readAttributes(
  markup: string,
  from: number,
  take: (name: string, value: string) => void,
): { end: number; closesItself: boolean } | undefined {
  ATTRIBUTE_OR_END.lastIndex = from;
  for (let match = ATTRIBUTE_OR_END.exec(markup); match; match = ATTRIBUTE_OR_END.exec(markup)) {
    if (match[1] === undefined) return { end: match.index + match[0].length, closesItself: match[0].includes('/') };
    take(match[1], match[2] ?? match[3] ?? match[4] ?? '');
  }
  return undefined;
}
