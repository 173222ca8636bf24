import { parseEnv } from 'node:util';

export type Environment = Record<string, string | undefined>;

const NAME = String.raw`(?:export[ \t]+)?["']?(?<name>[\w.]+)["']?`;
const VALUE = String.raw`'(?<single>[^'\n]*)'|"(?<double>(?:[^"\\]|\\["\\$fnrtv])*)"|(?<bare>[^\s#'"][^\s#]*)?`;
/** What phpdotenv accepts. Only a value in double quotes may go on over several lines. */
const ENTRY = new RegExp(String.raw`^[ \t]*${NAME}[ \t]*=[ \t]*(?:${VALUE})[ \t]*(?:#.*)?$`, 'gm');
const ESCAPES: Record<string, string> = { f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/**
 * The variables of a `.env` as phpdotenv reads them, under those of the process. An entry that it would refuse, such as
 * `NAME=two words`, is read as Node reads it, since the file may be another kind of application's.
 */
export function parseDotenv(text: string, outer: Environment): Environment {
  const lines = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const lenient = parseEnv(lines.replace(ENTRY, '')) as Environment;
  const found: Environment = {};
  const variable = (whole: string, name: string): string => outer[name] ?? found[name] ?? lenient[name] ?? whole;
  const expand = (value: string): string => value.replace(/\$\{([\w.]+)\}/g, variable);
  const unescaped = (value: string): string =>
    value.replace(/\\(.)|\$\{([\w.]+)\}/g, (whole, escaped, name) =>
      escaped ? (ESCAPES[escaped] ?? escaped) : variable(whole, name),
    );

  for (const { groups: { name = '', single, double, bare = '' } = {} } of lines.matchAll(ENTRY))
    found[name] = single ?? (double === undefined ? expand(bare) : unescaped(double));
  const others = Object.entries(lenient).map(([name, value = '']) => [name, expand(value)]);
  return { ...Object.fromEntries(others), ...found, ...outer };
}
