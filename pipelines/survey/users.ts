import { sizesOf } from '../../src/extract/reader/sizes.ts';
import { metaKeys } from '../../src/extract/reader/statistics.ts';
import { hashKindOf, isVerifiable } from '../../src/model/password-hash.ts';
import type { NewEntry } from '../../src/model/site-index.ts';
import { plainText } from '../../transforms/html/plain-text.ts';
import { slugify, storedSlug } from '../../transforms/slug.ts';
import { blockedAs, mayBlock } from './blocked-accounts.ts';
import type { SurveyContext } from './context.ts';

export async function surveyUsers({ reader, index, plugins, site }: SurveyContext): Promise<void> {
  // What a removed plugin has left blocks nobody.
  const mayBeBlocked = site.activePlugins?.some((folder) => !plugins.knows(folder)) ?? true;
  const blockingKeys = mayBeBlocked
    ? (await metaKeys(reader.tables, 'usermeta')).filter((key) => mayBlock(key) && !plugins.knows(key))
    : [];
  for await (const rows of reader.allUsers()) {
    const ids = rows.map((row) => row.ID);
    const metaOf = await reader.meta('user', ids, [...plugins.surveyedKeys, ...blockingKeys]);
    const traitsOf = await plugins.survey('user', rows, reader);
    const entries = rows.map((row): NewEntry<'user'> => {
      const meta = metaOf(row.ID);
      const { failure, blocked = blockedAs(row, meta, blockingKeys) } = traitsOf({ row, meta });
      return {
        id: row.ID,
        type: 'user',
        title: plainText(row.display_name) || row.user_login,
        slug: storedSlug(row.user_nicename) || slugify(row.user_login.replaceAll('@', '')) || `user-${row.ID}`,
        visibility: 'unpublished',
        failure,
        facts: {
          email: row.user_email.trim() || null,
          login: row.user_login,
          canLogIn: isVerifiable(hashKindOf(row.user_pass)) && !blocked,
          blocked,
        },
      };
    });
    index.add('user', entries, await sizesOf(reader.tables, 'user', ids));
  }
}
