import { join } from 'node:path';
import { type Flags, outOf } from '../../../config/flags.ts';
import { openArchives } from '../../../extract/backups/open-archives.ts';
import { type Clues, candidateAt } from '../../../extract/uploads/find-uploads.ts';
import { openGivenUploads } from '../../../extract/uploads/open-uploads.ts';
import { withCleanup } from '../../../support/cleanup.ts';
import { EtlError } from '../../../support/errors.ts';
import { isFolder } from '../../../support/folder-tree.ts';
import { openWorkspace } from '../../../support/workspace.ts';
import { progressOn } from '../../progress.ts';
import type { SiteSurvey } from '../survey-site.ts';
import type { Nearby } from './nearby.ts';
import { askPlace, type Choice, choose, refusal, tell } from './prompts.ts';

type Answer = Pick<Flags, 'uploads' | 'skipFiles'>;

/** Asks only where neither a flag nor the source gives the files. */
export async function askFiles(flags: Flags, survey: SiteSurvey, nearby: () => Promise<Nearby>): Promise<Answer> {
  const { clues, inventory } = survey;
  const take = async (place: string): Promise<Answer | undefined> => {
    if (/^https?:\/\//i.test(place)) return { uploads: place };
    const uploads = await uploadsAt(place, clues, flags).catch(refusal);
    if (uploads) tell('info', `The files are in ${uploads}.`);
    return uploads ? { uploads } : undefined;
  };
  if (flags.skipFiles) return {};
  let answer = flags.uploads === undefined ? undefined : await take(flags.uploads);
  if (answer) return answer;
  if (survey.uploads) {
    tell('info', 'The source holds the files too.');
    return { uploads: undefined };
  }

  const [source = ''] = [flags.source ?? []].flat();
  const site = /^https?:\/\//i.test(source) ? new URL(source).origin : inventory.site.url;
  const found = new Set<string>();
  // An archive takes long to look into, so that waits until it is chosen.
  for (const path of (await nearby()).uploads)
    found.add(isFolder(path) ? await uploadsAt(path, clues, flags).catch(() => '') : path);
  const choices: Choice<Answer | string>[] = [
    ...[...found].filter(Boolean).map((path) => ({ value: path, label: path })),
    { value: '', label: 'In a folder or an archive', hint: 'type its path' },
    { value: { uploads: undefined }, label: `Download them from ${site}`, hint: 'in a real run, not in a dry one' },
    { value: { uploads: undefined, skipFiles: true }, label: 'Leave them for now' },
  ];
  while (!answer) {
    const chosen = await choose("Where are the site's pictures and other files?", choices);
    answer =
      typeof chosen === 'string'
        ? await take(chosen || (await askPlace('Its path', { example: 'wp-content/uploads' })))
        : chosen;
  }
  return answer;
}

/** The uploads folder itself, or the archive, once it has shown some of the site's files. */
function uploadsAt(path: string, clues: Clues, flags: Flags): Promise<string> {
  return withCleanup(async (defer) => {
    const [allowsGaps, progress] = [flags.allowTruncated ?? false, progressOn(process.stderr)];
    const warn = (): void => {};
    const archives = defer(openArchives(defer(openWorkspace(outOf(flags, {}))), allowsGaps, progress, warn));
    const search = { ...clues, archives, output: undefined, allowsGaps, warn };
    const tree = await openGivenUploads(path, search).finally(progress.clear);
    const [example] = clues.files;
    if (example && (await candidateAt(tree, '', clues)).hits === 0)
      throw new EtlError(`${path} does not hold the site's files, such as ${example}.`);
    return isFolder(tree.nameOf('')) ? join(tree.nameOf(''), '.') : path;
  });
}
