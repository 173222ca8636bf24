import { compare } from '../../../transforms/rendered/compare.ts';
import { countWords, linesOf, wordsInAll } from '../../../transforms/rendered/passages.ts';
import { isBlank, readPages } from '../../../transforms/rendered/read-page.ts';
import type { Theme } from '../../../transforms/rendered/theme.ts';
import type { Selection } from '../../model/site-index.ts';
import { withCleanup } from '../../support/cleanup.ts';
import type { Session } from '../site.ts';
import { type Candidate, candidates, type Source } from './candidates.ts';
import type { FrontDoor } from './front-door.ts';
import type { KeptPages } from './kept-pages.ts';
import { type Asking, PostList } from './post-list.ts';
import { type Visit, visit } from './visit.ts';

/** "Your cart is empty" is no reason to give up the mark that the new application would fill. */
const LEAST_WORDS_FOR_A_MARK = 12;

type Verdict =
  { outcome: 'take'; html: string; address: string } | { outcome: 'no better' } | Extract<Visit, { why: string }>;

/** Brings the kept pages up to date with what the old site shows of the posts that want one. */
export function fetchPages(
  session: Session,
  source: Source,
  { door, kept, selection }: { door: FrontDoor; kept: KeptPages; selection: Selection | undefined },
): Promise<void> {
  const { settings, workspace, progress, log } = session;
  const { site } = source.siteContext;
  return withCleanup(async (defer) => {
    const list = defer(new PostList<Candidate>(workspace.scratch));
    const looking = progress.start('choosing pages', null);
    let done = 0;
    // All posts, so that each slice of a run learns the theme from the same ones.
    for await (const post of candidates(source, settings.oldSite, undefined)) {
      list.add(post, Boolean(post.reason) && (!selection || (post.id >= selection.from && post.id <= selection.to)));
      looking.update(++done);
    }
    looking.finish();
    if (list.wanted === 0) return;

    const task = progress.start('old site', list.wanted);
    const asking: Asking = { visit: (post) => visit(post, door, site), concurrency: settings.requests.concurrency };
    const theme = await list.learnTheme(asking);
    done = 0;
    for await (const [post, result] of list.visits(asking)) {
      const { id, guid, modified } = post;
      const verdict = verdictOn(post, result, theme);
      const subject = `post ${id}`;
      const earlier = kept.get(id);
      if (verdict.outcome === 'take') {
        const html = door.withHomeLinks(verdict.html);
        const steady = earlier && substanceOf(earlier.html) === substanceOf(html) ? earlier.html : html;
        kept.set({ id, home: site.home, guid, modified, address: verdict.address, html: steady });
      } else if (verdict.outcome === 'unknown') {
        log.warn({ cause: earlier ? 'old-site-gone' : 'not-taken-from-old-site', subject, detail: verdict.why });
      } else {
        kept.delete(id);
        if (verdict.outcome === 'hidden')
          log.warn({ cause: 'hidden-on-old-site', subject, detail: `the old site ${verdict.why}` });
      }
      task.update(++done);
    }
    task.finish();
  });
}

function verdictOn(post: Candidate, result: Visit, theme: Theme): Verdict {
  if (result.outcome !== 'shown') return result;
  try {
    const shown = readPages(result.pages, post.id, theme);
    const { content } = shown;
    const { hidden, lacking = [], isBehindLogin } = compare(post, shown, theme);
    if (isBehindLogin) return { outcome: 'hidden', why: 'asks visitors to log in' };
    if (shown.asksForLogin) return { outcome: 'unknown', why: 'its page asks visitors to log in' };
    if (content === undefined) return { outcome: 'unknown', why: 'its content cannot be told from the theme' };

    const ours = countWords(post.html);
    if (wordsInAll(hidden) > ours / 2 && countWords(content) < ours)
      return { outcome: 'hidden', why: 'shows less than half of its text' };
    const isBetter =
      post.reason === 'chosen in the config' ||
      post.reason === 'unknown builder' ||
      countPictures(content) > countPictures(post.html) ||
      wordsInAll(lacking) >= (post.reason === 'empty' ? 1 : LEAST_WORDS_FOR_A_MARK);
    if (isBlank(content) && post.reason === 'chosen in the config')
      return { outcome: 'unknown', why: 'its page shows no content' };
    return isBetter && !isBlank(content)
      ? { outcome: 'take', html: content, address: result.address }
      : { outcome: 'no better' };
  } catch (error) {
    if (error instanceof RangeError) return { outcome: 'unknown', why: `on its page, ${error.message}` };
    throw error;
  }
}

function countPictures(html: string): number {
  return html.match(/<(?:img|iframe|video|audio)\s/gi)?.length ?? 0;
}

/** Many plugins give their elements new ids at every request, which is no reason to write a post again. */
function substanceOf(html: string): string {
  return JSON.stringify([linesOf(html), html.match(/<\w+|\s(?:src|alt)="[^"]*"|\shref="[^"#]*/g)]);
}
