import { z } from 'zod';
import type { Block, Handler, Shortcode } from '../model/handlers.ts';
import { ENCODINGS, KEEP } from '../model/options.ts';

const text = z.string().min(1);
const names = z.array(text);

function pattern(...placeholders: string[]): z.ZodString {
  const known = new RegExp(`\\{(?:${placeholders.join('|')})\\}`, 'g');
  const isPattern = (value: string): boolean =>
    /^\/[^{}?#%\s]*$/.test(value.replace(known, '')) && /\{(?:slug|path|id)\}/.test(value);
  const all = placeholders.map((name) => `{${name}}`).join(', ');
  return z
    .string()
    .refine(
      (value) => value === KEEP || isPattern(value),
      `expected '${KEEP}', or a path such as /blog/{slug}, with only ${all}`,
    );
}

function handler<Subject>(): z.ZodType<Handler<Subject>, Handler<Subject>> {
  return z.custom((value) => typeof value === 'function', 'expected a function');
}

const path = z.string().regex(/^\/(?!\/)[^\s?#*]+$/, 'expected a path such as /contact');
const address = z
  .string()
  .regex(/^(?:\/(?!\/)|https?:\/\/)[^\s?#*]+$/, 'expected a path such as /storage/uploads, or a URL');

export const configSchema = z
  .strictObject({
    source: z.union([text, names.min(1)], 'expected a URL, a path or a list of paths'),
    database: text,
    encoding: z.enum(ENCODINGS),
    allowTruncated: z.boolean(),
    tablePrefix: z.string(),
    site: z.int().positive(),
    siteUrl: z.url({ protocol: /^https?$/ }),
    /** Former domains and CDNs: host names, or URLs of the uploads folder. */
    aliases: names,
    target: text,
    out: text,
    uploads: text,
    skipFiles: z.boolean(),
    files: z
      .strictObject({
        hosts: names,
        concurrency: z.int().min(1).max(256),
        maxMegabytes: z.number().positive(),
        requestsASecond: z.number().positive(),
        timeoutSeconds: z.number().positive(),
        retries: z.int().min(0).max(10),
        userAgent: text,
        auth: z.string().includes(':', 'expected user:password'),
        headers: z.record(z.string().regex(/^[\w-]+$/, 'expected the name of a header'), z.string()),
      })
      .partial(),
    types: z.strictObject({ include: names, exclude: names }).partial(),
    paths: z
      .strictObject({
        posts: z.record(text, pattern('slug', 'path', 'id', 'type', 'year', 'month', 'day', 'category')),
        terms: z.record(text, pattern('slug', 'path', 'id', 'taxonomy')),
        authors: pattern('slug', 'id'),
        trailingSlash: z.boolean(),
        uploads: address,
        feed: path,
      })
      .partial(),
    redirects: z.strictObject({ files: names, pages: z.array(path) }).partial(),
    content: z
      .strictObject({
        typography: z.boolean(),
        blocks: z.record(
          z.string().regex(/^[\w-]+\/[\w-]+$/, 'expected a full name, such as core/quote'),
          handler<Block>(),
        ),
        shortcodes: z.record(
          text,
          z.union([handler<Shortcode>(), z.enum(['mark', 'prose'])], "expected a function, 'mark' or 'prose'"),
        ),
      })
      .partial(),
  })
  .partial();

export type Config = z.infer<typeof configSchema>;
