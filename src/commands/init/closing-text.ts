import type { Environment } from '../../config/laravel-env.ts';
import { printable } from '../../report/text-report.ts';
import { ignoreAdvice } from '../schema/ignore-advice.ts';
import { adviceToSet, TARGET_VARIABLE } from '../secrets.ts';
import { type ConfigParts, hidesPassword, passwordVariablesOf } from './config-text.ts';
import { TODO } from './draft/draft-text.ts';

/** What was written and decided. */
export function closingText(parts: ConfigParts, written: { files: string[]; text: string }, env: Environment): string {
  const { flags, target, draft } = parts;
  const [config] = written.files;
  const todos = todosIn(written.text);
  const pairs = (draft?.parts ?? []).map(({ kind, types, table, children }) => {
    const tables = [table, ...children.map((set) => set.table)].map(({ name }) => name);
    return `  ${types.join(', ') || kind} → ${tables.join(', ')}`;
  });
  // PostgreSQL keeps them in a schema of their own.
  const advice = target.tables && target.tables.dialect !== 'postgres' ? ignoreAdvice() : [];
  const next = todos > 0 ? `Settle its ${todos === 1 ? 'TODO' : `${todos} TODOs`}` : 'Read it through';
  const lines = [
    draft && `Drafted a mapping for ${target.tables?.label}:`,
    ...pairs,
    ...(draft?.todos ?? []).map((todo) => `  ${todo}`),
    target.failure && `No mapping was drafted. ${target.failure} For a draft, delete ${config} and run etl init again.`,
    flags.target === undefined &&
      env.DATABASE_URL &&
      !env.DB_CONNECTION &&
      `DATABASE_URL is not used. For a mapping to its tables, delete ${config} and add --target env:DATABASE_URL.`,
    ...[...passwordVariablesOf(flags), ...(hidesPassword(parts) ? [TARGET_VARIABLE] : [])].map(
      (name) => `The config holds no password. ${adviceToSet(name)}`,
    ),
    ...advice.map((line) => `Your schema tool would offer to drop the etl_ tables that a run adds. ${line}`),
    `Wrote ${written.files.join(' and ')}. ${next}.`,
  ];
  return `${lines.flatMap((line) => (line ? printable(line) : [])).join('\n')}\n`;
}

export function todosIn(config: string): number {
  return config.split('\n').filter((line) => line.trimStart().startsWith(TODO)).length;
}
