import type { SiteSurvey } from '../survey-site.ts';

const MOST_ROWS = 8;
const NAMES = new Map([
  ['post', ['post', 'posts']],
  ['page', ['page', 'pages']],
  ['category', ['category', 'categories']],
  ['post_tag', ['tag', 'tags']],
  ['user', ['user', 'users']],
  ['media', ['item in the media library', 'items in the media library']],
  ['comment', ['comment', 'comments']],
  ['plugin', ['active plugin', 'active plugins']],
]);

/** What would be migrated, on a few lines. */
export function siteText({ inventory, counts }: SiteSurvey): string {
  const { site, types, taxonomies, active_plugins: plugins } = inventory;
  const some = (lines: string[]): string[] =>
    lines.length > MOST_ROWS ? [...lines.slice(0, MOST_ROWS), '         and others, which etl audit lists'] : lines;
  return [
    `${site.name} (${site.url})`,
    ...some(
      types.map(({ type, count, statuses: { published = 0 } }) =>
        row(count, type, 'of the type').concat(
          published < count ? `, ${published.toLocaleString('en')} published` : '',
        ),
      ),
    ),
    ...some(taxonomies.map(({ taxonomy, count }) => row(count, taxonomy, 'in the taxonomy'))),
    ...Object.entries({ ...counts, plugin: plugins?.length }).flatMap(([kind, count]) =>
      count ? row(count, kind) : [],
    ),
  ].join('\n');
}

function row(count: number, name: string, lead = ''): string {
  return `${count.toLocaleString('en').padStart(7)}  ${NAMES.get(name)?.[count === 1 ? 0 : 1] ?? `${lead} ${name}`}`;
}
