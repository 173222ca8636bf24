import { readFileSync } from 'node:fs';
import type { Warn } from '../../model/notices.ts';
import type { Presets } from '../../model/presets.ts';
import { EtlError, messageOf } from '../../support/errors.ts';
import type { FileTree } from '../../support/file-tree.ts';
import { asObject, type JsonObject } from '../../support/json.ts';
import { codeFoldersIn } from '../trees/code-folders.ts';
import { readSmallFile } from '../trees/walk.ts';
import { presetsIn } from './theme-json.ts';

export const THEME_JSON = 'theme.json';

/** The presets of the files that the user named, of which a later one wins. */
export function givenPresets(paths: string[]): Presets {
  const all = paths.map((path) => {
    try {
      return presetsIn(parse(readFileSync(path)));
    } catch (error) {
      throw new EtlError(`${path} cannot be read (${messageOf(error)}): set content.themeJson to a theme.json file.`);
    }
  });
  return Object.assign({}, ...all);
}

/** The presets of the site's theme over those of its parent, each from the first tree that holds it. */
export async function foundPresets(trees: FileTree[], themes: string[], warn: Warn): Promise<Presets> {
  const plain = [...new Set(themes)].filter((theme) => /^\w[\w .-]*(?:\/\w[\w .-]*)?$/.test(theme));
  const folders = plain.length > 0 ? codeFoldersIn(trees, 'themes') : [];
  const presets: Presets = {};
  for (const path of plain.reverse().map((theme) => `${theme}/${THEME_JSON}`)) {
    for (const folder of folders) {
      try {
        const bytes = await readSmallFile(folder, path);
        if (!bytes) continue;
        Object.assign(presets, presetsIn(parse(bytes)));
        break;
      } catch (error) {
        warn({ cause: 'damaged-theme-json', detail: `${folder.nameOf(path)}: ${messageOf(error)}` });
      }
    }
  }
  return presets;
}

function parse(bytes: Buffer): JsonObject {
  // The decoder drops a byte order mark.
  return asObject(JSON.parse(new TextDecoder().decode(bytes)));
}
