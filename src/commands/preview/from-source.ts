import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Config } from '../../config/config.ts';
import type { Flags } from '../../config/flags.ts';
import type { Environment } from '../../config/laravel-env.ts';
import { settingsFrom } from '../../config/settings.ts';
import { migrate } from '../../engine/migrate.ts';
import { copyKeptPages } from '../../engine/old-site/kept-pages.ts';
import { defaultMappingLike } from '../../load/mapping/address-mapping.ts';
import { mappingFor } from '../../load/mapping/mapping-for.ts';
import type { Progress } from '../../model/progress.ts';
import { cacheIn, openWorkspace } from '../../support/workspace.ts';

/** Converts the site into the default schema, in a folder of its own, and leaves the real target and its report alone. */
export async function convertForPreview(
  flags: Flags,
  env: Environment,
  config: Config,
  progress: Progress,
): Promise<{ target: string; out: string; folder: string }> {
  const real = settingsFrom(flags, env, config);
  openWorkspace(real.out).close();
  const out = join(cacheIn(real.out), 'preview');
  mkdirSync(out, { recursive: true });
  copyKeptPages(real.out, out);

  // The files of a run need no second copy.
  const copied = real.files && existsSync(real.files.folder) ? real.files.folder : undefined;
  const folder = copied ?? join(out, 'uploads');
  const target = join(out, 'site.sqlite');
  await migrate(
    {
      ...real,
      ...{ target, out, migrations: out, markdown: undefined, isLaravelApp: false, queue: undefined, workers: 0 },
      ...{ prune: true, overwriteEdits: true, sameSite: true },
      mapping: defaultMappingLike(mappingFor(real, undefined)),
      files: real.files && !copied ? { ...real.files, folder, privateFolder: join(out, 'private') } : null,
      styles: { ...real.styles, copy: undefined },
    },
    { progress, asksOldSite: 'missing' },
  );
  return { target, out, folder };
}
