import { join } from 'node:path';
import { type Flags, outOf } from '../../../config/flags.ts';
import { readEnvironment } from '../../../config/laravel-env.ts';
import { withoutPassword } from '../../../support/connections/without-password.ts';
import { type FoundTarget, findTarget } from '../find-target.ts';
import { type Project, recogniseProjects } from '../project.ts';
import { agrees, askPlace, type Choice, choose, refusal, tell } from './prompts.ts';

type Answer = { flags: Flags; target: FoundTarget };
/** Gives the value of --target, or nothing for the one that a run takes by itself. */
type Follow = () => Promise<string | undefined> | string | undefined;

/** Asks until a target can be used, or is wanted anyway. */
export async function askTarget(given: Flags): Promise<Answer> {
  const projects = recogniseProjects();
  const expectsTables = projects.some(({ name }) => name === 'Prisma' || name === 'Drizzle');
  const file = join(outOf(given, {}), 'site.sqlite');
  const isFileTheDefault = !readEnvironment().DB_CONNECTION && !projects.some(({ name }) => name === 'Laravel');
  const choices: Choice<Follow>[] = [
    ...projects.map((project) => ({ value: () => project.target, ...describe(project) })),
    {
      value: () => (isFileTheDefault ? undefined : file),
      label: 'A new SQLite database',
      hint: `${file}, to look at first`,
    },
    {
      value: async () => `markdown:${await askPlace('Its folder', { example: 'site', isDefault: true })}`,
      label: 'A folder of Markdown files',
    },
    {
      value: () => askPlace('Its URL or path', { example: 'postgres://…, mysql://…, a SQLite file or env:VARIABLE' }),
      label: 'Another database',
      hint: 'with your own tables, or empty',
    },
  ];

  const take = async (flags: Flags): Promise<Answer | undefined> => {
    // Read anew, since the user may have mended .env meanwhile.
    const target = await findTarget(flags, readEnvironment()).catch(refusal);
    if (!target) return undefined;
    const lacksTables = expectsTables && target.isEmpty && flags.target !== file;
    if (!target.failure && !lacksTables) return { flags, target };
    tell(
      'warn',
      target.failure ?? "That database has no tables. Run your application's migrations, and choose it again.",
    );
    const question = target.failure
      ? 'Note it in the config anyway?'
      : "Or use it as it is, with wp-etl's default tables?";
    return (await agrees(question, false)) ? { flags, target } : undefined;
  };
  let answer = given.target === undefined ? undefined : await take(given);
  while (!answer) {
    const follow = await choose('Where should the site go?', choices);
    answer = await take({ ...given, target: await follow() });
  }
  return answer;
}

function describe({ name, target = '' }: Project): { label: string; hint: string } {
  if (name === 'Laravel') return { label: 'This Laravel application', hint: 'the database in its .env' };
  if (name === 'Astro' || name === 'Hugo') return { label: `This ${name} site`, hint: 'as Markdown files' };
  return { label: `This ${name} project`, hint: `${withoutPassword(target)}, with a mapping to its tables` };
}
