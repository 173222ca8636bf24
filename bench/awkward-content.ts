// Shows that conversion time grows with a post's size and no faster: ten times the input should take about ten times as long.
import { AWKWARD } from '../test/support/awkward-content.ts';
import { convert } from '../test/support/context.ts';
import { htmlToMarkdown } from '../transforms/formats/markdown.ts';

function milliseconds(stored: string): number {
  const times = [1, 2, 3].map(() => {
    const start = performance.now();
    htmlToMarkdown(convert(stored).html);
    return performance.now() - start;
  });
  return Math.min(...times);
}

const repeats = Number(process.argv[2] ?? 10_000);
for (const [name, make] of Object.entries(AWKWARD)) {
  const [small, large] = [milliseconds(make(repeats)), milliseconds(make(repeats * 10))];
  console.log(
    `${name.padEnd(40)}${small.toFixed(1).padStart(8)} ms${large.toFixed(1).padStart(10)} ms${(large / small).toFixed(0).padStart(5)}×`,
  );
}
