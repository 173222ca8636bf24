import type { WarningGroup } from '../../model/summary.ts';
import { explainer } from '../../report/explain.ts';
import { type WarningSection, warningSections } from '../../report/wording.ts';
import { entryFor } from '../../support/collections.ts';
import type { Audit, Decision, Sample } from './summary.ts';

type Found = Omit<Audit, 'decisions'>;

const MOST_EXAMPLES = 5;
const MOST_HOSTS = 30;

/** The warnings that leave the user a choice, the gravest first, with what to add to their usual advice. */
const OPEN_CAUSES: Record<string, string> = {
  'possible-paywall': '',
  'truncated-source': 'Make the file again, and leave out --allow-truncated.',
  'restricted-post': '',
  'restricted-part': '',
  'export-limits': 'Give --source a dump or the database, if you can get one.',
  'no-snapshot': 'A dump goes to --source too.',
  'possible-double-encoding': '',
  'executable-file': '',
  'handler-failed': 'They are under content in etl.config.ts.',
  'plugin-failed': '',
  'unhandled-block': '',
  'unhandled-shortcode': '',
  'unhandled-widget':
    'Where one is a block or a shortcode, add a handler under content.blocks or content.shortcodes in etl.config.ts.',
  'bracketed-name': "If it is not, declare it 'prose'.",
  'live-block': 'Or give it fixed HTML with a handler under content.blocks in etl.config.ts.',
  'type-without-pages': '',
  'unknown-status': 'Publish in WordPress those that readers should see, or leave their type with --exclude-types.',
  'unverifiable-password': 'Plan an email that asks them for one.',
  'duplicate-login': '',
  'path-collision': 'To keep them apart, give their types other patterns under paths in etl.config.ts.',
  'broken-link': 'Correct them in WordPress, or lead their addresses somewhere with --redirects.',
  'redirect-not-carried': '',
  'redirect-loop': '',
  'redirect-dead-end': '',
};

export function needsDecision({ cause, explanation }: WarningGroup): boolean {
  return Object.hasOwn(OPEN_CAUSES, cause) || (explanation ?? explainer()(cause)).needsDecision === true;
}

/** What only the user can settle. */
export function decisionsFor(found: Found): Decision[] {
  const { failures, files, skipped, plugins, tables, other_sites } = found;
  const storage = skipped.filter(({ reason }) => reason.includes('--include-types'));
  const rank = ({ cause }: WarningSection): number => [...Object.keys(OPEN_CAUSES), cause].indexOf(cause);
  const open = warningSections(found.warnings.filter(needsDecision)).sort((a, b) => rank(a) - rank(b));
  const decisions: Decision[] = [
    {
      topic: 'failing-record',
      title: 'Records that a run would reject',
      ...failures,
      action: 'Correct them in WordPress, or leave their type with --exclude-types.',
    },
    {
      topic: 'missing-file',
      title: 'Files that are not in the uploads folder',
      ...(files.missing ?? sampleOf([])),
      action: 'A run would reject them. Give --uploads a whole copy, or leave it out to download from the old site.',
    },
    ...open.map((section) => fromWarnings(section, found)),
    {
      topic: 'storage-type',
      title: 'Posts of types that plugins use as storage',
      count: storage.reduce((sum, { count }) => sum + count, 0),
      examples: sampleOf(storage.map(({ reason }) => /\((.*)\)/.exec(reason)?.[1] ?? reason)).examples,
      action: 'They are skipped. Name those that you need in --include-types, or under types.include in etl.config.ts.',
    },
    {
      topic: 'plugin-left',
      title: 'Plugins whose work the new application has to take over',
      ...sampleOf((plugins ?? []).filter(({ data }) => data === 'left' || data === 'unknown').map(({ name }) => name)),
      action: 'Rebuild what you need of them. To move their meta into columns, set mapping in etl.config.ts.',
    },
    {
      topic: 'table-left',
      title: 'Tables that stay behind and may hold data of value',
      ...sampleOf((tables ?? []).filter(({ rows, bookkeeping }) => rows !== 0 && !bookkeeping).map(({ name }) => name)),
      action:
        'Take those that you need with mapping.sourceTables in etl.config.ts, and keep a dump of the old database.',
    },
    {
      topic: 'other-site',
      title: 'Other sites in the same database',
      ...sampleOf(other_sites),
      action: 'Each needs a run of its own, with those flags and another --target and --out.',
    },
  ];
  return decisions.filter(({ count }) => count > 0);
}

function fromWarnings(
  { cause, category, title, advice, groups: all }: WarningSection,
  { shortcodes }: Found,
): Decision {
  // A shortcode that the config declares a 'mark' is still warned of, but it has been decided.
  const isDecided = (name: string | null): boolean =>
    cause === 'unhandled-shortcode' && shortcodes.some((use) => use.name === name && use.handling === 'placeholder');
  const groups = all.filter((group) => !isDecided(group.name));
  return {
    topic: cause,
    title,
    count: groups.reduce((sum, { count }) => sum + count, 0),
    // A host alone would not say where to look.
    examples:
      category === 'security'
        ? groups.slice(0, MOST_HOSTS).map(withPosts)
        : sampleOf(groups.flatMap(({ name, examples }) => name ?? examples)).examples,
    action: `${advice} ${entryFor(OPEN_CAUSES, cause) ?? ''}`.trim(),
  };
}

function withPosts({ name, examples }: WarningGroup): string {
  const posts = [...new Set(examples.map((example) => example.split(': ')[0]))].join(', ');
  return name ? `${name} in ${posts}` : posts;
}

function sampleOf(all: string[]): Sample {
  return { count: all.length, examples: all.slice(0, MOST_EXAMPLES) };
}
