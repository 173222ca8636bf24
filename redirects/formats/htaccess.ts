import type { Format } from '../export/format.ts';
import { modRewrite, setIf, skipIf, type TableStep, variable } from '../export/mod-rewrite.ts';
import { serverProgram } from '../export/server-program.ts';

/** Apache reads a line of an .htaccess into 8,192 bytes, and an escaped byte takes four. */
const LONGEST_RULE = 2000;
const MANY_ADDRESSES = 2000;

/** For shared hosts, which allow no RewriteMap: each address is a rule of its own. */
export const htaccess: Format = function* (context) {
  const program = serverProgram(context, {
    refuses: (_, bytes) => (bytes > LONGEST_RULE ? 'it is too long for a line of an .htaccess' : undefined),
  });
  context.note("Put these lines at the top of the .htaccess in the site's root folder.");
  if (program.entries > MANY_ADDRESSES)
    context.note(
      'Apache reads an .htaccess for every request, and this one is long: prefer --format apache or the middleware.',
    );
  yield ['.htaccess', modRewrite(program, [], lookUp)];
};

function lookUp({ name, input, entries, needs }: TableStep): Iterable<string> {
  function* rules(): Iterable<string> {
    for (const [key, result] of entries()) yield* setIf(input, `^${literal(key)}$`, name, result);
  }
  return needs ? skipIf([`RewriteCond ${variable(needs)} ^$`], rules) : rules();
}

function literal(key: string): string {
  return key.replace(/[^\w/=&-]/gu, (character) =>
    /[.?]/.test(character) ? `\\${character}` : Buffer.from(character).toString('hex').replace(/../g, '\\x$&'),
  );
}
