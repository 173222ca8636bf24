import { existsSync } from 'node:fs';
import type { Settings } from '../config/settings.ts';
import type { Archives } from '../extract/archives/archives.ts';
import { isSetFile, setsOf } from '../extract/backups/backup-set.ts';
import { foundPresets, givenPresets } from '../extract/styles/read-theme.ts';
import type { UploadsPlaces } from '../extract/uploads/open-uploads.ts';
import type { Warn } from '../model/notices.ts';
import { selfContained } from '../model/presets.ts';
import type { Site } from '../model/site.ts';
import { EtlError, messageOf } from '../support/errors.ts';
import type { FileTree } from '../support/file-tree.ts';
import { folderTree, isFolder } from '../support/folder-tree.ts';

// Finds the old site's themes and plugins, where the source or --uploads holds them.

interface Parts {
  settings: Settings;
  archives: Archives;
  places: UploadsPlaces | undefined;
  uploads: FileTree | undefined;
  warn: Warn;
}

/** Puts the theme's presets under those of the site's global styles, as WordPress does. */
export async function withThemePresets(site: Site, parts: Parts): Promise<Site> {
  const found =
    site.themes.length > 0 ? await foundPresets(await treesWith('themes', parts), site.themes, parts.warn) : {};
  const presets = { ...found, ...givenPresets(parts.settings.styles.themeJson), ...site.appearance.presets };
  return { ...site, appearance: { ...site.appearance, presets: selfContained(presets) } };
}

/** Where they may be: beside the uploads, or elsewhere in the source or in what --uploads names. */
export async function treesWith(
  code: 'themes' | 'plugins',
  { settings, archives, places, uploads, warn }: Parts,
): Promise<FileTree[]> {
  const { from } = settings.oldUploads;
  const [, content] = /^(.+)[\\/]uploads(?:[\\/]sites[\\/]\d+)?[\\/]?$/.exec(uploads?.nameOf('') ?? '') ?? [];
  const isInWordPress = content !== undefined && isFolder(`${content}/${code}`);
  const trees = [...(isInWordPress ? [content] : []), ...(places?.folders ?? [])].map(folderTree);

  const files = [...(places?.archives ?? []), ...(from && existsSync(from) && !isFolder(from) ? [from] : [])];
  for (const path of [...files.filter((path) => !isSetFile(path)), ...setsOf(files).flatMap((set) => set[code])]) {
    try {
      trees.push(await archives.open(path));
    } catch (error) {
      if (!(error instanceof EtlError)) throw error;
      if (code === 'themes') warn({ cause: 'damaged-theme-json', detail: messageOf(error) });
    }
  }
  return trees;
}
