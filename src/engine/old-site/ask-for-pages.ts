import { linesOf } from '../../../transforms/rendered/passages.ts';
import { NO_THEME, type Theme } from '../../../transforms/rendered/theme.ts';
import { withCleanup } from '../../support/cleanup.ts';
import { EtlError } from '../../support/errors.ts';
import type { Session } from '../session.ts';
import { type Candidate, candidates, type Source } from './candidates.ts';
import type { KeptPages, Stamp } from './kept-pages.ts';
import type { OldSiteClient } from './old-site-client.ts';
import { type Asking, PostList } from './post-list.ts';
import { type Verdict, verdictOn } from './verdict.ts';
import { type Visit, visit } from './visit.ts';

/** Fewer may well have gone behind a paywall since the last run. */
const LEAST_CLOSED_AT_ONCE = 5;

/** By the id of each post that the old site gave no verdict on. */
export type Unjudged = Map<number, Extract<Visit, { outcome: 'unknown' }>>;

interface Parts {
  client: OldSiteClient;
  kept: KeptPages;
  isDue(post: Stamp): boolean;
  /** Whether a plugin that can hide content is in use. Otherwise a field that a page lacks is just for other pages. */
  judgesFields: boolean;
}

/** Brings what is kept up to date with what the old site shows a visitor of the posts that are due. */
export function askForPages(session: Session, source: Source, parts: Parts): Promise<Unjudged> {
  const { client, kept, isDue, judgesFields } = parts;
  const { settings, workspace, progress, log } = session;
  const { site } = source.siteContext;
  return withCleanup(async (defer) => {
    const list = defer(new PostList<Candidate>(workspace.scratch));
    const looking = progress.start('choosing pages', null);
    let [done, takesPages] = [0, false];
    // All posts, so that each slice of a run learns the theme from the same ones.
    for await (const { stamp, convert } of candidates(source, settings.oldSite)) {
      const post = convert();
      // The REST API has given the content already.
      if (post && !settings.oldSite.url) post.reason = undefined;
      if (post && !judgesFields) post.fields = [];
      if (post) list.add(post, isDue(stamp));
      takesPages ||= Boolean(post?.reason) && isDue(stamp);
      looking.update(++done);
    }
    looking.finish();

    const task = progress.start('old site', list.wanted);
    const asking: Asking = {
      visit: (post) => visit(post, client, site, 'path'),
      concurrency: settings.requests.concurrency,
    };
    const theme = takesPages ? await list.learnTheme(asking) : NO_THEME;
    const unjudged: Unjudged = new Map();
    const earlier = { shown: 0, nowHidden: 0 };
    done = 0;
    await kept.wholly(async () => {
      for await (const [post, result] of list.visits(asking)) {
        task.update(++done);
        const verdict = judged(post, result, theme);
        const doubt = 'view' in verdict ? verdict.doubt : verdict.why;
        if (doubt && post.reason)
          log.warn({
            cause: kept.get(post) ? 'old-site-gone' : 'not-taken-from-old-site',
            subject: `post ${post.id}`,
            detail: doubt,
          });
        if (!('view' in verdict)) {
          unjudged.set(post.id, verdict);
          continue;
        }
        if (['all', 'part'].includes(kept.viewOf(post)?.shows ?? '')) {
          earlier.shown++;
          if (verdict.view.shows === 'none') earlier.nowHidden++;
        }
        kept.setView(post, verdict.view);
        if (verdict.content && result.outcome === 'shown')
          keepPage(post, result.address, client.withHomeLinks(verdict.content), kept);
        else if (post.reason && !doubt && verdict.view.shows !== 'none') kept.delete(post.id);
      }
      if (earlier.nowHidden >= LEAST_CLOSED_AT_ONCE && earlier.nowHidden > earlier.shown / 2 && !settings.sameSite)
        throw new EtlError(
          `The old site at ${client.address} now hides ${earlier.nowHidden} of the ${earlier.shown} posts that it showed to an earlier run, so nothing was written. If it is closed for maintenance, pass --no-old-site to use what it showed then. To make them private, pass --same-site.`,
        );
    });
    task.finish();
    return unjudged;
  });
}

function judged(post: Candidate, result: Visit, theme: Theme): Verdict | Extract<Visit, { outcome: 'unknown' }> {
  if (result.outcome === 'hidden') return { view: { shows: 'none', why: result.why } };
  if (result.outcome === 'unknown') return result.isList ? { view: { shows: 'all' }, doubt: result.why } : result;
  try {
    return verdictOn(post, result.pages, theme);
  } catch (error) {
    if (error instanceof RangeError) return { outcome: 'unknown', why: `on its page, ${error.message}` };
    throw error;
  }
}

function keepPage({ id, home, guid, modified }: Stamp, address: string, html: string, kept: KeptPages): void {
  const stamp = { id, home, guid, modified };
  const earlier = kept.get(stamp)?.html;
  kept.set({ ...stamp, address, html: earlier && substanceOf(earlier) === substanceOf(html) ? earlier : html });
}

/** Many plugins give their elements new ids at every request, which is no reason to write a post again. */
function substanceOf(html: string): string {
  return JSON.stringify([linesOf(html), html.match(/<\w+|\s(?:src|alt)="[^"]*"|\shref="[^"#]*/g)]);
}
