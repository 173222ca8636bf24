import type { CheckSummary, ExportSummary, FormatSummary } from '../../../redirects/summaries.ts';
import type { WarningGroup } from '../../model/summary.ts';
import { printable } from '../../report/text-report.ts';
import { number, warningSections } from '../../report/wording.ts';

export function exportReport({ redirects, formats, problems }: ExportSummary, warnings: WarningGroup[]): string {
  const others = warningSections(
    warnings.filter(({ cause }) => cause !== 'redirect-loop' && cause !== 'redirect-dead-end'),
  );
  const advice =
    'Correct these in WordPress or with --redirects. If the new application serves such a page, list it in redirects.pages in etl.config.ts.';
  return text([
    ...formats.flatMap(describeFormat),
    ...others.flatMap(({ title, count, groups }) => [
      `${title} (${number(count)})`,
      ...indented(groups.flatMap((group) => group.examples)),
      '',
    ]),
    ...(problems.length > 0 ? ['Loops and dead destinations', ...indented(problems), advice, ''] : []),
    `Exported ${number(redirects)} redirects: ${problems.length > 0 ? `${number(problems.length)} to correct` : 'no loops and no dead destinations'}.`,
  ]);
}

function describeFormat({ format, files, notes, omitted }: FormatSummary): string[] {
  const left = omitted.map(
    ({ reason, count, example }) => `Left out ${number(count)}, since ${reason}. Such as ${example}`,
  );
  return [format, ...indented([...files, ...notes, ...left]), ''];
}

export function checkReport({ checked, ignored, failures }: CheckSummary): string {
  const rows = failures.map(({ url, visits, problem }) => `${number(visits).padStart(8)}  ${url}  ${problem}`);
  const passedOver = ignored > 0 ? ` ${number(ignored)} more belong to WordPress itself and were passed over.` : '';
  return text([
    ...(rows.length > 0 ? ['  visits  URL', ...rows, ''] : []),
    `${failures.length > 0 ? number(failures.length) : 'None'} of ${number(checked)} URLs would fail.${passedOver}`,
  ]);
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function text(lines: string[]): string {
  return `${lines.map(printable).join('\n')}\n`;
}
