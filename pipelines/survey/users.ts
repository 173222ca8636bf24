import { sizesOf } from '../../src/extract/reader/sizes.ts';
import { hashKindOf, isVerifiable } from '../../src/model/password-hash.ts';
import { bannedAs } from '../../src/model/wordpress.ts';
import { plainText } from '../../transforms/html/plain-text.ts';
import { slugify, storedSlug } from '../../transforms/slug.ts';
import type { SurveyContext } from './context.ts';

export async function surveyUsers({ reader, index }: SurveyContext): Promise<void> {
  for await (const rows of reader.allUsers()) {
    const ids = rows.map((row) => row.ID);
    index.add(
      'user',
      rows.map((row) => ({
        id: row.ID,
        type: 'user',
        title: plainText(row.display_name) || row.user_login,
        slug: storedSlug(row.user_nicename) || slugify(row.user_login.replaceAll('@', '')) || `user-${row.ID}`,
        visibility: 'unpublished',
        facts: {
          email: row.user_email.trim() || null,
          login: row.user_login,
          canLogIn: isVerifiable(hashKindOf(row.user_pass)) && !bannedAs(row),
        },
      })),
      await sizesOf(reader.tables, 'user', ids),
    );
  }
}
