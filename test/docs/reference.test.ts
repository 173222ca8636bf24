import { expect, test } from 'vitest';
import { z } from 'zod';
import { configSchema } from '../../src/config/config.ts';
import { loadConfig } from '../../src/config/load-config.ts';
import { fileWith, folder } from '../support/run.ts';
import { tsc } from '../support/tsc.ts';
import { blocksOf, PAGES, proseOf } from './pages.ts';

/** The guides' test compiles the one that needs `etl.types.ts`. */
const CONFIGS = PAGES.flatMap((page) =>
  blocksOf(page)
    .filter(({ language, code }) => language === 'ts' && !code.includes('./etl.types'))
    .map(({ code }, at) => [`${page}-${at}.ts`, code]),
);

test('every example of a config compiles', async () => {
  const files = Object.fromEntries(CONFIGS);
  expect(await tsc(folder(files), Object.keys(files))).toBe('');
});

test.each(CONFIGS)('the config in %s is accepted', async (_, code) => {
  expect(await loadConfig(fileWith(code, 'etl.config.ts'))).not.toEqual({});
});

test('the configuration page has every key', () => {
  const keys = Object.entries(configSchema.shape).flatMap(([key, optional]) => {
    const schema = optional.unwrap();
    // A mapping's keys have a page of their own.
    if (key === 'mapping' || !(schema instanceof z.ZodObject)) return key;
    return Object.keys(schema.shape).map((inner) => `${key}.${inner}`);
  });
  const page = proseOf('docs/reference/configuration.md');
  expect(keys).toContain('content.clean');
  expect(keys.filter((key) => !page.includes(`\`${key}\``))).toEqual([]);
});
