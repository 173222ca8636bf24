import type { FileTree } from '../../support/file-tree.ts';
import { codeFoldersIn } from './code-folders.ts';
import { readSmallFile } from './walk.ts';

const MOST_FILES = 12;
/** WordPress reads no more of a file for its header. */
const HEADER_BYTES = 8192;

/** By folder, how these plugins describe themselves in their header and at the top of their readme.txt. */
export async function describePlugins(trees: FileTree[], folders: string[]): Promise<Map<string, string>> {
  const descriptions = new Map<string, string>();
  for (const all of folders.length > 0 ? codeFoldersIn(trees, 'plugins') : []) {
    for (const folder of all.foldersIn('').filter((name) => folders.includes(name))) {
      const plugin = all.within(`${folder}/`);
      const files = plugin.filesIn('').filter((name) => /\.php$|^readme\.txt$/i.test(name));
      const lines: string[] = [];
      for (const name of files.sort((a, b) => rankOf(a, folder) - rankOf(b, folder)).slice(0, MOST_FILES)) {
        // It only adds to what the database tells, so a file that is slow or impossible to read is passed over.
        const bytes = (await plugin.find(name))?.isBuried
          ? undefined
          : await readSmallFile(plugin, name).catch(() => undefined);
        const text = bytes?.toString('utf8', 0, HEADER_BYTES) ?? '';
        lines.push(...(text.match(/(?<=^[\s*#/]{0,20}(?:Plugin Name|Description):).*/gim) ?? []));
        if (!name.endsWith('.php')) lines.push(text.split(/^==\s/m)[0]?.trim().split('\n').at(-1) ?? '');
      }
      descriptions.set(folder, lines.join('\n'));
    }
  }
  return descriptions;
}

function rankOf(name: string, folder: string): number {
  return name === `${folder}.php` || !name.endsWith('.php') ? 0 : 1;
}
