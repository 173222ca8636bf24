import { nameMatcher } from '../support/patterns.ts';

/** One statement on who may fetch files under the uploads folder. Of those that cover a file, the last counts. */
export interface FileRule {
  /** Empty, or ending in a slash. */
  folder: string;
  /** A regular expression for the rest of the path. Without it, every file in and below the folder. */
  names?: string;
  isPrivate: boolean;
}

/** What no site means to publish, wherever it lies: dotfiles, dumps, logs, and folders whose name says so. */
const NEVER_PUBLIC: FileRule[] = [
  String.raw`(?:^|/)\.[^./]`,
  // WordPress's exports of a person's data.
  '^wp-personal-data-exports/',
  String.raw`\.(?:sql|sqlite3?|db|dump|wpress|log|bak|env|pem)(?:\.(?:gz|bz2|xz|zip|zst|txt|\d+))?$|(?:^|/)(?:error|debug)_log$`,
  '(?:^|/)(?:(?:[^/]*[_-])?(?:backups?|logs)(?:[_-][^/]*)?|private|protected|secure)/',
].map((names) => ({ folder: '', names, isPrivate: true }));

const compiled = new WeakMap<FileRule, RegExp>();

export function isPrivateFile(rules: FileRule[] | undefined, file: string): boolean {
  const path = file.toLowerCase();
  const covers = (rule: FileRule): boolean => {
    if (!path.startsWith(rule.folder.toLowerCase())) return false;
    const names = compiled.get(rule) ?? new RegExp(rule.names ?? '', 'i');
    compiled.set(rule, names);
    return names.test(file.slice(rule.folder.length));
  };
  return rules?.findLast(covers)?.isPrivate ?? false;
}

/** The rules by name, which come after those of the old server, and then the user's exceptions. */
export function rulesByName(privateFolders: string[], publicFiles: string[]): FileRule[] {
  const anyOf = (names: string[]): string => nameMatcher(names).source.slice(1, -1);
  return [
    { folder: '', names: `(?:^|/)${anyOf(privateFolders).replaceAll('.*', '[^/]*')}/`, isPrivate: true },
    ...NEVER_PUBLIC,
    { folder: '', names: `^${anyOf(publicFiles)}$`, isPrivate: false },
  ];
}
