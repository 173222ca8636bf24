import { type FileRule, isPrivateFile } from '../../model/private-files.ts';
import type { FileTree } from '../../support/file-tree.ts';
import { readSmallFile } from '../trees/walk.ts';
import { htaccessRules, webConfigRules } from './server-rules.ts';

export const RULE_READERS = { '.htaccess': htaccessRules, 'web.config': webConfigRules, 'Web.config': webConfigRules };

/** WordPress's folders of a month, which hold most files and no folders worth the time to list them. */
const MONTH = /^\d{4}\/\d\d\/$/;

/** What the old server's own files in the uploads folder kept from visitors, each folder after its parent. */
export async function readFileRules(uploads: FileTree): Promise<FileRule[]> {
  const rules: FileRule[] = [];
  const folders = [''];
  for (let folder = folders.pop(); folder !== undefined; folder = folders.pop()) {
    for (const [name, read] of Object.entries(RULE_READERS)) {
      const text = (await readSmallFile(uploads, folder + name))?.toString('latin1');
      if (text) rules.push(...read(text).map((rule) => ({ ...rule, folder })));
    }
    // Nothing below a closed folder needs a look, and a network's other sites have runs of their own.
    if (MONTH.test(folder) || folder === 'sites/' || (folder && isPrivateFile(rules, `${folder}x`))) continue;
    for (const name of uploads.foldersIn(folder).sort()) folders.push(`${folder}${name}/`);
  }
  return rules;
}
