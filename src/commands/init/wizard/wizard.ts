import { existsSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { intro, outro } from '@clack/prompts';
import type { Command } from 'commander';
import { type Flags, outOf } from '../../../config/flags.ts';
import { readEnvironment } from '../../../config/laravel-env.ts';
import { attempt, isFolder } from '../../../support/folder-tree.ts';
import { once } from '../../../support/once.ts';
import { cacheIn } from '../../../support/workspace.ts';
import { runNext, sayNext } from '../../next/say-next.ts';
import { DRY_RUN, towardsRun } from '../../next/steps.ts';
import { closingText, todosIn } from '../closing-text.ts';
import { configText } from '../config-text.ts';
import { afterInit, decide } from '../init.ts';
import { writeConfig } from '../write-config.ts';
import { askFiles } from './ask-files.ts';
import { askOldSite } from './ask-old-site.ts';
import { askSource } from './ask-source.ts';
import { askTarget } from './ask-target.ts';
import { lookNearby } from './nearby.ts';
import { askPlace, choose, stop, tell } from './prompts.ts';
import { siteText } from './site-text.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Every question comes before anything is written, so that the user can leave at each. */
export async function runWizard(command: Command, given: Flags, usualPath: string): Promise<void> {
  intro('wp-etl: move a WordPress site');
  const path = existsSync(usualPath) ? await askConfigPath(usualPath) : usualPath;
  if (!path) {
    outro(`${usualPath} is left as it is.`);
    return sayNext(command, await towardsRun(given));
  }
  const replaces = existsSync(path);
  const keepWorkingFiles = undoOnExit(outOf(given, {}));
  const nearby = once(lookNearby);

  const { survey, ...source } = await askSource(given, nearby);
  tell('success', siteText(survey));
  const oldSite = await askOldSite(source.flags, survey);
  const files = await askFiles(source.flags, survey, nearby);
  const { flags, target } = await askTarget({
    ...source.flags,
    ...files,
    config: path === usualPath ? given.config : path,
  });
  const isForLaravel = flags.target === undefined && existsSync('artisan');
  const parts = { ...decide({ flags, target, inventory: survey.inventory }), isForLaravel, ...oldSite };
  const next = afterInit(parts, readEnvironment());

  const isRemote = /^https?:/i.test(String(flags.source));
  const choices = [
    {
      value: true,
      label: 'Yes, and start a dry run',
      hint: isRemote ? 'asks the site again' : parts.oldSite ? 'asks the old site' : 'writes only a report',
    },
    { value: false, label: 'Yes' },
  ];
  // A draft may not run before its open points are settled.
  if (todosIn(configText(parts)) > 0) choices.reverse();
  const canRehearse = next.name === DRY_RUN.name && !target.failure;
  const rehearses = await choose<boolean | null>(`${replaces ? 'Replace' : 'Write'} ${path}?`, [
    ...choices.filter(({ value }) => canRehearse || !value),
    { value: null, label: 'No, stop here' },
  ]);
  if (rehearses === null) stop();

  const lines = closingText(parts, writeConfig(path, parts, replaces), readEnvironment())
    .trimEnd()
    .split('\n');
  keepWorkingFiles();
  if (lines.length > 1) tell('info', lines.slice(0, -1).join('\n'));
  outro(lines.at(-1));
  return rehearses ? runNext(command, next) : sayNext(command, next);
}

/** Nothing, to keep the config and stop. */
async function askConfigPath(existing: string): Promise<string | undefined> {
  const chosen = await choose(`${existing} exists. What now?`, [
    { value: 'keep', label: 'Keep it, and stop' },
    { value: 'other', label: 'Write another config beside it' },
    { value: 'replace', label: 'Replace it', hint: 'after the last question' },
  ]);
  if (chosen !== 'other') return chosen === 'replace' ? existing : undefined;
  return askPlace('Its name', {
    example: 'other.config.ts',
    isDefault: true,
    objection(name) {
      if (existsSync(name)) return 'That exists too.';
      if (!isFolder(dirname(name))) return 'There is no such folder.';
      return /\.m?[jt]s$/.test(name) ? undefined : 'It has to end in .ts or .js.';
    },
  });
}

/** The source is read into `<out>/.etl`, where a dry run finds it again. Gives the function that lets that stay. */
function undoOnExit(out: string): () => void {
  const missing: string[] = [];
  for (let folder = resolve(cacheIn(out)); !existsSync(folder); folder = dirname(folder)) missing.push(folder);
  const undo = (): void => {
    const [cache, ...above] = missing;
    if (cache) attempt(() => rmSync(cache, { recursive: true, force: true }));
    if (above[0]) attempt(() => rmSync(join(out, '.gitignore')));
    for (const folder of above) attempt(() => rmdirSync(folder));
  };
  process.on('exit', undo);
  for (const signal of SIGNALS) process.on(signal, stop);
  return () => {
    process.off('exit', undo);
    for (const signal of SIGNALS) process.off(signal, stop);
  };
}
