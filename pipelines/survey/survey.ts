import { countOrphanedMeta } from '../../src/extract/reader/statistics.ts';
import { surveyComments } from './comments.ts';
import type { SurveyContext } from './context.ts';
import { surveyMedia } from './media.ts';
import { surveyMenuItems } from './menu-items.ts';
import { surveyNavigation } from './navigation.ts';
import { surveyPosts } from './posts.ts';
import { surveyProducts } from './products.ts';
import { surveySourceTables } from './source-tables.ts';
import { surveyTerms } from './terms.ts';
import { judgeTypes } from './type-evidence.ts';
import { surveyUsers } from './users.ts';

/** The light first pass: enters every record into the index, each kind after those that it refers to. */
export async function survey(given: SurveyContext): Promise<void> {
  const context = { ...given, reader: given.reader.showing(given.plugins.shownText) };
  const exposures = await judgeTypes(context);
  for (const step of [
    surveyUsers,
    surveyTerms,
    surveyPosts,
    surveyMedia,
    surveyProducts,
    surveyComments,
    surveyMenuItems,
    surveyNavigation,
    surveySourceTables,
  ])
    await step(context, exposures);

  for (const kind of ['post', 'user', 'term', 'comment'] as const) {
    const rows = await countOrphanedMeta(context.reader.tables, kind);
    if (rows > 0)
      context.warn({ cause: 'orphaned-meta', detail: `${rows} ${rows === 1 ? 'row' : 'rows'} of ${kind} meta` });
  }
}
