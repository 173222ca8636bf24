import { z } from 'zod';
import { pluginOptionSchemas } from '../../plugins/options.ts';
import type { Block, Handler, Shortcode } from '../model/handlers.ts';
import type { Mapping } from '../model/mapping.ts';
import type { ChangePage } from '../model/markdown.ts';
import { ENCODINGS, KEEP, MOST_WORKERS } from '../model/options.ts';
import { RECORD_KINDS } from '../model/records.ts';
import { TABLE_NAME } from '../model/source-table.ts';
import { isFailure } from '../report/causes/failures.ts';
import { EtlError } from '../support/errors.ts';
import { suggestion } from '../support/suggest.ts';
import { pluginSchema } from './plugin-schema.ts';

const REASON_WANTED = 'say why this finding is acceptable; the report shows the reason';

const text = z.string().min(1);
const names = z.array(text);
const ids = z.array(z.int().positive());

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

const anyFunction = handler<never>();

const mapping = z
  .strictObject({
    ...Object.fromEntries(RECORD_KINDS.map((kind) => [kind, anyFunction])),
    tables: z.enum(['default', 'laravel']),
    sourceTables: z.record(z.string().regex(TABLE_NAME, "expected a table's name, without the prefix"), anyFunction),
    renameTerm: anyFunction,
    files: z.strictObject({ table: text, file: text, bytes: text, checksum: text }),
  })
  .partial() as unknown as z.ZodType<Mapping>;

const acceptEntry = z
  .strictObject({
    cause: text,
    subject: text.optional(),
    name: text.optional(),
    detail: text.optional(),
    reason: z.string(REASON_WANTED).trim().min(1, REASON_WANTED),
  })
  .refine(({ cause, subject }) => subject !== undefined || !isFailure(cause), {
    path: ['subject'],
    error: "name the record or the file, or write '*' to accept all, future ones too",
  });

export const configSchema = z
  .strictObject({
    source: z.union([text, names.min(1)], 'expected a URL, a path or a list of paths'),
    /** `login:password`, for a source that is the site's address. `WP_APP_PASSWORD` keeps it out of this file. */
    appPassword: z.string().includes(':', 'expected login:password'),
    database: text,
    encoding: z.enum(ENCODINGS),
    allowTruncated: z.boolean(),
    tablePrefix: z.string(),
    site: z.int().positive(),
    siteUrl: z.url({ protocol: /^https?$/ }),
    /** Former domains and CDNs: host names, or URLs of the uploads folder. */
    aliases: names,
    target: text,
    /** Allows a target in the source's own database. */
    shareDatabase: z.boolean(),
    /** From records to the rows of your tables. Default: the default schema. */
    mapping,
    /** For a target that is `markdown:`, `astro:` or `hugo:` and a folder. */
    markdown: z
      .strictObject({
        /** Writes `.mdx` files. */
        mdx: z.boolean(),
        /** Writes drafts, and pending and scheduled posts, marked as drafts. Default: true. */
        drafts: z.boolean(),
        /** Writes private, protected and members-only text too. */
        private: z.boolean(),
        /** Changes a post's file, front matter or body. */
        page: anyFunction as unknown as z.ZodType<ChangePage, ChangePage>,
      })
      .partial(),
    /** The folder of your schema migrations. Default: `etl-migrations`. */
    migrations: text,
    out: text,
    /** Threads that convert. Default: by the cores and the site's size. */
    workers: z.int().min(0).max(MOST_WORKERS),
    uploads: text,
    skipFiles: z.boolean(),
    files: z
      .strictObject({
        folder: text,
        /** Where files go that the old site kept from visitors. Default: `<out>/private`. */
        privateFolder: text,
        /** Files to publish although they look private. A `*` stands for any text. */
        public: names,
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
    oldSite: z
      .strictObject({
        /** Where the running old site answers. */
        url: z.url({ protocol: /^https?$/ }),
        /** The ids and the types of posts whose content is to be their page there. */
        posts: ids,
        types: names,
        /** The ids of posts that are always converted. */
        except: ids,
        /** The ids of posts to publish although it does not show them. */
        public: ids,
      })
      .partial(),
    types: z.strictObject({ include: names, exclude: names, public: names }).partial(),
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
    /** Modules for WordPress plugins, each from `definePlugin`. One with a built-in one's name replaces that. */
    plugins: z.array(pluginSchema),
    /** Plugins, by name, that hid nothing, or whose members-only content is to be published after all. */
    ignoreRestrictions: names,
    /** Findings that need no action, each with the reason. They cause no exit 1, and change nothing that is written. */
    accept: z.array(acceptEntry),
    /** Meta keys to keep although they look secret. A `*` stands for any text. */
    keepMeta: names,
    ...pluginOptionSchemas(z),
    redirects: z.strictObject({ files: names, pages: z.array(path) }).partial(),
    content: z
      .strictObject({
        typography: z.boolean(),
        /** HTML without WordPress's classes and without styles. */
        clean: z.boolean(),
        /** The old theme's theme.json, or its parent's and then its own, for the presets in content.css. */
        themeJson: z.union([text, z.array(text)]),
        /** Where the application serves content.css. Each run puts a copy there. */
        stylesheet: text,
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

const count = z.int().min(0);
const given = (what: string): z.ZodType =>
  z.custom((value) => typeof value === 'object' && value !== null, `expected ${what}`);

const optionsSchema = z
  .strictObject({
    dryRun: z.boolean(),
    prune: z.boolean(),
    overwriteEdits: z.boolean(),
    sameSite: z.boolean(),
    runId: text,
    only: names,
    offset: count,
    limit: count,
    source: given('a Kysely instance; a URL or a path belongs in the config'),
    target: given('a Kysely instance; a URL or a path belongs in the config'),
    logger: given('a logger'),
    onProgress: anyFunction,
    signal: z.instanceof(AbortSignal),
  })
  .partial();

export function checkedConfig(config: unknown, name: string): Config {
  return checked(configSchema, config, name);
}

export function checkedOptions<Options>(options: Options): Options {
  return checked(optionsSchema, options, 'The second argument of run()') as Options;
}

function checked<Value>(schema: z.ZodType<Value>, value: unknown, name: string): Value {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const problems = error.issues.flatMap((issue) => {
    const { path } = issue;
    if (issue.code === 'unrecognized_keys')
      return issue.keys.map(
        (key) => `${[...path, key].join('.')}: unknown key. ${suggestion(key, keysAt(schema, path))}`,
      );
    const message = issue.code === 'invalid_key' ? (issue.issues[0]?.message ?? issue.message) : issue.message;
    return `${path.join('.') || 'the default export'}: ${message}`;
  });
  throw new EtlError(`${name} has mistakes:\n  ${problems.join('\n  ')}`);
}

function keysAt(schema: unknown, [first, ...rest]: PropertyKey[]): string[] {
  if (schema instanceof z.ZodOptional) return keysAt(schema.unwrap(), first === undefined ? [] : [first, ...rest]);
  if (schema instanceof z.ZodArray) return keysAt(schema.element, rest);
  const shape = schema instanceof z.ZodObject ? schema.shape : {};
  return first === undefined ? Object.keys(shape) : keysAt(shape[String(first)], rest);
}
