// Measures whole runs, and holds them against the project's goals. `npm run bench -- --help` lists the options.
import { availableParallelism, cpus } from 'node:os';
import { Command, Option } from 'commander';
import { listOf, wholeNumber } from '../src/commands/options.ts';
import { messageOf } from '../src/support/errors.ts';
import { CASE_NAMES, type CaseName, measureCases, type Plan, planOf, type Results } from './cases.ts';
import { absenceOf, dropDatabases } from './databases.ts';
import { figureLines, goalLines, SCALE } from './goals.ts';
import type { SiteSize } from './site/outline.ts';
import { generatedSources, ownSource, SOURCE_KINDS, type SourceKind } from './sources.ts';
import { scratchFolder } from './support.ts';

interface Options extends SiteSize {
  source?: string;
  data?: string;
  only?: CaseName[];
  repeat: number;
  scale?: boolean;
  workers?: number;
}

const options = new Command('npm run bench --')
  .option('--posts <number>', 'the size of the generated site', wholeNumber(1), 10_000)
  .option(
    '--users <number>',
    'accounts to add, with 40 rows of meta each; an export holds none of them',
    wholeNumber(0),
    0,
  )
  .option('--seed <number>', 'another number gives another site', wholeNumber(0), 1)
  .option('--data <folder>', 'keep the generated dump and export here, and use them again')
  .option('--scale', `also measure ${SCALE} times the posts, from each kind of source`)
  .addOption(
    new Option(
      '--source <source>',
      'your own dump, export (.xml or .xml.gz) or mysql:// URL, which is only read',
    ).conflicts(['posts', 'users', 'seed', 'data', 'scale']),
  )
  .option(
    '--only <cases>',
    `any of ${CASE_NAMES.join(', ')}; each brings the run that it is compared to`,
    listOf('cases', CASE_NAMES),
  )
  .option('--repeat <number>', 'measure this many times, and take the median', wholeNumber(1), 1)
  .option('--workers <number>', 'passed on to etl run', wholeNumber(0))
  .parse()
  .opts<Options>();

async function bench({
  source,
  data = scratchFolder(),
  only,
  repeat,
  scale,
  workers,
  ...size
}: Options): Promise<void> {
  const own = source === undefined ? undefined : ownSource(source);
  const lackOf = (kind: SourceKind): string | undefined => {
    if (own) return own[kind] ? undefined : '--source is of another kind';
    return kind === 'live' ? absenceOf('mysql') : undefined;
  };
  const plan = planOf(only ?? CASE_NAMES, lackOf, own !== undefined);
  const kinds = SOURCE_KINDS.filter((kind) => plan.cases.has(kind));
  const flags = workers === undefined ? [] : ['--workers', String(workers)];
  const measure = async (plan: Plan, posts: number): Promise<Results> =>
    measureCases(plan, own ?? (await generatedSources({ ...size, posts }, kinds, data)), flags, repeat);
  const titleOf = (posts: number): string =>
    own
      ? 'Your site'
      : `${posts.toLocaleString('en')} posts${size.users ? `, ${size.users.toLocaleString('en')} users` : ''}`;

  const method = [repeat > 1 ? `median of ${repeat}` : 'one run each', 'files skipped', flags.join(' ')].filter(
    Boolean,
  );
  console.log(
    `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}; ${method.join(', ')}`,
  );
  const results = await measure(plan, size.posts);
  print(titleOf(size.posts), figureLines(results));
  const scaled = scale ? await measure(planOf(kinds, lackOf), size.posts * SCALE) : {};
  print(titleOf(size.posts * SCALE), figureLines(scaled));
  print('Goals', goalLines(plan, results, scaled));
  print(
    'Skipped',
    plan.skipped.map((line) => `  ${line}`),
  );
}

function print(title: string, lines: string[]): void {
  if (lines.length > 0) console.log(['', title, ...lines].join('\n'));
}

for (const signal of ['SIGINT', 'SIGTERM'])
  process.once(signal, () => dropDatabases().finally(() => process.exit(130)));
try {
  await bench(options);
} catch (error) {
  console.error(`bench: ${messageOf(error)}`);
  process.exitCode = 1;
} finally {
  await dropDatabases();
}
