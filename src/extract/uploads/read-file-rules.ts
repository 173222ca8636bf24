import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type FileRule, isPrivateFile } from '../../model/private-files.ts';
import { htaccessRules, webConfigRules } from './server-rules.ts';

const READERS = { '.htaccess': htaccessRules, 'web.config': webConfigRules, 'Web.config': webConfigRules };

/** WordPress's folders of a month, which hold most files and no folders worth the time to list them. */
const MONTH = /^\d{4}\/\d\d\/$/;

/** What the old server's own files in the uploads folder kept from visitors, each folder after its parent. */
export function readFileRules(root: string): FileRule[] {
  const rules: FileRule[] = [];
  const folders = [''];
  const seen = new Set([realpathSync(root)]);
  for (let folder = folders.pop(); folder !== undefined; folder = folders.pop()) {
    for (const [name, read] of Object.entries(READERS)) {
      const path = join(root, folder, name);
      if (statSync(path, { throwIfNoEntry: false })?.isFile())
        rules.push(...read(readFileSync(path, 'latin1')).map((rule) => ({ ...rule, folder })));
    }
    // Nothing below a closed folder needs a look, and a network's other sites have runs of their own.
    if (MONTH.test(folder) || folder === 'sites/' || (folder && isPrivateFile(rules, `${folder}x`))) continue;
    for (const name of foldersIn(join(root, folder), seen)) folders.push(`${folder}${name}/`);
  }
  return rules;
}

/** One that cannot be listed gives no files to a run either. */
function foldersIn(path: string, seen: Set<string>): string[] {
  try {
    const isNewLink = (name: string): boolean => {
      const link = join(path, name);
      return (
        statSync(link, { throwIfNoEntry: false })?.isDirectory() === true &&
        seen.size < seen.add(realpathSync(link)).size
      );
    };
    const entries = readdirSync(path, { withFileTypes: true });
    return entries
      .flatMap((entry) => (entry.isDirectory() || (entry.isSymbolicLink() && isNewLink(entry.name)) ? entry.name : []))
      .sort();
  } catch {
    return [];
  }
}
