import { keptIn } from '../support/collections.ts';
import { matchesPattern } from '../support/match-pattern.ts';
import { nameMatcher } from '../support/patterns.ts';
import { Recent } from '../support/recent.ts';

/** One statement on who may fetch files under the uploads folder. Of those that cover a file, the last counts. */
export interface FileRule {
  /** Empty, or ending in a slash. */
  folder: string;
  /** A regular expression for the rest of the path. Without it, every file in and below the folder. */
  names?: string;
  /** A pattern of the site's own, which `path` with the file after it has to match as well. */
  address?: { pattern: string; path: string };
  isPrivate: boolean;
}

/** What no site means to publish, wherever it lies: dotfiles, dumps, logs, and folders whose name says so. */
const NEVER_PUBLIC: FileRule[] = [
  String.raw`(?:^|/)\.[^./]`,
  // WordPress's exports of a person's data.
  '^wp-personal-data-exports/',
  String.raw`\.(?:sql|sqlite3?|db|dump|wpress|log|bak|env|pem)(?:\.(?:gz|bz2|xz|zip|zst|txt|\d+))?$|(?:^|/)(?:error|debug)_log$`,
  '(?:^|[/_-])(?:backups?|logs)(?:[_-][^/]*)?/|(?:^|/)(?:private|protected|secure)/',
].map((names) => ({ folder: '', names, isPrivate: true }));

/** A picture's file is asked about several times in a row, and so are its other sizes. */
const MOST_VERDICTS = 100;
const judges = new WeakMap<FileRule[], (file: string) => boolean>();

export function isPrivateFile(rules: FileRule[] | undefined, file: string): boolean {
  if (!rules) return false;
  return keptIn(judges, rules, judgeBy)(file);
}

function judgeBy(rules: FileRule[]): (file: string) => boolean {
  const compiled = rules.map(({ folder, names = '', address, isPrivate }) => ({
    address,
    folder: folder.toLowerCase(),
    names: new RegExp(names, 'i'),
    isPrivate,
  }));
  const judge = (file: string): boolean => {
    const path = file.toLowerCase();
    const rule = compiled.findLast(
      ({ folder, names, address }) =>
        path.startsWith(folder) &&
        names.test(file.slice(folder.length)) &&
        (!address || mayMatch(address.pattern, address.path + file)),
    );
    return rule?.isPrivate ?? false;
  };
  const verdicts = new Recent(MOST_VERDICTS, judge);
  return (file) => verdicts.get(file);
}

/** A pattern that cannot be tried here may have worked in PHP. */
function mayMatch(pattern: string, address: string): boolean {
  try {
    return matchesPattern(pattern, address);
  } catch {
    return true;
  }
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
