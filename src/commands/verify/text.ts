import { join } from 'node:path';
import { KEY_TAKEN } from '../../model/target.ts';
import { DIFFERENCES } from '../../report/causes/failures.ts';
import { acceptSections, howToAccept, paragraphs, printable } from '../../report/text-report.ts';
import { counted, number } from '../../report/wording.ts';
import { NO_COLOURS } from '../../support/colour.ts';
import { CHECKS, type Check, type VerifySummary } from './findings.ts';

const MOST_SHOWN = 30;
const NAMES: Record<Check, string> = {
  records: 'records',
  words: "posts' words",
  files: 'files',
  links: 'links',
  redirects: 'redirects',
  old_site: 'old site',
};
const RUN_ADVICE =
  'etl run writes what changed in WordPress. --overwrite-edits also restores edited rows and files, and --prune removes those that are gone from WordPress.';
const OLD_SITE_ADVICE = [
  'First deal with what the old site hides from visitors: make those posts private, or restrict them in a plugin module.',
  DIFFERENCES['old-site-difference'].advice,
];

export function differencesIn({ checks }: VerifySummary): number {
  return Object.values(checks).reduce((sum, { differences }) => sum + differences, 0);
}

export function verifyText(summary: VerifySummary, colours = NO_COLOURS): string {
  const { checks, differences, site, target, out, report } = summary;
  const { bold, red, green } = colours;
  const row = (name: string, cells: (string | number)[]): string =>
    name.padEnd(14) + cells.map((cell) => cell.toLocaleString('en').padStart(13)).join('');
  const count = differencesIn(summary);
  const hasAccepted = summary.accepted.length > 0;
  const columns = ['checked', 'differences', 'excused', ...(hasAccepted ? (['accepted'] as const) : [])] as const;
  const table = [
    row('', [...columns]),
    ...Object.entries(checks).map(([check, counts]) =>
      row(
        NAMES[check as Check],
        columns.map((name) => counts[name]),
      ),
    ),
    ...(CHECKS.some((check) => check !== 'records' && checks[check].excused > 0)
      ? ['Excused: broken on the old site too, or a post with text that visitors did not see.']
      : []),
    ...excusedFiles(summary),
    ...Object.entries(summary.rehashed).map(
      ([column, users]) =>
        `Excused: ${counted(users, 'user')} with a newer hash in ${column}, as after a login or a change of password.`,
    ),
    ...oldSiteLines(summary),
  ];
  const shown = differences.slice(0, MOST_SHOWN);
  const verdict =
    count === 0
      ? `${target} matches ${site}: no differences${hasAccepted ? ' but the accepted ones' : ''}.`
      : `${counted(count, 'difference')} between ${site} and ${target}, all listed in ${join(out, 'differences.jsonl')}.`;
  const advice = [
    ...(differences.some(({ check, problem }) => check !== 'old_site' && !problem.startsWith(KEY_TAKEN))
      ? [RUN_ADVICE]
      : []),
    ...(checks.old_site?.differences ? OLD_SITE_ADVICE : []),
    report
      ? `The result is now in ${report}.`
      : `No report was updated, since ${out} holds none of a real run on this target.`,
  ];
  const sections = [
    table.map(printable),
    ...acceptSections(summary, colours),
    [...shown.map(({ subject, problem }) => `  ${subject}: ${problem}`), ...howToAccept(shown)].map(printable),
    [bold((count > 0 ? red : green)(printable(verdict))), ...advice.map(printable)],
  ];
  return paragraphs(sections);
}

function oldSiteLines({ old_site, out }: VerifySummary): string[] {
  if (!old_site) return [];
  const { url, posts, asked, not_judged, reasons } = old_site;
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
