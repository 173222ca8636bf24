import { decodeAttribute } from '../html/open-tag.ts';
import { Markup } from '../html/tokens.ts';
import { BLOCKS, names, VOID } from './element-kinds.ts';
import { endOfName, readAttributes } from './start-tag.ts';

export interface Tag {
  name: string;
  isEnd: boolean;
  closesItself: boolean;
  /** Shared by all elements with the same start tag. */
  attributes: Readonly<Record<string, string | undefined>>;
  /** May be less than its token's, as where that is a whole script or style. */
  length: number;
}

/** The engine compares and looks up a constant much sooner than a slice of the post. */
const KNOWN_NAMES = new Map(
  Object.keys(
    Object.fromEntries(
      [
        ...BLOCKS,
        ...VOID,
        ...names(
          'a b code em i span strong alt class decoding height href id loading rel sizes src srcset style width',
        ),
      ].map((name) => [name, 0]),
    ),
  ).map((name) => [name, name]),
);

/** The tag with which a token starts, outside `svg` and `math`. */
export const tagOf = Markup.reading(({ written }) => readTag(written, false));

/** Nothing reads a `data-` attribute, and a mark's settings are mostly entities, so decoding them would be wasted. */
export function staysEncoded(attribute: string): boolean {
  return attribute.startsWith('data-');
}

export function opensTag(text: string): boolean {
  return /^<\/?[a-z]/i.test(text);
}

/** The tag with which a text starts, unless it never ends. In `svg` and `math`, which are foreign, names keep their case. */
export function readTag(written: string, isForeign: boolean): Tag | undefined {
  if (!opensTag(written)) return undefined;
  const isEnd = written[1] === '/';
  const nameEnd = endOfName(written, isEnd ? 2 : 1);
  const typed = written.slice(isEnd ? 2 : 1, nameEnd);
  const name = KNOWN_NAMES.get(typed) ?? (isForeign && /^[a-z]/.test(typed) ? typed : typed.toLowerCase());

  const attributes: Record<string, string | undefined> = {};
  const rest = readAttributes(written, nameEnd, (key, value) => {
    const attribute = KNOWN_NAMES.get(key) ?? (isForeign || name === 'svg' ? key : key.toLowerCase());
    attributes[attribute] ??= staysEncoded(attribute) ? value : decodeAttribute(value);
  });
  return rest && { name, isEnd, closesItself: rest.closesItself, attributes, length: rest.end };
}
