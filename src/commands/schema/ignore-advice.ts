import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LEDGER_TABLES } from '../../load/database/schema/ledger/steps.ts';

/** What makes the project's schema tools leave wp-etl's tables alone, where those lie beside its own. One item for each tool. */
export function ignoreAdvice(project = '.'): string[] {
  const names = readdirSync(project);
  const configsOf = (tool: string): string[] => names.filter((name) => name.startsWith(`${tool}.config.`));
  const isTold = (tool: string): boolean =>
    configsOf(tool).some((name) => readFileSync(join(project, name), 'utf8').includes('etl_'));
  const hasPrisma =
    configsOf('prisma').length > 0 ||
    ['schema.prisma', 'prisma/schema.prisma'].some((file) => existsSync(join(project, file)));
  const external = LEDGER_TABLES.map((name) => `'${name}'`).join(', ');
  return [
    ...(configsOf('drizzle').length > 0 && !isTold('drizzle')
      ? ["In drizzle.config.ts, add: tablesFilter: ['!etl_*']"]
      : []),
    ...(hasPrisma && !isTold('prisma')
      ? [`In prisma.config.ts, add: experimental: { externalTables: true }, tables: { external: [${external}] }`]
      : []),
  ];
}
