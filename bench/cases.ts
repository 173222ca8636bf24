import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { absenceOf, newDatabase, type ServerName } from './databases.ts';
import { SOURCE_KINDS, type SourceKind, type Sources } from './sources.ts';
import { BIN, type Figures, measure, scratchFolder } from './support.ts';
import { prepareFloor, prepareRival, type Yardstick } from './yardsticks.ts';

/** In the order in which they run. */
export const CASE_NAMES = ['live', 'rerun', 'floor', 'dump', 'export', 'rival', 'postgres', 'mysql'] as const;
export type CaseName = (typeof CASE_NAMES)[number];

export type Results = Partial<Record<CaseName, Figures>>;

/** Measures once. It takes the folder of the round, which the cases share. */
type Case = (round: string) => Promise<Figures>;

export interface Plan {
  /** The source from which each case starts. */
  cases: Map<CaseName, SourceKind>;
  skipped: string[];
}

/** The chosen cases that can run, each with the plain run that it is compared to. */
export function planOf(chosen: CaseName[], lackOf: (kind: SourceKind) => string | undefined): Plan {
  const first = SOURCE_KINDS.find((kind) => !lackOf(kind)) ?? 'live';
  const starts = { rerun: 'live', floor: 'live', rival: 'export', postgres: first, mysql: first } as const;
  const plan: Plan = { cases: new Map(), skipped: [] };
  for (const name of chosen) {
    const kind = name === 'live' || name === 'dump' || name === 'export' ? name : starts[name];
    const lack = lackOf(kind) ?? (name === 'postgres' || name === 'mysql' ? absenceOf(name) : undefined);
    if (lack) plan.skipped.push(`${name}: ${lack}`);
    else plan.cases.set(kind, kind).set(name, kind);
  }
  return plan;
}

/** Every round runs every case, so that a spell of load on the machine does not fall on one of them. */
export async function measureCases(plan: Plan, sources: Sources, flags: string[], rounds: number): Promise<Results> {
  const cases = new Map<CaseName, Case>();
  for (const name of CASE_NAMES) {
    const kind = plan.cases.get(name);
    const prepared = kind && (await prepare(name, sources[kind] ?? '', flags));
    if (typeof prepared === 'string') plan.skipped.push(`${name}: ${prepared}`);
    else if (prepared) cases.set(name, prepared);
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

async function prepare(name: CaseName, source: string, flags: string[]): Promise<Case | string> {
  // The round's folder has no config and no .env, so the settings are the defaults.
  const etl = (round: string, out: string, ...more: string[]): ReturnType<typeof measure> =>
    measure(
      BIN,
      ['run', '--source', source, '--skip-files', '--json', '--out', join(round, out), ...flags, ...more],
      round,
    );

  const intoServer = async (round: string, server: ServerName): Promise<Figures> => {
    const { url, drop } = await newDatabase(server);
    return etl(round, server, '--target', url).finally(drop);
  };
  const rerun = async (round: string): Promise<Figures> => {
    const result = await etl(round, 'live');
    const written = Object.values<{ written: number }>(JSON.parse(result.stdout).pipelines).some(
      ({ written }) => written > 0,
    );
    if (written) console.error('The rerun wrote records, so its time is not that of a run with nothing changed.');
    return result;
  };

  if (name === 'postgres' || name === 'mysql') return (round) => intoServer(round, name);
  if (name === 'rerun') return rerun;
  if (name === 'floor') return prepareFloor(source);
  if (name !== 'rival') return (round) => etl(round, name);
  const rival: Yardstick | string = await prepareRival(source);
  return typeof rival === 'string' ? rival : (round) => rival(join(round, name));
}

function medianOf(all: Figures[]): Figures {
  const median = (key: keyof Figures): number => {
    const sorted = all.map((figures) => figures[key]).sort((a, b) => a - b);
    const middle = (sorted.length - 1) / 2;
    return ((sorted[Math.floor(middle)] ?? 0) + (sorted[Math.ceil(middle)] ?? 0)) / 2;
  };
  return { seconds: median('seconds'), peakMegabytes: median('peakMegabytes') };
}
