import type { Redirect } from '../../src/model/records.ts';
import { type Format, GENERATED } from '../export/format.ts';
import { type Program, type Step, serverProgram, withVariables } from '../export/server-program.ts';
import { BEFORE_FINAL_SLASH } from '../patterns.ts';

const GIVEN: Record<string, string> = {
  uri: '{http.request.orig_uri}',
  path: '{http.request.orig_uri.path}',
  query: '{http.request.orig_uri.query}',
  chosen: '{http.vars.etl_chosen}',
};
const MANY_ADDRESSES = 10_000;

export const caddy: Format = function* (context) {
  const program = serverProgram(context, { refuses, capital: '\\p{Lu}' });
  context.note("In the site's block of the Caddyfile: import redirects.caddy.");
  if (program.entries > MANY_ADDRESSES)
    context.note('Caddy tries a map line by line, and this one is long: prefer the middleware.');
  yield ['redirects.caddy', lines(program)];
};

function refuses({ matchType, oldUrl }: Redirect): string | undefined {
  return matchType === 'regex' && /\(\?<?[=!]|\\[1-9]/.test(withoutLookBehind(oldUrl))
    ? "Caddy's patterns can neither look around nor refer back"
    : undefined;
}

/** A final `.*` that is lazy leaves the last slash alone, too. Any other ending may take it into a group. */
function withoutLookBehind(regex: string): string {
  if (!regex.endsWith(BEFORE_FINAL_SLASH)) return regex;
  return `${regex.slice(0, -BEFORE_FINAL_SLASH.length).replace(/(?<=\.[*+])(?=\)*$)/, '?')}/*$`;
}

function* lines({ steps }: Program): Iterable<string> {
  yield `# ${GENERATED}`;
  for (const step of steps) yield* map(step);
  yield* [
    '',
    '# A map is worked out anew wherever it is used, and a variable only once',
    'vars etl_chosen {etl_chosen}',
    '@etl_matched expression `{etl_status} != "" && {etl_location} != {http.request.orig_uri}`',
    // `respond` would come after the site's own `handle` blocks, so `redir` answers 410 and 451 too.
    'redir @etl_matched {etl_location} {etl_status}',
  ];
}

function* map(step: Step): Iterable<string> {
  const input = withVariables(step.input, (name) => GIVEN[name] ?? `{etl_${name}}`);
  const line = (regex: string, result: string): string =>
    `\t\`~(?i)${withoutLookBehind(regex).replaceAll('`', '\\x60')}\` "${result.replace(/\$(\d)/g, '$${$1}')}"`;
  yield* ['', ...(step.comment ? [`# ${step.comment}`] : []), `map "${input}" {etl_${step.name}} {`];
  if ('entries' in step) {
    if (step.needs) yield line('^$|\\?(?:&|$)', '');
    for (const [key, result] of step.entries()) yield line(`^${literal(key)}$`, result);
  } else {
    // Caddy refuses a pattern that it has seen, and only the first could match anyway.
    const cases = step.cases.filter(
      ([regex], position) => step.cases.findIndex(([earlier]) => earlier === regex) === position,
    );
    for (const [regex, result] of cases) yield line(regex, result);
    if (step.keepsInput) yield line('(?s)^(.*)$', '$1');
  }
  yield* ['\tdefault ""', '}'];
}

function literal(key: string): string {
  return key
    .replace(
      /[^\w/=&\u00A1-\u{10FFFF}-]/gu,
      (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
    )
    .replace(/\\x2e/g, '\\.')
    .replace(/\\x3f/g, '\\?');
}
