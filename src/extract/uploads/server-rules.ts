import type { FileRule } from '../../model/private-files.ts';
import { nameMatcher } from '../../support/patterns.ts';

type Rule = Omit<FileRule, 'folder'>;

const DENIES =
  /^(?:deny\s+from\s+all|require\s+(?:all\s+denied|valid-user|user|group)|redirect(?:match)?\s+40[34]\s+(?:\^?\/?\.\*\$?|\/)$)/i;
const ALLOWS = /^(?:allow\s+from\s+all|require\s+all\s+granted)/i;
const FILES = /^<Files(Match)?\s+(~\s*)?["']?(.*?)["']?\s*>$/i;
const EVERY_FILE = /^\^?\(?\.?[*+]?\)?\$?$/;

/** What an `.htaccess` says of who may fetch the files beside and below it. */
export function htaccessRules(text: string): Rule[] {
  const ofFolder: Rule[] = [];
  const ofNames: Rule[] = [];
  let section: { names: string | undefined } | undefined;
  let conditions = '';

  for (const line of text.split(/[\r\n]+/).map((line) => line.trim())) {
    const [, isMatch, tilde, pattern] = FILES.exec(line) ?? [];
    const [, from, to = '', flags = ''] = /^RewriteRule\s+"?(\S+?)"?\s+(\S+)\s*(.*)/i.exec(line) ?? [];
    if (pattern !== undefined)
      section = { names: namesOf(isMatch || tilde ? pattern : `^${nameMatcher([pattern]).source.slice(1)}`) };
    else if (/^<\/Files/i.test(line)) section = undefined;
    else if (/^RewriteCond/i.test(line)) conditions += line;
    else if (from) {
      // A rule on the referrer only stops other sites from hotlinking, and one on a missing file is about no upload.
      const isAboutVisitors =
        /COOKIE/i.test(conditions) || !/HTTP_|!-[fd]|REMOTE_|QUERY_|REQUEST_METHOD/i.test(conditions);
      const names = namesOf(from);
      if (
        isAboutVisitors &&
        names !== undefined &&
        (/[[,](?:F|R=40\d)[\],]/i.test(flags) || /\.php/.test(to) || /COOKIE/i.test(conditions))
      )
        ofNames.push({ names, isPrivate: true });
      conditions = '';
    } else if (DENIES.test(line) || ALLOWS.test(line)) {
      const isPrivate = DENIES.test(line);
      if (!section) ofFolder.push({ isPrivate });
      else if (section.names !== undefined) ofNames.push({ names: section.names, isPrivate });
    }
  }
  // Apache applies <Files> after the rest, wherever it stands.
  return [...ofFolder, ...ofNames];
}

/** Undefined for a pattern that is not a plain choice of names and endings, since another might not end. */
function namesOf(pattern: string): string | undefined {
  if (EVERY_FILE.test(pattern)) return '';
  const plain = pattern
    .replace(/\(\?i\)|(?<=\()\?i(?=:)/g, (flag) => (flag === '?i' ? '?' : ''))
    .replace(/^\^?(\(\?:)?(?:\(\.[*+]\)|\.[*+])/, '$1')
    .replace(/^\^/, '(?:^|/)');
  if (plain.length > 300 || /[*+{]/.test(plain) || plain.split(/[?(]/).length > 24) return undefined;
  try {
    return new RegExp(plain).source;
  } catch {
    return undefined;
  }
}

/** The same for IIS's `web.config`. */
export function webConfigRules(text: string): Rule[] {
  const xml = text.replace(/<!--.*?-->/gs, '');
  const denies =
    /<(?:deny|remove)\s[^>]*users=["'][*?]|<add\s[^>]*accessType=["']Deny|<fileExtensions\s[^>]*allowUnlisted=["']false["']\s*\/>/i;
  return denies.test(xml.replace(/<location\s[^>]*path=["'][^"'.][^"']*\.\w+["'].*?<\/location>/gis, ''))
    ? [{ isPrivate: true }]
    : [];
}
