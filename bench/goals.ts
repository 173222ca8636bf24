import type { CaseName, Plan, Results } from './cases.ts';
import { SOURCE_KINDS } from './sources.ts';
import type { Figures } from './support.ts';
import { RIVAL } from './yardsticks.ts';

export const SCALE = 10;

const LABELS: Record<CaseName, string> = {
  live: 'Live database to SQLite',
  rerun: 'The same again, with nothing changed',
  floor: 'The floor',
  dump: 'Dump to SQLite',
  export: 'Export to SQLite',
  rival: `${RIVAL.name} ${RIVAL.version}`,
  postgres: 'To PostgreSQL',
  mysql: 'To MySQL',
};

/** `value` is undefined where a case that it needs did not run. */
interface Goal {
  label: string;
  value: number | undefined;
  bound: 'at least' | 'at most' | 'under';
  limit: number;
}

export function figureLines(results: Results): string[] {
  return Object.entries(results).map(
    ([name, { seconds, peakMegabytes }]) =>
      `  ${LABELS[name as CaseName].padEnd(52)}${seconds.toFixed(2).padStart(8)} s${peakMegabytes.toFixed(0).padStart(7)} MB`,
  );
}

export function goalLines(plan: Plan, results: Results, scaled: Results): string[] {
  return goalsOf(plan, results, scaled).flatMap(({ label, value, bound, limit }) => {
    if (value === undefined) return [];
    const isReached = { 'at least': value >= limit, 'at most': value <= limit, under: value < limit }[bound];
    return `  ${label.padEnd(52)}${value.toFixed(2).padStart(8)}  ${`${bound} ${limit}`.padEnd(13)}${isReached ? 'reached' : 'missed'}`;
  });
}

function goalsOf({ cases }: Plan, results: Results, scaled: Results): Goal[] {
  const goal = (label: string, value: Goal['value'], bound: Goal['bound'], limit: number): Goal => ({
    label,
    value,
    bound,
    limit,
  });
  const againstPlainRun = (name: CaseName): Goal['value'] => ratio(results[name], results[cases.get(name) ?? name]);
  return [
    goal('Export: times as fast as the Markdown exporter', ratio(results.rival, results.export), 'at least', 4),
    goal("Live database: times the floor's time", ratio(results.live, results.floor), 'at most', 2.5),
    goal("PostgreSQL: times SQLite's time", againstPlainRun('postgres'), 'at most', 2),
    goal("MySQL: times SQLite's time", againstPlainRun('mysql'), 'at most', 2),
    goal("Rerun: share of the first run's time", againstPlainRun('rerun'), 'at most', 0.5),
    ...SOURCE_KINDS.flatMap((kind) => {
      const [small, large, label] = [results[kind], scaled[kind], `${SCALE} times the posts, ${kind}`];
      return [
        goal(`${label}: times the time`, ratio(large, small), 'at most', 11),
        goal(`${label}: times the memory`, ratio(large, small, 'peakMegabytes'), 'at most', 1.5),
        goal(`${label}: memory in MB`, large?.peakMegabytes, 'under', 400),
      ];
    }),
  ];
}

function ratio(one: Figures | undefined, other: Figures | undefined, key: keyof Figures = 'seconds'): Goal['value'] {
  return one && other && one[key] / other[key];
}
