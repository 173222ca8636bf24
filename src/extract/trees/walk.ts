import { buffer } from 'node:stream/consumers';
import { EtlError, messageOf } from '../../support/errors.ts';
import type { FileTree } from '../../support/file-tree.ts';

const MOST_TEXT_BYTES = 32e6;

/** In a backup of a whole site, themes and plugins bring demo exports, SQL and pictures of their own. */
export const NOT_THE_SITE =
  /(?:^|\/)(?:__MACOSX|\.[^/]+|wp-content\/(?:plugins|themes|uploads)|wp-admin|wp-includes|vendor|node_modules)(?:\/|$)/;

/** The top folder and those below it, the shallowest first. */
export function* foldersOf(tree: FileTree, enters: (folder: string) => boolean): Generator<string> {
  const folders = [''];
  for (const folder of folders) {
    yield folder;
    for (const name of inOrder(tree.foldersIn(folder)))
      if (enters(`${folder}${name}/`)) folders.push(`${folder}${name}/`);
  }
}

/** A settings file or a manifest, if it is there. */
export async function readSmallFile(tree: FileTree, name: string): Promise<Buffer | undefined> {
  try {
    const file = await tree.find(name);
    return file && file.bytes <= MOST_TEXT_BYTES ? await buffer(file.open()) : undefined;
  } catch (error) {
    throw new EtlError(`${tree.nameOf(name)} cannot be read (${messageOf(error)}): check it, or get it again.`);
  }
}

export function inOrder(names: string[]): string[] {
  return names.sort(new Intl.Collator('en', { numeric: true }).compare);
}

export function depthOf(path: string): number {
  return path.split('/').length;
}
