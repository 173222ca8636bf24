import { failuresIn } from '../../model/summary.ts';
import type { Decision } from '../decisions.ts';
import { html, type Markup } from '../markup.ts';
import { isPartial } from '../new-site-wording.ts';
import type { Report } from '../report.ts';
import { totalOf } from '../topic.ts';
import { counted, countedAll } from '../wording.ts';

type Tone = 'passed' | 'unsure' | 'failed';

export function verdict(report: Report, decisions: Decision[]): Markup {
  const [tone, headline] = headlineOf(report, decisions);
  const { length } = decisions;
  const sentences = [
    report.dry_run && 'This was a dry run: nothing was written, and the figures are those that a real run would give. ',
    report.new_site?.is_whole_run === false &&
      'The last run covered a part of the site, and the findings below are of that part only. ',
    length === 0
      ? 'There is nothing for you to decide.'
      : html`There ${length === 1 ? 'is' : 'are'} <a href="#decisions">${counted(length, 'thing')} for you to decide</a>.`,
  ];
  return html`<section class="verdict ${tone}"><h2>${headline}</h2><p>${sentences}</p></section>`;
}

function headlineOf(report: Report, decisions: Decision[]): [Tone, string] {
  const { dry_run, new_site, verification } = report;
  const { record, file, all } = failuresIn(report);
  const differences = totalOf(verification?.attention ?? []);
  const what = isPartial(new_site) ? 'Part of the site' : 'The site';
  const moved = `${what} ${dry_run ? 'can be' : 'has been'} moved`;
  if (all > 0) return ['failed', `${moved}, except for ${countedAll({ item: record, file })}`];
  if (differences > 0) return ['failed', `${moved}, but differs from WordPress in ${counted(differences, 'place')}`];
  if (decisions.some(({ owner }) => owner.concern === 'leak' || owner.concern === 'break-in'))
    return ['unsure', `${moved}, but needs a check before launch`];
  return [new_site?.is_whole_run === false ? 'unsure' : 'passed', moved];
}
