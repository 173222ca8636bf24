import { type FileOrigin, isMissing } from '../load/files/origin.ts';
import { type Files, startFiles } from '../load/files/start-files.ts';
import type { FileStores } from '../load/files/stores/file-store.ts';
import { unpublishFiles } from '../load/files/unpublish-files.ts';
import { oldNameOf } from '../model/files.ts';
import type { FileOptions } from '../model/options.ts';
import { isPrivateFile } from '../model/private-files.ts';
import type { Site } from '../model/site.ts';
import type { Target } from '../model/target.ts';
import type { Listener } from '../report/logs/logged.ts';
import type { Dispatcher } from './queue/dispatcher.ts';
import { filesOnWorkers } from './queue/queued-files.ts';
import type { Session } from './session.ts';
import type { UnshownFiles } from './unshown-files.ts';

interface Parts {
  site: Site;
  options: FileOptions;
  target: Target;
  origin: FileOrigin;
  stores: FileStores;
  unshown: UnshownFiles | undefined;
  dispatcher: Dispatcher | undefined;
  isSourceComplete: boolean;
}

/** Copies the files that a run's records want, and takes those out of the public folder that no longer belong there. */
export async function filesOfRun(
  { settings, workspace: { scratch }, log: { warn, tallyOf } }: Session & { log: Listener },
  { site, options, target, origin, stores, unshown, dispatcher, isSourceComplete }: Parts,
): Promise<Files> {
  const { dryRun, overwriteEdits, only, slice } = settings;
  const unpublish = async (isPrivate: Parameters<typeof unpublishFiles>[1]): Promise<void> => {
    if (!dryRun) await unpublishFiles(target.recordedFiles(), isPrivate, { stores, scratch, warn });
  };
  await unpublish((file) => isPrivateFile(site.fileRules, oldNameOf(file)));

  const tally = tallyOf('files');
  const files = dispatcher
    ? filesOnWorkers(dispatcher, tally, warn)
    : startFiles({
        scratch,
        dryRun,
        overwriteEdits,
        target,
        warn,
        options,
        origin,
        stores,
        isUnshown: unshown?.has,
        tally,
      });
  const wasDeleted = async (file: string): Promise<boolean> =>
    !files.isWanted(file) &&
    (await stores.public.has(file)) &&
    origin.upload(file, undefined, async () => ({ bytes: 0, checksum: '' })).then(isMissing, () => false);
  return {
    ...files,
    async finish(progress) {
      if (unshown) await unpublish(unshown.has);
      await files.finish(progress);
      if (isSourceComplete && !only && !slice) await unpublish(wasDeleted);
    },
  };
}
