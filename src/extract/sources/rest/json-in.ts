import { type Json, parseJson } from '../../../support/json.ts';

/** How an answer of the API starts: a list of objects, an empty list or an object. */
const START = /\[\s*[{\]]|\{\s*"/g;
const MOST_TRIES = 20;

/** The JSON in a reply, around which PHP may have printed notices, and a cache its comment. */
export function jsonIn(text: string): Json | undefined {
  const whole = parseJson(text);
  if (whole !== undefined) return typeof whole === 'object' ? whole : undefined;

  for (let from = 0, tries = 0; tries < MOST_TRIES; tries++) {
    START.lastIndex = from;
    const start = START.exec(text)?.index;
    if (start === undefined) break;
    const end = endOf(text, start);
    // What lies within a value that was cut off must not pass for the whole.
    if (end === undefined) break;
    const value = standsAlone(text, start, end) ? parseJson(text.slice(start, end)) : undefined;
    if (value !== undefined) return value;
    from = end;
  }
  return undefined;
}

/** A notice may quote `$list[]`, and a web page may hold JSON in a script. */
function standsAlone(text: string, start: number, end: number): boolean {
  return (
    /(?:^|[>\n\uFEFF])[ \t]*$/.test(text.slice(Math.max(0, start - 200), start)) &&
    /^[ \t\r]*(?:$|\n|<)/.test(text.slice(end, end + 200)) &&
    !/<\/(?:script|body)>/i.test(text.slice(end))
  );
}

function endOf(text: string, start: number): number | undefined {
  let depth = 0;
  let isInString = false;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (isInString && character === '\\') at++;
    else if (character === '"') isInString = !isInString;
    else if (isInString) continue;
    else if (character === '[' || character === '{') depth++;
    else if ((character === ']' || character === '}') && --depth === 0) return at + 1;
  }
  return undefined;
}
