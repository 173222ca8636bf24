import { GENERATED } from './format.ts';
import { type Program, type Step, withVariables } from './server-program.ts';

// What the Apache and the .htaccess formats share: they differ only in how a key is looked up.

export type TableStep = Extract<Step, { entries: unknown }>;

/** Lines of mod_rewrite, which can be counted without being held. */
export type Lines = () => Iterable<string>;

const GIVEN: Record<string, string> = { path: '%{REQUEST_URI}', query: '%{QUERY_STRING}' };

export function variable(name: string): string {
  return GIVEN[name] ?? `%{ENV:ETL_${name.toUpperCase()}}`;
}

export function* modRewrite(
  { steps, statuses }: Program,
  maps: string[],
  lookUp: (step: TableStep) => Iterable<string>,
): Iterable<string> {
  function* body(): Iterable<string> {
    yield 'RewriteCond %{THE_REQUEST} "^\\S+ (?:https?://[^/ ]+)?(\\S*)"';
    yield 'RewriteRule ^ - [E=ETL_URI:%1]';
    for (const step of steps) {
      yield* ['', ...(step.comment ? [`# ${step.comment}`] : [])];
      yield* 'entries' in step ? lookUp(step) : choose(step);
    }
    yield '';
    for (const status of statuses) yield* answer(status);
  }
  yield* [`# ${GENERATED}`, 'RewriteEngine On', ...maps, '', '# Only for the request that the visitor made'];
  yield* skipIf(['RewriteCond %{ENV:REDIRECT_STATUS} . [OR]', 'RewriteCond %{IS_SUBREQ} =true'], body);
}

export function* skipIf(conditions: string[], lines: Lines): Iterable<string> {
  let rules = 0;
  for (const line of lines()) if (line.startsWith('RewriteRule')) rules++;
  if (rules > 0) yield* [...conditions, `RewriteRule ^ - [S=${rules}]`];
  yield* lines();
}

/** Sets a variable if the input matches. */
export function setIf(input: string, regex: string, name: string, result: string, flags = ''): string[] {
  const value = result.replace(/[%\\]/g, '\\$&').replace(/\$(\d)/g, '%$1');
  const condition = `RewriteCond "${withVariables(input, variable)}" "(?:${regex.replace(/\\?"|\\./g, (text) => (text.endsWith('"') ? '\\x22' : text === '\\\\' ? '\\x5c' : text))})" [NC]`;
  // A comma would end the flag, so such a value reaches it as a match.
  const [pass, written] = value.includes(',') ? [[`RewriteCond "${value}" (.*)`], '%1'] : [[], value];
  return [condition, ...pass, `RewriteRule ^ - "[E=ETL_${name.toUpperCase()}:${written}${flags}]"`];
}

function* choose({ name, input, cases, keepsInput }: Exclude<Step, TableStep>): Iterable<string> {
  if (keepsInput) yield `RewriteRule ^ - [E=ETL_${name.toUpperCase()}:${withVariables(input, variable)}]`;
  for (const [position, [regex, result]] of cases.entries()) {
    const later = cases.length - position - 1;
    yield* setIf(input, regex, name, result, later > 0 ? `,S=${later}` : '');
  }
}

function answer(status: number): string[] {
  const isChosen = `RewriteCond ${variable('status')} =${status}`;
  if (status >= 400) return [isChosen, `RewriteRule ^ - [R=${status},L]`];
  const isElsewhere = `RewriteCond "${variable('uri')} ${variable('location')}" "!^(\\S*) \\1$"`;
  // Apache distrusts a target whose start or question mark comes from a variable, so those are spelled out.
  return ['/', 'http'].flatMap((start) =>
    [
      ['([^?]*)\\?(.*)', '%1?%2'],
      ['(.*)', '%1'],
    ].flatMap(([rest, target]) => [
      isChosen,
      isElsewhere,
      `RewriteCond ${variable('location')} ^${start}${rest} [NC]`,
      `RewriteRule ^ ${start}${target} [R=${status},NE,QSD,L]`,
    ]),
  );
}
