import type { Settings } from '../../config/settings.ts';
import { openOrigin } from '../../load/files/open-origin.ts';
import { startFiles } from '../../load/files/start-files.ts';
import { openStores } from '../../load/files/stores/open-stores.ts';
import type { FileRequest } from '../../model/files.ts';
import type { Warn } from '../../model/notices.ts';
import type { Progress } from '../../model/progress.ts';
import type { Tally } from '../../model/tally.ts';
import type { Target } from '../../model/target.ts';
import { withCleanup } from '../../support/cleanup.ts';
import { EtlError } from '../../support/errors.ts';
import { temporaryFolder } from '../../support/workspace.ts';
import type { Manifest } from './manifest.ts';

const UNSEEN: Progress = { start: () => ({ update() {}, finish() {} }) };

export interface Copier {
  copy(requests: FileRequest[], tally: Tally): Promise<void>;
  close(): Promise<void>;
}

interface Parts {
  /** The run's, which is on the same disk as the uploads as a rule. */
  folder: string;
  manifest: Manifest;
  settings: Settings;
  target: Target;
  warn: Warn;
}

/** Does a worker's file jobs. They share one origin, so that what it has learnt of a host lasts. */
export async function openCopier({ folder, manifest, settings, target, warn }: Parts): Promise<Copier> {
  if (!settings.files) throw new EtlError('The run copies files, and the worker skips them: leave out --skip-files.');
  const { addresses } = manifest.setup.settings;
  const options = { ...settings.files, hosts: addresses.hotlinkHosts, runId: manifest.run.id };
  const shared = { options, dryRun: false, warn };
  const origin = await openOrigin({ ...shared, site: manifest.setup.site, aliases: addresses.aliases });
  const kept = { ...origin, close: async () => {} };
  const { overwriteEdits } = manifest.options;

  return {
    close: origin.close,
    copy: (requests, tally) =>
      withCleanup(async (defer) => {
        const scratch = defer(temporaryFolder(folder)).path;
        const stores = await openStores(options, 'read', defer);
        const files = defer(startFiles({ ...shared, origin: kept, stores, scratch, overwriteEdits, target, tally }));
        for (const request of requests) files.want({ usedBy: '', ...request });
        await files.finish(UNSEEN);
      }),
  };
}
