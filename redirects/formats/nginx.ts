import { type Format, GENERATED } from '../export/format.ts';
import { type Program, type Step, serverProgram, withVariables } from '../export/server-program.ts';
import { gradualHttp, gradualPlan, gradualServer } from './nginx-gradual.ts';

const GIVEN: Record<string, string> = { uri: '$request_uri', path: '$uri', query: '$args' };
/** nginx reads a string of the configuration into a buffer of 4,096 bytes. */
const LONGEST_STRING = 3000;

export const nginx: Format = function* (context) {
  const { gradual, uploadsUrl } = context;
  const plan = gradual ? gradualPlan(context.plan, gradual) : context.plan;
  const program = serverProgram(
    { ...context, plan },
    { refuses: (_, bytes) => (bytes > LONGEST_STRING ? 'it is too long for nginx' : undefined) },
  );
  context.note(
    'Include nginx-http.conf in the http block, before any other map, and nginx-server.conf in the server block.',
  );

  yield ['nginx-http.conf', http(program, gradual ? gradualHttp(gradual, uploadsUrl) : [])];
  yield ['nginx-server.conf', [...server(program), ...(gradual ? gradualServer() : [])]];
};

function* http({ steps, entries, longestKey }: Program, extra: string[]): Iterable<string> {
  const powerOfTwo = (least: number): number => 2 ** Math.ceil(Math.log2(least));
  yield `# ${GENERATED}`;
  yield `map_hash_max_size ${powerOfTwo(Math.max(2048, entries * 2))};`;
  yield `map_hash_bucket_size ${powerOfTwo(Math.max(1024, longestKey * 4))};`;
  for (const step of steps) yield* map(step);
  yield* extra;
}

function* map(step: Step): Iterable<string> {
  const input = quoted(withVariables(step.input, (name) => GIVEN[name] ?? `$etl_${name}`));
  yield* ['', ...(step.comment ? [`# ${step.comment}`] : []), `map ${input} $etl_${step.name} {`];
  if ('entries' in step) for (const [key, result] of step.entries()) yield `  ${quoted(key)} ${quoted(result)};`;
  else {
    for (const [regex, result] of step.cases) yield `  ${quoted(`~*${regex}`)} ${quoted(result)};`;
    if (step.keepsInput) yield `  default ${input};`;
  }
  yield '}';
}

function server({ statuses }: Program): string[] {
  return [
    `# ${GENERATED}`,
    'set $etl_answer $etl_status;',
    'if ($etl_location = $request_uri) { set $etl_answer ""; }',
    ...statuses.map(
      (status) => `if ($etl_answer = ${status}) { return ${status}${status < 400 ? ' $etl_location' : ''}; }`,
    ),
  ];
}

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
}
