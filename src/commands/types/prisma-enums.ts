import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Table } from '../../load/database/catalog.ts';

/** On SQLite, Prisma keeps an enum in a plain text column and fails on reading any other value. Only its schema has them. */
export function addPrismaEnums(tables: Table[], schema: string): void {
  const blocks = [...schema.replace(/^\s*\/\/.*/gm, '').matchAll(/^\s*(model|enum)\s+(\w+)\s*\{(.*?)^\s*\}/gms)].map(
    ([, kind, name = '', body = '']) => ({
      kind,
      name,
      stored: /@@map\(\s*(?:name:\s*)?"([^"]*)"/.exec(body)?.[1] ?? name,
      members: [...body.matchAll(/^[ \t]*(\w+)[ \t]*([\w[\]]*)(.*)/gm)].map(([, name, type, rest = '']) => ({
        type,
        stored: /@map\(\s*(?:name:\s*)?"([^"]*)"/.exec(rest)?.[1] ?? name ?? '',
      })),
    }),
  );
  for (const model of blocks.filter(({ kind }) => kind === 'model')) {
    const table = tables.find(({ name }) => name === model.stored);
    for (const { type, stored } of model.members) {
      const column = table?.columns.get(stored);
      const values = blocks.find(({ kind, name }) => kind === 'enum' && name === type)?.members;
      if (values && column?.type === 'text') column.choices ??= values.map((value) => value.stored);
    }
  }
}

/** The working folder's, in one file or several. Empty where there is none. */
export function readPrismaSchema(): string {
  const inFolder = existsSync('prisma') ? readdirSync('prisma', { recursive: true, encoding: 'utf8' }) : [];
  return ['schema.prisma', ...inFolder.map((name) => join('prisma', name))]
    .filter((path) => path.endsWith('.prisma') && existsSync(path))
    .map((path) => readFileSync(path, 'utf8'))
    .join('\n');
}
