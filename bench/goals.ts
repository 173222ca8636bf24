import { CASES, type CaseName, type Plan, type Results } from './cases.ts';
import { SOURCE_KINDS } from './sources.ts';
import type { Figures } from './support.ts';

export const SCALE = 10;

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
      `  ${CASES[name as CaseName].label.padEnd(52)}${seconds.toFixed(2).padStart(8)} s${peakMegabytes.toFixed(0).padStart(7)} MB`,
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
  const peaks = Object.entries(results).flatMap(([name, { peakMegabytes }]) => (name === 'rival' ? [] : peakMegabytes));
  return [
    goal('Export: times as fast as the Markdown exporter', ratio(results.rival, results.export), 'at least', 2),
    goal('Markdown: times as fast as the Markdown exporter', ratio(results.rival, results.markdown), 'at least', 2),
    goal("PostgreSQL: times SQLite's time", againstPlainRun('postgres'), 'at most', 2),
    goal("MySQL: times SQLite's time", againstPlainRun('mysql'), 'at most', 2),
    goal('Ten times the rules: times the time', ratio(results.rules, results['few-rules']), 'at most', 11),
    goal('Heavy posts: memory in MB', results.heavy?.peakMegabytes, 'under', 400),
    goal('Other heavy records: memory in MB', results['heavy-meta']?.peakMegabytes, 'under', 400),
    goal('All runs: most memory in MB', peaks.length > 0 ? Math.max(...peaks) : undefined, 'under', 400),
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
