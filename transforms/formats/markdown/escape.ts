import { foldSpaces } from '../spaces.ts';
import type { Flavour, Place } from './state.ts';

/** An underscore inside a word is no emphasis. The last three would make a link of an address that was none. */
const ANYWHERE =
  /[\\`*[\]<~{|]|_(?:(?<![a-zA-Z\d]_)|(?![a-zA-Z\d]))|&(?=#?\w{1,32};)|:(?=\/\/)|\.(?<=[wW]{3}\.)|@(?<=[\w.+-]@)/g;
/** Most text has none of them, which this finds out sooner. */
const SUSPECT = /[\\`*[\]<~{|_&@]|:\/|[wW]\./;
const PLAIN_ADDRESS = /^[\w./:%#?=-]+$/;
const LINE_START = /^(?:[#>=:|+-]|\d{1,9}[.)](?= |$))/;
const ENTITY_START = /&(?=#?\w{1,32};)/g;

export function escapeText(text: string, flavour: Flavour, place: Place, isInLink: boolean): string {
  if (!SUSPECT.test(text)) return text;
  return text.replace(ANYWHERE, (character) => {
    switch (character) {
      case '{':
        // Hugo reads a heading's braces as its attributes.
        return flavour === 'mdx' || place === 'heading' ? '\\{' : character;
      case '|':
        return place === 'cell' ? '\\|' : character;
      case ']':
        return isInLink ? '\\]' : character;
      case ':':
      case '.':
      case '@':
        return isInLink ? character : `\\${character}`;
      default:
        return `\\${character}`;
    }
  });
}

/** Keeps text from starting a heading, a list, a quote or a table, and in MDX a statement. */
export function escapeLineStart(text: string, flavour: Flavour): string {
  if (flavour === 'mdx' && /^(?:import|export)(?: |$)/.test(text)) return reference(text) + text.slice(1);
  if (!LINE_START.test(text)) return text;
  return text.replace(LINE_START, (start) => `${start.slice(0, -1)}\\${start.at(-1)}`);
}

/** What stands in a link's or a picture's round brackets. */
export function destination(address: string, title: string | undefined): string {
  if (!title && PLAIN_ADDRESS.test(address)) return address;
  const url = address
    .trim()
    .replace(/[\t\n\r]/g, '')
    .replace(ENTITY_START, '&amp;')
    .replace(/[\p{Cc}<>|`\\]/gu, encodeURIComponent);
  const target = !url || /[ ()]/.test(url) ? `<${url}>` : url;
  if (!title?.trim()) return target;
  return `${target} "${foldSpaces(title)
    .replace(ENTITY_START, '&amp;')
    .replace(/["\\|]/g, '\\$&')}"`;
}

/** The numeric entity of the first character. */
export function reference(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}

/** Puts `first` before the first line, and `rest` before each other that is not empty. */
export function indent(text: string, first: string, rest: string): string {
  return first + text.replace(/\n(?!\n)/g, `\n${rest}`);
}

/** A run of backticks that is longer than any in the code. */
export function fenceFor(code: string, shortest: number): string {
  let length = shortest;
  if (code.includes('`')) for (const [run] of code.matchAll(/`+/g)) length = Math.max(length, run.length + 1);
  return '`'.repeat(length);
}
