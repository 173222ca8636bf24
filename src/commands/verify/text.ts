import { join } from 'node:path';
import { KEY_TAKEN } from '../../model/target.ts';
import { printable } from '../../report/text-report.ts';
import { CHECKS, type VerifySummary } from './findings.ts';

const MOST_SHOWN = 30;
const NAMES = { records: 'records', words: "posts' words", files: 'files', links: 'links', redirects: 'redirects' };
const OLD_SITE_ADVICE = [
  "Of the old site's differences, first settle what it hides: make those posts private, or restrict them in a plugin module.",
  'For text that is lacking, name the post under oldSite.posts in etl.config.ts and run with --old-site. For an address, add it to --redirects.',
];

export function differencesIn({ checks }: VerifySummary): number {
  return Object.values(checks).reduce((sum, { differences }) => sum + differences, 0);
}

export function verifyText(summary: VerifySummary): string {
  const { checks, differences, site, target, out } = summary;
  const row = (name: string, cells: (string | number)[]): string =>
    name.padEnd(14) + cells.map((cell) => cell.toLocaleString('en').padStart(13)).join('');
  const count = differencesIn(summary);
  const lines = [
    '',
    row('', ['checked', 'differences', 'excused']),
    ...CHECKS.map((check) => row(NAMES[check], Object.values(checks[check]))),
    ...(checks.old_site ? [row('old site', Object.values(checks.old_site))] : []),
    ...(CHECKS.some((check) => checks[check].excused > 0)
      ? ['Excused: broken on the old site too, or a post with text that readers did not see.']
      : []),
    ...excusedFiles(summary),
    ...oldSiteLines(summary),
    '',
    ...differences.slice(0, MOST_SHOWN).map(({ subject, problem }) => `  ${subject}: ${problem}`),
    ...(count > 0 ? [''] : []),
    count === 0
      ? `${target} holds what ${site} does: no differences.`
      : `${count.toLocaleString('en')} ${count === 1 ? 'difference' : 'differences'} between ${site} and ${target}, all listed in ${join(out, 'differences.jsonl')}.`,
    ...(differences.some(({ check, problem }) => check !== 'old_site' && !problem.startsWith(KEY_TAKEN))
      ? [
          'etl run carries what changed in WordPress. --overwrite-edits also restores rows and files, and --prune removes those that are gone.',
        ]
      : []),
    ...(checks.old_site?.differences ? OLD_SITE_ADVICE : []),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}

function oldSiteLines({ old_site, out }: VerifySummary): string[] {
  if (!old_site) return [];
  const { url, posts, asked, not_judged, reasons } = old_site;
  const number = (count: number): string => count.toLocaleString('en');
  const sample = asked < posts ? `${number(asked)} of ` : '';
  const doubts = not_judged > 0 ? `, as listed in ${join(out, 'not-judged.jsonl')}:` : '.';
  return [
    '',
    `${url} was asked for ${sample}${number(posts)} published ${posts === 1 ? 'post' : 'posts'}. ${number(not_judged)} could not be judged${doubts}`,
    ...Object.entries(reasons).map(([reason, count]) => `  ${number(count)}: ${reason}`),
  ];
}

function excusedFiles({ checks, excused_files }: VerifySummary): string[] {
  const more = checks.files.excused - MOST_SHOWN;
  return [
    ...excused_files.slice(0, MOST_SHOWN).map((file) => `  file ${file}: is in neither uploads folder`),
    ...(more > 0 ? [`  and ${more.toLocaleString('en')} more, which etl run lists in rejects.jsonl`] : []),
  ];
}
