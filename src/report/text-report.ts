import { join } from 'node:path';
import type { AcceptResult } from '../model/accept.ts';
import { markdownSiteAt } from '../model/markdown.ts';
import type { Cause, Notice } from '../model/notices.ts';
import { isVerifiable } from '../model/password-hash.ts';
import { failuresIn, type RunSummary, rejectedIn, type WarningGroup } from '../model/summary.ts';
import { type Colours, NO_COLOURS } from '../support/colour.ts';
import { acceptLine } from './accept-line.ts';
import { noticeOf } from './acceptance.ts';
import { addressSentences, headingOf, isPartial, loginSentences, notesOn } from './new-site-wording.ts';
import { totalOf } from './topic.ts';
import {
  countedAll,
  countRows,
  describeReject,
  number,
  openWarnings,
  passwordRows,
  type WarningSection,
  warningSections,
} from './wording.ts';

const MOST_SHOWN = 5;
const MOST_ENTRIES_SHOWN = 10;
const URGENT: Cause[] = ['still-public', 'still-privileged', 'setup-step', 'changing-value'];

/** What a run prints when it ends. */
export function textReport(summary: RunSummary, filesFolder: string | undefined, colours = NO_COLOURS): string {
  const { bold, yellow, red } = colours;
  const sections = [
    stopSection(summary.warnings, colours),
    ...newSite(summary, colours),
    titled(bold('Skipped'), skipped(summary)),
    titled(bold(yellow('Warnings')), warnings(summary)),
    ...acceptSections(summary, colours),
    titled(bold(red('Rejected')), rejects(summary)),
    [verdict(summary, colours), work(summary), ...places(summary, filesFolder).map(printable)],
  ];
  return paragraphs(sections);
}

/** Why a real run would stop. */
export function stopSection(warnings: WarningGroup[], { bold, red } = NO_COLOURS): string[] {
  const [section] = warningSections(warnings.filter(({ cause }) => cause === 'possible-paywall'));
  if (!section) return [];
  const plugins = section.groups.map(({ name, examples }) => `  ${name}: ${examples.join()}`);
  return titled(bold(red(section.title)), [...plugins, `  ${section.advice}`]);
}

export function paragraphs(sections: string[][]): string {
  return `${sections.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])).join('\n')}\n`;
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

function newSite(summary: RunSummary, { bold, dim, red }: Colours): string[][] {
  const { new_site: site } = summary;
  if (!site) return [];
  const width = Math.max(0, ...site.content.map(({ total }) => number(total).length));
  const rows = site.content.map((row) => {
    const share = `${number(row.present).padStart(8)} of ${number(row.total).padEnd(width)}`;
    const notes = notesOn(row, summary).join(', ');
    const isLoss = row.missing > 0 && failuresIn(summary).all > 0;
    return `${isLoss ? red(share) : share}  ${printable(row.label)}${notes && dim(` (${notes})`)}`;
  });
  const indented = (sentences: string[]): string[] => sentences.map((sentence) => `  ${sentence}`);
  return [
    rows.length > 0 ? [bold(headingOf(summary)), ...rows] : [],
    [...indented(loginSentences(site)), ...resets(summary), ...indented(addressSentences(site))],
  ];
}

function resets({ passwords }: RunSummary): string[] {
  return passwordRows({ passwords }, (kind) => kind !== 'none' && !isVerifiable(kind)).map(([count, text]) =>
    counted(count, text),
  );
}

function skipped({ skipped }: RunSummary): string[] {
  const isMachinery = ({ reason }: { reason: string }): boolean => reason.startsWith('WordPress machinery');
  const machinery = totalOf(skipped.filter(isMachinery));
  return [
    ...skipped
      .filter((group) => !isMachinery(group))
      .map(({ pipeline, reason, count }) => counted(count, `${pipeline}: ${reason}`)),
    ...(machinery > 0 ? [counted(machinery, "WordPress's internal records, such as revisions and templates")] : []),
  ];
}

function warnings({ warnings }: RunSummary): string[] {
  return warningSections(openWarnings(warnings)).flatMap((section) => [
    counted(section.count, `${section.title}${hint(section)}`),
    // Something that was meant to be hidden cannot wait for the report to be opened.
    ...(URGENT.includes(section.cause) ? [`${' '.repeat(10)}${section.advice}`] : []),
  ]);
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
  const shown = summary.rejects.filter(({ accepted }) => !accepted).slice(0, MOST_SHOWN);
  const more = failuresIn(summary).all - shown.length;
  return [
    ...shown.map((reject) => `  ${describeReject(reject)}`),
    ...(more > 0 ? [`  and ${number(more)} more`] : []),
    ...howToAccept(shown.map(noticeOf)),
  ];
}

/** The lines to paste for the first few of these failures. */
export function howToAccept(failures: Notice[]): string[] {
  const lines = new Set(failures.map(({ cause, subject }) => `    ${acceptLine({ cause, subject })}`));
  if (lines.size === 0) return [];
  return [
    '  If one cannot be fixed, add its line to accept: [ … ] in etl.config.ts, with a reason:',
    ...[...lines].slice(0, MOST_SHOWN),
  ];
}

export function acceptSections(
  { accepted = [], unused_accepts = [] }: Partial<AcceptResult>,
  { bold, yellow }: Colours,
): string[][] {
  const some = (lines: string[]): string[] =>
    lines.length > MOST_ENTRIES_SHOWN
      ? [...lines.slice(0, MOST_ENTRIES_SHOWN), `  and ${number(lines.length - MOST_ENTRIES_SHOWN)} more`]
      : lines;
  const lines = accepted.map(({ count, cause, subject, name, reason }) =>
    counted(count, `${[cause, subject, name].filter(Boolean).join(' ')}: ${reason}`),
  );
  return [
    titled(bold('Accepted'), some(lines)),
    titled(
      bold(yellow('Entries of accept that match nothing: correct or remove them')),
      some(unused_accepts.map((entry) => `  ${acceptLine(entry)}`)),
    ),
  ];
}

function verdict(summary: RunSummary, { bold, green, red }: Colours): string {
  const { dry_run, site, new_site } = summary;
  const { all, ...failures } = failuresIn(summary);
  const accepted = rejectedIn(summary) - all;
  const outcome =
    all > 0 ? `${countedAll(failures)} rejected` : accepted > 0 ? 'every reject is accepted' : 'nothing rejected';
  const what = `${isPartial(new_site) ? 'part of ' : ''}${site.url}`;
  return bold((all > 0 ? red : green)(printable(`${dry_run ? 'Dry run of' : 'Migrated'} ${what}: ${outcome}.`)));
}

function work(summary: RunSummary): string {
  const sum = (outcome: 'written' | 'unchanged'): number =>
    countRows(summary).reduce((total, [, counts]) => total + counts[outcome], 0);
  const [written, unchanged] = [sum('written'), sum('unchanged')];
  const things = (count: number): string => `${number(count)} ${count === 1 ? 'record or file' : 'records and files'}`;
  const upToDate = `${unchanged === 1 ? 'was' : 'were'} up to date`;
  if (summary.dry_run) return `Nothing was written. A real run would write ${things(written)}.`;
  if (written === 0)
    return `There was nothing new to write${unchanged > 0 ? `: ${things(unchanged)} ${upToDate}` : ''}.`;
  return `This run wrote ${things(written)}${unchanged > 0 ? `; ${number(unchanged)} ${upToDate}` : ''}.`;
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
  return lines.length > 0 ? [title, ...lines.map(printable)] : [];
}
