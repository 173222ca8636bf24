import type { Command } from 'commander';
import { FORMAT_NAMES } from '../../../redirects/summaries.ts';
import { addSource, addSourceOptions, list, listOf, webAddress, wholeNumber } from '../options.ts';

export function addRedirectsCommands(program: Command): void {
  const redirects = program.command('redirects').description('export, try and check the redirects');
  const command = (name: string, description: string, add = addSource): Command =>
    add(redirects.command(name).description(description)).option(
      '--target <database>',
      "the migrated database or Markdown site (default: the config's, or out/site.sqlite)",
    );
  // Loaded on use, so that --help answers at once.
  const actions = (): Promise<typeof import('./actions.ts')> => import('./actions.ts');

  command('export', 'write redirect maps and sitemaps; exits 1 on a loop or a dead destination')
    .optionsGroup('Result:')
    .requiredOption(
      '--format <names>',
      `all, or any of ${FORMAT_NAMES.join(', ')}`,
      listOf('formats', [...FORMAT_NAMES, 'all']),
    )
    .option('--out <folder>', 'where the files go', 'out/redirects')
    .option(
      '--base-url <url>',
      "the new site's address, for sitemaps and cloudflare-bulk (default: the old one)",
      webAddress,
    )
    .option('--json', 'print the result as one JSON object')
    .optionsGroup('Moving one section at a time, with nginx:')
    .option('--sections <paths>', 'the parts of the new site that are live, such as /blog,/about', list)
    .option('--app <url>', 'where nginx reaches the new application', webAddress)
    .option('--wordpress <url>', 'where nginx reaches WordPress', webAddress)
    .action(async (_source, flags, self) => (await actions()).exportAction(flags, self));

  command('resolve', 'say where each URL on stdin leads, as one JSON line each').action(async (_source, flags) =>
    (await actions()).resolveAction(flags),
  );

  command('check', 'list the real URLs that would end in 404, most visited first', addSourceOptions)
    .argument('[source]', 'a backup, a dump or another source to take the redirects from (default: the target)')
    .argument('[files...]', "Search Console's zip or CSV, sitemaps, access logs or lists of URLs (default: stdin)")
    .optionsGroup('Result:')
    .option('--base-url <url>', 'ask the running site instead', webAddress)
    .option('--concurrency <number>', 'requests at once', wholeNumber(1), 8)
    .option('--json', 'print the result as one JSON object')
    .action(async (_source, _files, _flags, self) => (await actions()).checkAction(self));
}
