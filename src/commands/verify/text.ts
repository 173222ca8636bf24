import { join } from 'node:path';
import { KEY_TAKEN } from '../../model/target.ts';
import { printable } from '../../report/text-report.ts';
import { CHECKS, type VerifySummary } from './findings.ts';

const MOST_SHOWN = 30;
const NAMES = { records: 'records', words: "posts' words", files: 'files', links: 'links', redirects: 'redirects' };

export function differencesIn({ checks }: VerifySummary): number {
  return CHECKS.reduce((sum, check) => sum + checks[check].differences, 0);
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
    ...(CHECKS.some((check) => checks[check].excused > 0)
      ? ['Excused: broken on the old site too, or a post with text that readers did not see.']
      : []),
    ...excusedFiles(summary),
    '',
    ...differences.slice(0, MOST_SHOWN).map(({ subject, problem }) => `  ${subject}: ${problem}`),
    ...(count > 0 ? [''] : []),
    count === 0
      ? `${target} holds what ${site} does: no differences.`
      : `${count.toLocaleString('en')} ${count === 1 ? 'difference' : 'differences'} between ${site} and ${target}, all listed in ${join(out, 'differences.jsonl')}.`,
    ...(differences.some(({ problem }) => !problem.startsWith(KEY_TAKEN))
      ? [
          'etl run carries what changed in WordPress. --overwrite-edits also restores rows and files, and --prune removes those that are gone.',
        ]
      : []),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}

function excusedFiles({ checks, excused_files }: VerifySummary): string[] {
  const more = checks.files.excused - MOST_SHOWN;
  return [
    ...excused_files.slice(0, MOST_SHOWN).map((file) => `  file ${file}: is in neither uploads folder`),
    ...(more > 0 ? [`  and ${more.toLocaleString('en')} more, which etl run lists in rejects.jsonl`] : []),
  ];
}
