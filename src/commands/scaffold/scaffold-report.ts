import type { WrittenFiles } from './write-new-files.ts';

export interface NextStep {
  what: string;
  /** Lines to type or to paste. */
  lines: string[];
}

export interface Scaffolded extends WrittenFiles {
  folder: string;
  next: NextStep[];
}

export function scaffoldReport({ folder, written, left, next }: Scaffolded): string {
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [`${title}\n${lines.map((line) => `  ${line}\n`).join('')}`] : [];
  return [
    ...section(`Written in ${folder}:`, written),
    ...section(
      'Left as they are:',
      left.map(({ path, differs }) => (differs ? `${path} (differs from the kit's)` : path)),
    ),
    ...section(
      'Next:',
      next.flatMap(({ what, lines }, position) => [
        `${position + 1}. ${what}:`,
        ...lines.map((line) => `     ${line}`),
      ]),
    ),
  ].join('\n');
}
