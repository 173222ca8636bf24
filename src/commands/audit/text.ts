import type { Handling } from '../../model/handlers.ts';
import { HASH_KINDS } from '../../model/password-hash.ts';
import { printable, stopSection } from '../../report/text-report.ts';
import { number, warningSections } from '../../report/wording.ts';
import { needsDecision } from './decisions.ts';
import { byteSize, flow, listed, MARGIN, plural, type Row, table, words } from './layout.ts';
import type { Audit, Counted, Decision, FilesAudit, Use } from './summary.ts';

const MOST_NAMES = 12;
const MOST_TABLES = 20;

const HANDLINGS: Record<Handling, string> = {
  'built-in': 'converted',
  own: 'by your handlers',
  placeholder: 'for your app to fill',
  hidden: 'hidden, and left out',
  unhandled: 'not handled',
};

const OTHER_RECORDS = { product: 'product or variation', comment: 'comment', menu: 'menu', redirect: 'redirect' };

/** What `etl audit` prints. */
export function auditText(audit: Audit): string {
  const sections: [string, string[]][] = [
    ['Content', table(content(audit))],
    ['Taxonomies', table(audit.taxonomies.map(({ taxonomy, count }) => ({ count, label: taxonomy })))],
    [
      'Skipped',
      table(audit.skipped.map(({ pipeline, reason, count }) => ({ count, label: `${pipeline}: ${reason}` }))),
    ],
    ['Users', table(users(audit))],
    ['Media', table(media(audit))],
    ['Custom fields', table(customFields(audit))],
    ['Blocks', table(uses(audit.blocks))],
    ['Shortcodes', table(uses(audit.shortcodes))],
    ['Active plugins', table(plugins(audit))],
    ['Tables left behind', table(tables(audit))],
    ['Settled without you', table(settled(audit))],
  ];
  const stop = stopSection(audit.warnings);
  const lines = [
    '',
    heading(audit),
    ...(stop.length > 0 ? ['', ...stop] : []),
    ...sections.flatMap(([title, lines]) => (lines.length > 0 ? ['', title, ...lines] : [])),
    '',
    ...decisions(audit.decisions),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}

function heading({ site }: Audit): string {
  const source = site.table_prefix === null ? 'from an export' : `tables ${site.table_prefix}*`;
  return `Audit of ${[site.name, site.url, source].filter(Boolean).join(', ')}`;
}

function withCount({ name, count }: Counted): string {
  return `${name} (${number(count)})`;
}

function content({ types, records }: Audit): Row[] {
  const posts = types.map(({ type, count, statuses }) => {
    const commonestFirst = Object.entries(statuses).sort(([, a], [, b]) => b - a);
    return { count, label: type, details: listed(commonestFirst.map(([status, n]) => `${number(n)} ${status}`)) };
  });
  const others = Object.entries(OTHER_RECORDS).map(([kind, label]) => ({
    count: records[kind as keyof typeof OTHER_RECORDS] ?? 0,
    label,
  }));
  return [...posts, ...others.filter(({ count }) => count > 0)];
}

function users({ records, roles, passwords, administrators }: Audit): Row[] {
  const hashes = HASH_KINDS.map((name) => ({ name, count: passwords[name] ?? 0 })).filter(({ count }) => count > 0);
  if (!records.user) return [];
  return [
    { count: records.user, label: 'by role', details: listed(roles.map(withCount), MOST_NAMES) },
    { label: 'by password hash', details: listed(hashes.map(withCount)) },
    ...(administrators.length > 0
      ? [
          {
            label: 'administrators',
            details: listed(administrators.map(({ login, registered }) => `${login} (${registered ?? 'no date'})`)),
          },
        ]
      : []),
  ];
}

function media({ records, media_types, files }: Audit): Row[] {
  return [
    { count: records.media ?? 0, label: 'in the library', details: listed(media_types.map(withCount), MOST_NAMES) },
    { count: files.count, label: 'files to copy', details: words(sizeOf(files)) },
  ].filter(({ count }) => count > 0);
}

function sizeOf({ count, bytes, sizes_from, unknown_sizes, missing }: FilesAudit): string {
  const unknown = unknown_sizes > 0 ? `, and ${number(unknown_sizes)} of unknown size` : '';
  if (sizes_from === 'folder') return `${byteSize(bytes)}${unknown}; ${number(missing?.count ?? 0)} missing`;
  const known = unknown_sizes === count ? 'Their sizes are unknown' : `${byteSize(bytes)} by their metadata${unknown}`;
  return `${known}. A folder in --uploads gives real sizes, and shows what is missing.`;
}

function customFields({ custom_fields: fields }: Audit): Row[] {
  const labelOf = ({ of, column }: (typeof fields)[number]): string =>
    column === 'acf_fields' ? `${of}, ${column}` : of;
  return [...new Set(fields.map(labelOf))].sort().map((label) => {
    const names = fields
      .filter((field) => labelOf(field) === label)
      .map(({ key, count }) => withCount({ name: key, count }));
    return { count: names.length, label, details: listed(names, MOST_NAMES) };
  });
}

function uses(all: Use[]): Row[] {
  return Object.entries(HANDLINGS).flatMap(([handling, label]): Row[] => {
    const own = all.filter((use) => use.handling === handling);
    const lines = own.map(({ name, count, records, example }) => ({
      count,
      label,
      details: [name, records > 1 ? `in ${example} and ${plural(records - 1, 'other')}` : `in ${example}`],
    }));
    if (handling === 'unhandled' || own.length === 0) return lines;
    const names = own.map(({ name, count }) => withCount({ name: name.replace(/^core\//, ''), count }));
    return [{ count: own.reduce((sum, { count }) => sum + count, 0), label, details: listed(names) }];
  });
}

function plugins({ plugins }: Audit): Row[] {
  if (!plugins?.length) return [{ label: plugins ? 'None.' : 'The source does not say.' }];
  return plugins.map(({ name, data, note }) => ({
    count: data === 'none' ? '' : data,
    label: name,
    details: words(note),
  }));
}

function tables({ tables }: Audit): Row[] {
  const filled = (tables ?? []).filter(({ rows }) => rows !== 0);
  const shown = filled.toSorted((a, b) => Number(a.bookkeeping) - Number(b.bookkeeping)).slice(0, MOST_TABLES);
  const [more, empty] = [filled.length - shown.length, (tables?.length ?? 0) - filled.length];
  const rest = [more > 0 && `${number(more)} more with rows`, empty > 0 && plural(empty, 'empty table')].filter(
    Boolean,
  );
  return [
    ...shown.map(({ name, rows, bookkeeping }) => ({
      count: rows ?? '?',
      label: bookkeeping ? `${name} (bookkeeping)` : name,
    })),
    ...(rest.length > 0 ? [{ label: `${shown.length > 0 ? 'and' : 'Only'} ${rest.join(' and ')}` }] : []),
  ];
}

function settled({ warnings }: Audit): Row[] {
  return warningSections(warnings.filter((group) => !needsDecision(group))).map(({ count, title }) => ({
    count,
    label: title,
  }));
}

function decisions(all: Decision[]): string[] {
  if (all.length === 0) return ['Nothing needs a decision. Rehearse with etl run --dry-run.'];
  return [
    `${plural(all.length, 'thing')} to decide`,
    ...all.flatMap(({ title, count, examples, action }, position) => [
      '',
      ...table([
        { count: `${position + 1}.`, label: examples.length > 0 || count > 1 ? `${title}: ${number(count)}` : title },
      ]),
      ...exampleLines(examples),
      ...flow(`${MARGIN}→ `, words(action)),
    ]),
  ];
}

/** Names share a line, and anything longer gets its own. */
function exampleLines(examples: string[]): string[] {
  const groups = examples.every((example) => /^\S+$/.test(example)) ? [listed(examples)] : examples.map(words);
  return groups.filter((pieces) => pieces.length > 0).flatMap((pieces) => flow(`${MARGIN}  `, pieces));
}
