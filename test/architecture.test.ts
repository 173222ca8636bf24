import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { filesUnder } from './support/run.ts';

const MAY_IMPORT = {
  'src/model': /^src\/model\//,
  transforms: /^(src\/model|transforms)\//,
  pipelines: /^(src\/model|src\/reader|transforms|pipelines)\//,
  redirects: /^(src\/model|src\/reader|redirects)\//,
  src: /^src\//,
};

test.each(Object.entries(MAY_IMPORT))('imports in %s go one way', (folder, allowed) => {
  const files = filesUnder(folder).map((file) => join(folder, file));
  const imports = files
    .filter((file) => !file.startsWith('src/compose/'))
    .flatMap((file) =>
      [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g)].map(([, path]) => [
        file,
        join(dirname(file), path),
      ]),
    );
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter(([, imported]) => !allowed.test(imported))).toEqual([]);
});
