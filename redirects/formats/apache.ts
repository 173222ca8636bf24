import type { Format } from '../export/format.ts';
import { modRewrite, type TableStep, variable } from '../export/mod-rewrite.ts';
import { serverProgram, withVariables } from '../export/server-program.ts';

/** A line of a text map holds 1,024 bytes. */
const LONGEST_LINE = 1000;

const MAPS = [
  // biome-ignore lint/suspicious/noTemplateCurlyInString: Apache's own syntax for a Define
  'RewriteMap etl "txt:${ETL_FOLDER}/apache-map.txt"',
  'RewriteMap etl_lower int:tolower',
  'RewriteMap etl_escape int:escape',
];

export const apache: Format = function* (context) {
  const refuses = ({ matchType }: { matchType: string }, bytes: number): string | undefined =>
    matchType === 'exact' && bytes > LONGEST_LINE ? 'it is too long for a line of a RewriteMap' : undefined;
  const program = serverProgram(context, { refuses });
  context.note('In the virtual host: Define ETL_FOLDER as this folder, then Include apache-vhost.conf.');

  const tables = new Set(program.steps.flatMap((step) => ('entries' in step ? step.entries : [])));
  function* mapLines(): Iterable<string> {
    for (const entries of tables) for (const [key, result] of entries()) yield `${escapeAsApache(key)} ${result}`;
  }
  yield ['apache-map.txt', mapLines()];
  yield ['apache-vhost.conf', modRewrite(program, MAPS, lookUp)];
};

function lookUp({ name, input }: TableStep): string[] {
  const key = `\${etl_escape:\${etl_lower:${withVariables(input, variable)}}}`;
  return [`RewriteRule ^ - "[E=ETL_${name.toUpperCase()}:\${etl:${key}}]"`];
}

/** What `int:escape` makes of a key, which may hold no space. */
function escapeAsApache(key: string): string {
  return key.replace(/[^\w$.+!*'(),:;@&=/~-]/gu, (character) => encodeURIComponent(character).toLowerCase());
}
