import { join } from 'node:path';
import { markdownSiteAt } from '../model/markdown.ts';
import type { Cause } from '../model/notices.ts';
import { type RunSummary, rejectedIn } from '../model/summary.ts';
import {
  countRows,
  describeReject,
  number,
  OUTCOMES,
  passwordRows,
  verdict,
  type WarningSection,
  warningSections,
} from './wording.ts';

const MOST_SHOWN = 5;
const URGENT: Cause[] = ['still-public', 'still-privileged', 'possible-paywall', 'setup-step', 'changing-value'];

/** What a run prints when it ends. */
export function textReport(summary: RunSummary, filesFolder: string | undefined): string {
  const sections = [
    table(summary),
    titled(
      'Passwords',
      passwordRows(summary).map(([count, text]) => counted(count, text)),
    ),
    skipped(summary),
    warnings(summary),
    rejects(summary),
    [verdict(summary), ...places(summary, filesFolder)],
  ];
  const lines = sections.filter((lines) => lines.length > 0).flatMap((lines) => ['', ...lines]);
  return `${lines.map(printable).join('\n')}\n`;
}

/** The site's text must not get to move the cursor, retitle the window or reorder a line. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

export function printable(line: string): string {
  return line.replace(UNPRINTABLE, ' ');
}

/** One line of JSON that is safe on a terminal, and parses to the very same value. */
export function jsonLine(value: unknown): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value).replace(UNPRINTABLE, escaped)}\n`;
}

function table(summary: RunSummary): string[] {
  const width = Math.max(10, ...Object.keys(summary.pipelines).map((name) => name.length));
  const row = (name: string, cells: readonly string[]): string =>
    name.padEnd(width) + cells.map((cell) => cell.padStart(11)).join('');
  return [
    row('', OUTCOMES),
    ...countRows(summary).map(([name, counts]) =>
      row(
        name,
        OUTCOMES.map((outcome) => number(counts[outcome])),
      ),
    ),
  ];
}

function skipped({ skipped }: RunSummary): string[] {
  return titled(
    'Skipped',
    skipped.map(({ pipeline, reason, count }) => counted(count, `${pipeline}: ${reason}`)),
  );
}

function warnings({ warnings }: RunSummary): string[] {
  return titled(
    'Warnings',
    warningSections(warnings).flatMap((section) => [
      counted(section.count, `${section.title}${hint(section)}`),
      // Something that was meant to be hidden cannot wait for the report to be opened.
      ...(URGENT.includes(section.cause) ? [`${' '.repeat(10)}${section.advice}`] : []),
    ]),
  );
}

function hint({ category, groups, count }: WarningSection): string {
  // What a rerun did or left alone is looked up record by record, so its kind says too little.
  if (category === 'reruns') {
    const records = groups.flatMap(({ examples }) => examples.map((text) => text.split(': ')[0])).slice(0, MOST_SHOWN);
    return ` (${records.join(', ')}${count > records.length ? ', …' : ''})`;
  }
  const names = groups.flatMap((group) => group.name ?? []);
  const shown =
    names.length > 0 ? names.slice(0, 3).join(', ') + (names.length > 3 ? ', …' : '') : groups[0]?.examples[0];
  return shown ? ` (${shown})` : '';
}

function rejects(summary: RunSummary): string[] {
  const more = rejectedIn(summary) - MOST_SHOWN;
  const lines = [
    ...summary.rejects.slice(0, MOST_SHOWN).map(describeReject),
    ...(more > 0 ? [`and ${number(more)} more`] : []),
  ];
  return titled(
    'Rejected',
    lines.map((line) => `  ${line}`),
  );
}

function places(summary: RunSummary, filesFolder: string | undefined): string[] {
  const { dry_run, target, target_from, out, files } = summary;
  return [
    `  ${markdownSiteAt(target) ? 'Site    ' : 'Database'}  ${target} (${target_from})`,
    !dry_run && files && files.written + files.unchanged > 0 && `  Files     ${filesFolder}`,
    `  Report    ${join(out, 'report.html')}`,
    summary.warnings.length > 0 && `  Warnings  ${join(out, 'warnings.jsonl')}`,
    rejectedIn(summary) > 0 && `  Rejects   ${join(out, 'rejects.jsonl')}`,
  ].filter((line) => typeof line === 'string');
}

function counted(count: number, text: string): string {
  return `${number(count).padStart(8)}  ${text}`;
}

function titled(title: string, lines: string[]): string[] {
  return lines.length > 0 ? [title, ...lines] : [];
}
