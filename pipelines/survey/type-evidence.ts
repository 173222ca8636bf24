import { linkedTypes, pagesMentioning, postTypes, somePublished } from '../../src/extract/reader/statistics.ts';
import { withoutOrigin } from '../../src/model/address.ts';
import { EXPORT_LINK, type Meta, metaValue, type PostRow } from '../../src/model/wordpress.ts';
import { asObject, asText, parseJson } from '../../src/support/json.ts';
import { snakeCase } from '../../src/support/snake-case.ts';
import type { SurveyContext } from './context.ts';
import { isPluginStorage, reasonToSkipType } from './post-types.ts';

/**
 * What visitors saw of a post type. `pages`: each record had one. `parts`: its records showed only within other pages. Both
 * are public. `unproven` looks like content, and `storage` is what visitors sent or a plugin keeps for itself.
 */
export type Exposure = 'pages' | 'parts' | 'unproven' | 'storage';

const SAMPLES = 30;
const SUBMISSION_NAME =
  /(?:^|_)(?:logs?|submissions?|entr(?:y|ies)|leads?|clients?|customers?|contacts?|subscribers?|attendees?|applica(?:nts?|tions?)|bookings?|reservations?|appointments?|registrations?|[ei]nquir(?:y|ies)|messages?|tickets?|repl(?:y|ies)|orders?|payments?|donations?|donors?|transactions?|invoices?|coupons?|discounts?|vouchers?|certificates?|e?mails?|cache|queue|stats|guest_users?)$/;
const PRIVATE_NAME =
  /(?:^|_)(?:private|protected|restricted|internal)_(?:pages?|posts?|content|files?|areas?|docs?|notes?)$/;
const PART_NAME =
  /(?:^|_)(?:forms?|templates?|layouts?|library|headers?|footers?|hf|sections?|blocks?|widgets?|mega_?menus?|pop_?ups?|modals?|snippets?|hooks?|slides?|sliders?|carousels?|shortcodes?|rules?|triggers?)(?:_(?:builder|content|items?))?$|pop_?up|megamenu/;
const EMAIL = /[^\s@"]@[\w-]{1,60}\.\w/;
const WORDPRESS_KEY = /^_(?:edit_|wp_|thumbnail_id|etl_)/;

interface Sample {
  row: PostRow;
  meta: Meta;
}

/** WordPress stores nowhere whether a type is public, and even one that is not may have rewrite rules. */
export async function judgeTypes(context: SurveyContext): Promise<Map<string, Exposure>> {
  const { reader, types, addresses, plugins, templates } = context;
  const inMenus = await linkedTypes(reader.tables);
  const all = await postTypes(reader.tables);
  const exposureOf = async (type: string): Promise<Exposure> => {
    if (type === 'post' || type === 'page' || types.public.includes(type) || Object.hasOwn(addresses.posts, type))
      return 'pages';
    if (reasonToSkipType(type, context) || isPluginStorage(type, plugins)) return 'storage';
    const ids = await somePublished(reader.tables, type, SAMPLES);
    const metaOf = await reader.meta('post', ids);
    const samples = [...(await reader.posts(ids)).values()].map((row) => ({ row, meta: metaOf(row.ID) }));
    const hadAddresses = templates.hadPages('post', type) && !samples.some((sample) => hasOnlyQuery(sample, context));
    if (plugins.publicTypes.includes(type)) return hadAddresses ? 'pages' : 'parts';
    if (inMenus.includes(type)) return 'pages';
    const isStorage = await looksLikeStorage(type, samples, isOfBackOffice(type, all), context);
    if (!hadAddresses) return isStorage ? 'storage' : 'unproven';
    return !isStorage || (await isLinkedTo(type, samples, context)) ? 'pages' : 'storage';
  };

  const exposures = new Map<string, Exposure>();
  for (const type of all) exposures.set(type, await exposureOf(type));
  return exposures;
}

export function isPublicType(exposure: Exposure | undefined): boolean {
  return exposure === 'pages' || exposure === 'parts';
}

/** Whether its plugin, as its prefix tells, mostly keeps invoices, clients and the like. */
function isOfBackOffice(type: string, all: string[]): boolean {
  const prefix = /^[a-z]+[_-]/.exec(type)?.[0];
  const others = all.filter((other) => prefix && other !== type && other.startsWith(prefix));
  return others.filter((other) => SUBMISSION_NAME.test(snakeCase(other))).length > Math.max(1, others.length / 2);
}

/** The address that an export gives a published record whose type has no pages. */
function hasOnlyQuery({ row, meta }: Sample, { site }: SurveyContext): boolean {
  const link = asText(metaValue(meta, EXPORT_LINK));
  return (
    /[?&]post_type=[^&]+&(?:#038;|amp;)?p=\d/.test(link) ||
    (site.permalinkStructure !== '' && link.includes(`?${row.post_type}=`))
  );
}

async function looksLikeStorage(
  type: string,
  samples: Sample[],
  isOfBackOffice: boolean,
  context: SurveyContext,
): Promise<boolean> {
  const most = (holds: (sample: Sample) => boolean): boolean => samples.filter(holds).length > samples.length / 2;
  const hasEmail = ({ meta }: Sample): boolean => EMAIL.test(JSON.stringify([...meta.values()]));
  const isComposed = (sample: Sample): boolean =>
    sample.meta.has('_thumbnail_id') ||
    sample.row.post_content.includes('<!-- wp:') ||
    (sample.meta.has('_edit_last') && sample.row.post_content !== '' && !hasEmail(sample));
  const name = snakeCase(type);
  if (PRIVATE_NAME.test(name) || (SUBMISSION_NAME.test(name) && !most(isComposed))) return true;
  // A list of its records is a page that only a public type has.
  if (context.templates.hadArchive(type)) return false;
  if (PART_NAME.test(name) || most(holdsOnlySettings)) return true;
  if (isOfBackOffice && !most(({ meta }) => meta.has('_thumbnail_id'))) return true;

  const isVisitor = await visitorsAmong(samples, context);
  const wasEdited = (sample: Sample): boolean =>
    isComposed(sample) || sample.meta.has('_edit_lock') || sample.meta.has('_edit_last');
  return most((sample) => !wasEdited(sample) && (isVisitor(sample.row.post_author) || hasEmail(sample)));
}

function holdsOnlySettings({ row, meta }: Sample): boolean {
  const { post_content: content, post_excerpt: excerpt } = row;
  if (/^a:\d+:\{/.test(content) || (content.startsWith('{') && parseJson(content))) return true;
  const keys = [...meta.keys()].filter((key) => !WORDPRESS_KEY.test(key));
  const isBlank = !content && !excerpt && !meta.has('_thumbnail_id');
  return (
    isBlank &&
    keys.length > 0 &&
    keys.every((key) => key.startsWith('_') && /settings?|options?|config|rules?|conditions?/.test(key))
  );
}

/** Tells nobody, and the accounts that may not write posts. Their records came through a form. */
async function visitorsAmong(samples: Sample[], { reader }: SurveyContext): Promise<(userId: number) => boolean> {
  const key = `${reader.install.prefix}capabilities`;
  const definitions = asObject(await reader.option(`${reader.install.prefix}user_roles`));
  const metaOf = await reader.meta(
    'user',
    samples.map(({ row }) => row.post_author),
    [key],
  );
  const mayWrite = (role: string): boolean =>
    Object.hasOwn(definitions, role)
      ? Boolean(asObject(asObject(definitions[role]).capabilities).edit_posts)
      : !/subscriber|customer/.test(role);
  return (id) => {
    const roles = Object.keys(asObject(metaValue(metaOf(id), key)));
    // The REST API names no author where a type does not show one.
    return id === 0 ? !reader.source.api : roles.length > 0 && !roles.some(mayWrite);
  };
}

/** Whether any published content has a link to one of these records. */
async function isLinkedTo(type: string, samples: Sample[], { reader, templates }: SurveyContext): Promise<boolean> {
  const base = /^[^%]*/.exec(templates.ofPostType(type) ?? '')?.[0];
  const paths = samples.map(({ row, meta }) => {
    const link = asText(metaValue(meta, EXPORT_LINK));
    return link
      ? withoutOrigin(link).replace(/\/$/, '')
      : base && base !== '/' && row.post_name
        ? base + row.post_name
        : '';
  });
  const folder = paths.find(Boolean)?.replace(/[^/]*$/, '');
  if (!folder || folder === '/') return false;
  const pages = await pagesMentioning(reader.tables, folder);
  return paths.some(
    (path) => path && pages.some((content) => content.includes(`${path}/"`) || content.includes(`${path}"`)),
  );
}
