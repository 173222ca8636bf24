import type { Command } from 'commander';
import { checkUrls } from '../../../redirects/check/check-urls.ts';
import { siteProbe, tableProbe } from '../../../redirects/check/probes.ts';
import { exportRedirects } from '../../../redirects/export/export-redirects.ts';
import { Resolver } from '../../../redirects/resolver.ts';
import { FORMAT_NAMES } from '../../../redirects/summaries.ts';
import { jsonLine } from '../../report/text-report.ts';
import { withCleanup } from '../../support/cleanup.ts';
import { EtlError } from '../../support/errors.ts';
import { isFolder } from '../../support/folder-tree.ts';
import { EXIT } from '../exit-codes.ts';
import { sayNext } from '../next/say-next.ts';
import { AFTER_EXPORT, afterCheck } from '../next/steps.ts';
import { progressOn } from '../progress.ts';
import { recogniseSource } from '../recognise-source.ts';
import { takeAsSource } from '../source-argument.ts';
import { openTable, type TableFlags } from './open-table.ts';
import { checkReport, exportReport } from './text.ts';

interface ExportFlags extends TableFlags {
  format: string[];
  out: string;
  baseUrl?: string;
  sections?: string[];
  app?: string;
  wordpress?: string;
  json?: boolean;
}

export function exportAction(flags: ExportFlags, command: Command): Promise<void> {
  const { out, baseUrl, sections, app, wordpress } = flags;
  const formats = FORMAT_NAMES.filter((name) => flags.format.includes(name) || flags.format.includes('all'));
  const gradual =
    sections && app && wordpress ? { sections, app: new URL(app), wordpress: new URL(wordpress) } : undefined;
  if (
    (sections ?? app ?? wordpress) &&
    (!gradual || formats.join() !== 'nginx' || !sections?.every((section) => /^\/\S*$/.test(section)))
  ) {
    throw new EtlError(
      'A move by sections needs --format nginx, --app, --wordpress, and --sections with paths such as /blog.',
    );
  }
  return withCleanup(async (defer) => {
    const { table, warnings } = await openTable(flags, progressOn(process.stderr), defer);
    const summary = table.atOnce(() => exportRedirects(table, { formats, out, baseUrl, gradual }));
    // A loop is left out of the table, so only the run that found it can tell.
    summary.problems.push(...warnings.flatMap(({ cause, examples }) => (cause === 'redirect-loop' ? examples : [])));
    process.stdout.write(flags.json ? jsonLine({ ...summary, warnings }) : exportReport(summary, warnings));
    sayNext(command, AFTER_EXPORT);
    process.exitCode = summary.problems.length > 0 ? EXIT.failed : EXIT.done;
  });
}

export function resolveAction(flags: TableFlags): Promise<void> {
  return withCleanup(async (defer) => {
    const { table } = await openTable(flags, progressOn(process.stderr), defer);
    const resolver = new Resolver(table);
    const answerTo = (url: string): string => {
      const { status, location } = resolver.resolve(url);
      return jsonLine({ url, status, location });
    };
    for await (const urls of lineBatches(process.stdin.setEncoding('utf8'))) {
      // A write fails once the reader has left, and then nobody wants the rest.
      const answers = table.atOnce(() => urls.map(answerTo).join(''));
      if (await new Promise((resolve) => process.stdout.write(answers, resolve))) return;
    }
  });
}

/** The lines that are not blank, as many at a time as have arrived. */
async function* lineBatches(chunks: AsyncIterable<string>): AsyncIterable<string[]> {
  let rest = '';
  for await (const chunk of chunks) {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop() ?? '';
    yield lines.map((line) => line.trim()).filter(Boolean);
  }
  if (rest.trim()) yield [rest.trim()];
}

export async function checkAction(command: Command): Promise<void> {
  const files = [...command.args];
  if (await startsWithSource(files)) takeAsSource(command, files.splice(0, 1));
  const flags = command.opts<TableFlags & { baseUrl?: string; concurrency: number; json?: boolean }>();
  return withCleanup(async (defer) => {
    const progress = progressOn(process.stderr);
    const probe = flags.baseUrl
      ? await siteProbe(new URL(flags.baseUrl))
      : tableProbe((await openTable(flags, progress, defer)).table);
    const summary = await checkUrls(files.length > 0 ? files : ['-'], probe, flags.concurrency, progress);
    process.stdout.write(flags.json ? jsonLine(summary) : checkReport(summary));
    sayNext(command, afterCheck(flags, files, summary.failures.length > 0));
    process.exitCode = summary.failures.length > 0 ? EXIT.failed : EXIT.done;
  });
}

/** A URL alone, or that of a sitemap, is more likely meant as a file, and would start the download of a whole site. */
async function startsWithSource([first = '', ...others]: string[]): Promise<boolean> {
  if (/^https?:/i.test(first)) return others.length > 0 && !/\.(?:xml|gz|txt|csv)$/i.test(first);
  return first.includes('://') || isFolder(first) || (await recogniseSource(first)) !== undefined;
}
