import { escapeUTF8 } from 'entities/escape';
import { type RunSummary, rejectedIn, type WarningGroup } from '../model/summary.ts';
import { countRows, describeReject, number, OUTCOMES, passwordRows, verdict, warningSections } from './wording.ts';

const STYLE = `
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
  body { max-width: 50rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
  .verdict { padding: .75rem 1rem; border-left: .3rem solid #2a8; background: #8881 }
  .failed { border-color: #d43 }
  table { display: block; overflow-x: auto; border-collapse: collapse; overflow-wrap: normal }
  th, td { padding: .3rem .8rem; border-bottom: 1px solid #8884; text-align: right; font-variant-numeric: tabular-nums }
  th:first-child { text-align: left }
  h3 { margin-bottom: 0 }
  h3 + p, footer { margin-top: 0; opacity: .75 }`;

/** One page that needs no other file. All text goes through `tag`, which escapes it. */
export function htmlReport(summary: RunSummary): string {
  const { site, skipped, rejects, warnings } = summary;
  const rows = countRows(summary).map(
    ([name, counts]) => tag('th', name) + OUTCOMES.map((outcome) => tag('td', number(counts[outcome]))).join(''),
  );
  const sections = warningSections(warnings).map(
    ({ title, count, advice, groups }) =>
      tag('h3', `${title} (${number(count)})`) + tag('p', advice) + list(groups.flatMap(describeGroup)),
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${tag('title', `Migration of ${site.name || site.url}`)}
<style>${STYLE}</style>
${tag('h1', `Migration of ${site.name || site.url}`)}
<p class="verdict${rejectedIn(summary) > 0 ? ' failed' : ''}">${escapeUTF8(verdict(summary))}</p>
<table><tr>${['', ...OUTCOMES].map((outcome) => tag('th', outcome)).join('')}</tr>
${rows.map((row) => `<tr>${row}</tr>`).join('\n')}</table>
${section('Rejected', list(rejects.map(describeReject)))}
${section('Warnings', sections.join('\n'))}
${section('Passwords', list(passwordRows(summary).map(([count, text]) => `${text} (${number(count)})`)))}
${section('Skipped', list(skipped.map(({ pipeline, reason, count }) => `${pipeline}: ${reason} (${number(count)})`)))}
${tag('footer', `Run ${summary.run_id}, ${summary.seconds} s. Every warning is in warnings.jsonl and every reject in rejects.jsonl, beside this page.`)}
</html>
`;
}

function describeGroup({ name, count, examples }: WarningGroup): string[] {
  return name ? [`${name} (${number(count)}), such as in ${examples.join('; ')}`] : examples;
}

function section(title: string, html: string): string {
  return html && tag('h2', title) + html;
}

function list(items: string[]): string {
  return items.length > 0 ? `<ul>${items.map((item) => tag('li', item)).join('\n')}</ul>` : '';
}

function tag(name: string, text: string): string {
  return `<${name}>${escapeUTF8(text)}</${name}>`;
}
