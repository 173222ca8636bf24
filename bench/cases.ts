import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { absenceOf, newDatabase, type ServerName } from './databases.ts';
import { editSite, heavyMeta, heavyPosts, MAPPING, RULES, regexRules } from './inputs.ts';
import { prepareRival, RIVAL } from './rival.ts';
import { SOURCE_KINDS, type SourceKind, type Sources } from './sources.ts';
import { BIN, type Figures, measure, scratchFolder } from './support.ts';

/** Measures once. It takes the folder of the round, which the cases share. */
type Measure = (round: string) => Promise<Figures>;
/** `etl run` on the case's source, into this folder of the round. */
type Run = (round: string, out: string, ...flags: string[]) => ReturnType<typeof measure>;

interface Case {
  label: string;
  /** The form of the site that it reads. Without one, it brings its own input. */
  from?: SourceKind | 'any';
  /** The cases that it builds on, or is compared to. */
  needs?: string[];
  lack?(isUsersSite: boolean): string | undefined;
  /** Gives the reason instead, where it cannot run. */
  prepare(run: Run, source: string): Measure | Promise<Measure | string>;
}

const plain = (label: string, from: SourceKind): Case => ({
  label,
  from,
  prepare: (run) => (round) => run(round, from),
});

const intoServer = (label: string, server: ServerName): Case => ({
  label,
  from: 'any',
  lack: () => absenceOf(server),
  prepare: (run) => async (round) => {
    const { url, drop } = await newDatabase(server);
    return run(round, server, '--target', url).finally(drop);
  },
});

const withRules = (count: number, needs: string[]): Case => ({
  label: `${count.toLocaleString('en')} regex rules`,
  needs,
  async prepare(run) {
    const flags = await regexRules(count);
    return (round) => run(round, `rules-${count}`, ...flags);
  },
});

async function expecting(written: number, result: ReturnType<Run>): Promise<Figures> {
  const { posts } = JSON.parse((await result).stdout).pipelines;
  if (posts.written !== written) throw new Error(`a rerun wrote ${posts.written} posts, where ${written} were due.`);
  return result;
}

/** In the order in which they run. */
export const CASES = {
  live: plain('Live database to SQLite', 'live'),
  rerun: {
    label: 'The same again, with nothing changed',
    from: 'live',
    prepare: (run) => (round) => expecting(0, run(round, 'live')),
  },
  mapped: {
    label: 'Live database, with a mapping',
    from: 'live',
    prepare: (run) => (round) => {
      writeFileSync(join(round, 'mapping.mjs'), MAPPING);
      return run(round, 'mapped', '--config', 'mapping.mjs');
    },
  },
  edited: {
    label: 'The same again, with 1% edited and a post added',
    from: 'live',
    needs: ['mapped'],
    lack: (isUsersSite) => (isUsersSite ? 'it would edit your site' : undefined),
    prepare: (run, url) => async (round) =>
      expecting(await editSite(url), run(round, 'mapped', '--config', 'mapping.mjs')),
  },
  dump: plain('Dump to SQLite', 'dump'),
  export: plain('Export to SQLite', 'export'),
  markdown: {
    label: 'Export to Markdown',
    from: 'export',
    prepare: (run) => (round) => run(round, 'markdown', '--target', 'markdown:content'),
  },
  rival: {
    label: `${RIVAL.name} ${RIVAL.version}`,
    from: 'export',
    needs: ['markdown'],
    async prepare(_, file) {
      const rival = await prepareRival(file);
      return typeof rival === 'string' ? rival : (round) => rival(join(round, 'rival'));
    },
  },
  postgres: intoServer('To PostgreSQL', 'postgres'),
  mysql: intoServer('To MySQL', 'mysql'),
  heavy: {
    label: '200 posts of 2 MB',
    async prepare(run) {
      const dump = await heavyPosts(200, 2e6);
      return (round) => run(round, 'heavy', '--source', dump);
    },
  },
  'heavy-rollback': {
    label: 'Rolling those back',
    needs: ['heavy'],
    prepare: () => (round) => measure(BIN, ['rollback', '--out', 'heavy', '--yes'], round),
  },
  'heavy-meta': {
    label: '250 other records of 2 MB',
    async prepare(run) {
      const dump = await heavyMeta(50, 2e6);
      return (round) => run(round, 'heavy-meta', '--source', dump);
    },
  },
  'few-rules': withRules(RULES / 10, []),
  rules: withRules(RULES, ['few-rules']),
} satisfies Record<string, Case>;

export type CaseName = keyof typeof CASES;
export const CASE_NAMES = Object.keys(CASES) as CaseName[];

export type Results = Partial<Record<CaseName, Figures>>;

export interface Plan {
  /** The source from which each case starts. */
  cases: Map<CaseName, SourceKind | undefined>;
  skipped: string[];
}

/** The chosen cases that can run, each with those that it is compared to. */
export function planOf(
  chosen: CaseName[],
  lackOf: (kind: SourceKind) => string | undefined,
  isUsersSite = false,
): Plan {
  const first = SOURCE_KINDS.find((kind) => !lackOf(kind)) ?? 'live';
  const plan: Plan = { cases: new Map(), skipped: [] };
  for (const name of chosen) {
    const { from, needs = [], lack }: Case = CASES[name];
    const kind = from === 'any' ? first : from;
    const reason = (kind && lackOf(kind)) ?? lack?.(isUsersSite);
    if (reason) plan.skipped.push(`${name}: ${reason}`);
    else for (const one of [kind ?? name, ...needs, name]) plan.cases.set(one as CaseName, kind);
  }
  return plan;
}

/** Every round runs every case, so that a spell of load on the machine does not fall on one of them. */
export async function measureCases(plan: Plan, sources: Sources, flags: string[], rounds: number): Promise<Results> {
  const cases = new Map<CaseName, Measure>();
  for (const name of CASE_NAMES.filter((name) => plan.cases.has(name))) {
    const kind = plan.cases.get(name);
    const source = (kind && sources[kind]) ?? '';
    const common = ['run', ...(source ? ['--source', source] : []), '--skip-files', '--json', ...flags];
    // The round's folder has no config and no .env, so the settings are the defaults.
    const run: Run = (round, out, ...more) => measure(BIN, [...common, '--out', out, ...more], round);
    const prepared = await (CASES[name] as Case).prepare(run, source);
    if (typeof prepared === 'string') plan.skipped.push(`${name}: ${prepared}`);
    else cases.set(name, prepared);
  }

  const taken = new Map<CaseName, Figures[]>();
  for (let round = 1; round <= rounds; round++) {
    const folder = scratchFolder();
    for (const [name, measureOnce] of cases) {
      const { seconds, peakMegabytes } = await measureOnce(folder);
      console.error(`round ${round} of ${rounds}: ${name}, ${seconds.toFixed(2)} s, ${peakMegabytes} MB`);
      taken.set(name, [...(taken.get(name) ?? []), { seconds, peakMegabytes }]);
    }
    rmSync(folder, { recursive: true });
  }
  return Object.fromEntries([...taken].map(([name, all]) => [name, medianOf(all)]));
}

function medianOf(all: Figures[]): Figures {
  const median = (key: keyof Figures): number => {
    const sorted = all.map((figures) => figures[key]).sort((a, b) => a - b);
    const middle = (sorted.length - 1) / 2;
    return ((sorted[Math.floor(middle)] ?? 0) + (sorted[Math.ceil(middle)] ?? 0)) / 2;
  };
  return { seconds: median('seconds'), peakMegabytes: median('peakMegabytes') };
}
