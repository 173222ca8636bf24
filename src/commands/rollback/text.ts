import { printable } from '../../report/text-report.ts';
import type { RollbackSummary } from './rollback.ts';

const MOST_SHOWN = 10;

export function rollbackText({
  dry_run,
  target,
  runs,
  rows,
  files,
  files_not_found,
  changed,
  kept,
  kept_count,
}: RollbackSummary): string {
  const counted = (count: number, text: string): string => `${count.toLocaleString('en').padStart(8)}  ${text}`;
  const removed = [
    ...Object.entries(rows).map(([table, count]) => counted(count, `in ${table}`)),
    ...(files > 0 ? [counted(files, 'files')] : []),
  ];
  const whose = runs.length === 1 ? `the run ${runs[0]}` : `${runs.length} runs`;
  const lines = [
    removed.length > 0
      ? `${dry_run ? 'This removes' : 'Removed'} what ${whose} created in ${target}:`
      : `Nothing to remove from ${target}.`,
    ...removed,
    ...(files_not_found > 0
      ? ['', `Recorded files were not found in the uploads folder (${files_not_found.toLocaleString('en')}).`]
      : []),
    ...(changed > 0
      ? ['', `Rows that were only updated keep their new values (${changed.toLocaleString('en')}).`]
      : []),
    ...(kept_count > 0
      ? ['', `These stay (${kept_count.toLocaleString('en')}). --remove-edited takes those that were only edited.`]
      : []),
    ...kept.slice(0, MOST_SHOWN).map(({ subject, reason }) => `  ${subject}: ${reason}`),
    ...(kept_count > MOST_SHOWN ? ['  and others'] : []),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}
