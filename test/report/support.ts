import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { verify } from '../../src/commands/verify/verify.ts';
import { settingsFrom } from '../../src/config/settings.ts';
import { RunLog } from '../../src/report/run-log.ts';
import { NO_PROGRESS } from '../support/run.ts';

/** Verifies what a run wrote. */
export const verified = ({ source, out }, flags = {}, config = {}) =>
  verify(settingsFrom({ source, out, skipFiles: true, ...flags }, {}, config), NO_PROGRESS);

export function readReport(out) {
  const [html, json] = ['report.html', 'report.json'].map((name) => readFileSync(join(out, name), 'utf8'));
  const report = JSON.parse(json);
  return {
    ...report,
    html,
    both: html + json,
    /** The text of the part for the site's owner. */
    owner: html
      .slice(html.indexOf('<main>'), html.indexOf('<details id="developer"'))
      .replace(/<[^>]*>/g, '')
      .replace(/\s+/g, ' '),
    topic: (cause) => report.attention.find((topic) => topic.cause === cause),
  };
}

/** Writes a report into `out`, without a run, on posts that each have a broken link and a shortcode. */
export function reportOnFlaggedPosts(out, count, { shortcodeOf = (id) => `box_${id % 40}`, otherCauses = [] } = {}) {
  const log = new RunLog(out);
  const tally = log.tallyOf('posts');
  const prose = '<p>The beans came up late this year, and the slugs came early.</p>\n'.repeat(40);
  for (let id = 1; id <= count; id++) {
    const [subject, name, url] = [`post ${id}`, shortcodeOf(id), `https://old.example/gone-${id}/`];
    const around = (middle) => `${prose}${middle} <a href="${url}">More</a>${prose}`;
    log.warn({ cause: 'unhandled-shortcode', subject, name });
    log.warn({ cause: 'broken-link', subject, detail: url });
    for (const cause of otherCauses) log.warn({ cause, subject, detail: `number ${id}` });
    log.converted({
      id,
      status: 'published',
      title: `Notes from week ${id}`,
      path: `/blog/week-${id}`,
      source: around(`[${name} size="2"]`),
      result: around(`<div data-shortcode="${name}"></div>`),
      causes: ['unhandled-shortcode', 'broken-link', ...otherCauses],
    });
    tally.written();
  }
  const site = { url: 'https://old.example', name: 'Old', table_prefix: 'wp_', time_zone: 'UTC' };
  log.writeReport({ run_id: 'a-run', dry_run: false, site, target: '', out, seconds: 1, ...log.publish(out) });
}
