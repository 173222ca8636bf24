import type { ContentCount } from '../../model/new-site.ts';
import { failuresIn } from '../../model/summary.ts';
import { type Content, html, type Markup } from '../markup.ts';
import { addressSentences, headingOf, loginSentences, notesOn } from '../new-site-wording.ts';
import type { Report } from '../report.ts';
import { totalOf } from '../topic.ts';
import { counted, countedAll, listed, longDate, number } from '../wording.ts';

/** The content by type, the logins, the addresses, and what `verify` found. */
export function newSite(report: Report): Content {
  const { new_site: site } = report;
  if (!site) return null;
  return html`<section id="new-site"><h2>${headingOf(report)}</h2>
<ul class="tiles">${site.content.map((row) => tile(row, report))}</ul>
<p class="note">Not counted: the trash, spam, revisions, and other records that WordPress and its plugins keep for themselves.</p>
<div class="promises">${promise('Logins', loginSentences(site))}${promise('Old addresses', addressSentences(site))}${verification(report)}</div></section>`;
}

function tile(row: ContentCount, report: Report): Markup {
  const { present, total, missing, pending, label } = row;
  const tone = missing > 0 && failuresIn(report).all > 0 ? 'failed' : pending > 0 && 'unsure';
  return html`<li class="card ${tone}"><bdi>${label}</bdi> <span><b>${number(present)}</b> of ${number(total)}</span> <small>${notesOn(row, report).join(', ')}</small></li>\n`;
}

function promise(title: string, [first, ...others]: string[], tone = ''): Content {
  return (
    first &&
    html`<section class="card ${tone}"><h3>${title}</h3><p><strong>${first}</strong> ${others.join(' ')}</p></section>\n`
  );
}

function verification({ verification: result, dry_run }: Report): Content {
  const title = 'Verification';
  if (!result) {
    const why = dry_run
      ? 'A dry run writes nothing that could be checked.'
      : 'The new site has not been compared with WordPress since it last changed.';
    return promise(title, ['Not yet verified.', why], 'unsure');
  }
  const { records, files, links, redirects, old_site } = result.checked;
  const [differences, accepted] = [totalOf(result.attention), totalOf(result.accepted)];
  const sentences = [
    `${differences === 0 ? 'No differences' : counted(differences, 'difference')} found${accepted > 0 ? `, apart from ${number(accepted)} accepted` : ''}.`,
    `Checked on ${longDate(result.finished_at)}: ${countedAll({ record: records, file: files, link: links, redirect: redirects }) || 'nothing'}.`,
    old_site !== null && `${counted(old_site, 'page')} compared with the running old site.`,
    result.only && `Only ${listed(result.only)} were checked.`,
    files === null && 'Files were not checked.',
  ].filter((sentence) => typeof sentence === 'string');
  return promise(title, sentences, differences > 0 ? 'failed' : result.only ? 'unsure' : 'passed');
}
