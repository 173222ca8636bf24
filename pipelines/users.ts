import type { RecordContext } from '../src/model/context.ts';
import { hashKindOf, isVerifiable } from '../src/model/password-hash.ts';
import type { Pipeline } from '../src/model/pipeline.ts';
import type { Subjects } from '../src/model/plugin-data.ts';
import type { User } from '../src/model/records.ts';
import { metaValue } from '../src/model/wordpress.ts';
import { asObject, asText, type Json } from '../src/support/json.ts';
import { userFields } from '../transforms/custom-fields.ts';
import { fromUtc } from '../transforms/dates.ts';
import { convertBio } from '../transforms/description.ts';
import { safeUrl } from '../transforms/html/safe-url.ts';
import type { PipelineContext } from './context.ts';
import { indexedStage, rowOf } from './indexed-stage.ts';
import { type RecordFields, recordFields } from './record-fields.ts';

const BUILT_IN_ROLES = ['administrator', 'editor', 'author', 'contributor', 'subscriber'];

export function users(context: PipelineContext): Pipeline {
  const { reader } = context;
  const { prefix, networkPrefix } = reader.install;

  const stage = indexedStage(context, {
    kind: 'user',
    async load(ids) {
      const rows = await reader.users(ids);
      const metaOf = await reader.meta('user', ids);
      const definitions = await reader.option(`${prefix}user_roles`);
      const fieldsOf = await recordFields(context, 'user', rows, ({ rest }, record) =>
        userFields(rest, networkPrefix, record),
      );
      return (entry, record) => {
        const meta = metaOf(entry.id);
        const roles = rolesOf(metaValue(meta, `${prefix}capabilities`), definitions);
        const row = rowOf(rows, entry.id);
        const kind = hashKindOf(row.user_pass);
        context.countHash(kind);
        if (!isVerifiable(kind) && !reader.isExport)
          record.warn('unverifiable-password', { detail: `${row.user_login} (${kind})` });
        const subject = { entry, row, meta };
        const user = { ...toUser(subject, fieldsOf(subject, record), record), roles };
        const banned = entry.facts.blocked;
        if (!banned) return user;
        record.warn('banned-user', { detail: `${row.user_login} (${banned})` });
        return { ...user, passwordHash: null, roles: [], customFields: { ...user.customFields, banned } };
      };
    },
  });
  return { name: 'users', stages: [stage] };
}

function toUser(
  { entry, row, meta }: Omit<Subjects['user'], 'rest'>,
  { acfFields, customFields, restrictedFields }: RecordFields<'user'>,
  context: RecordContext,
): Omit<User, 'roles'> {
  const { email } = entry.facts;
  const storedEmail = row.user_email.trim();
  if (safeUrl(row.user_url) === undefined) context.warn('profile-html', { detail: 'a URL that runs a script' });
  if (!storedEmail) context.warn('blank-email');

  return {
    id: entry.id,
    login: row.user_login,
    name: entry.title,
    email,
    slug: entry.slug,
    path: entry.path,
    url: safeUrl(row.user_url) || null,
    bio: convertBio(asText(metaValue(meta, 'description')), context) || null,
    hasPosts: entry.visibility === 'live',
    passwordHash: row.user_pass || null,
    createdAt: fromUtc(row.user_registered),
    acfFields,
    customFields: storedEmail && !email ? { ...customFields, duplicate_email: storedEmail } : customFields,
    restrictedFields,
  };
}

/** The same meta value also holds single capabilities, which only the site's list of roles can tell apart. */
function rolesOf(capabilities: Json | undefined, definitions: Json | undefined): string[] {
  const defined = Object.keys(asObject(definitions));
  return Object.entries(asObject(capabilities))
    .filter(
      ([name, granted]) => granted && (defined.length === 0 || defined.includes(name) || BUILT_IN_ROLES.includes(name)),
    )
    .map(([name]) => name)
    .sort();
}
