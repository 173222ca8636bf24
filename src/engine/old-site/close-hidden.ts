import { OLD_SITE_RESTRICTION, type UnreadRules } from '../../model/access.ts';
import { unreadRulesNotice, unreadRulesText } from '../../report/unread-rules.ts';
import { EtlError } from '../../support/errors.ts';
import type { Session } from '../session.ts';
import type { Unjudged } from './ask-for-pages.ts';
import { candidates, type Source } from './candidates.ts';
import type { KeptPages, Stamp } from './kept-pages.ts';

/** Past both of these, the fault is the site's and not some pages'. To close them all would empty the new site. */
const MOST_UNJUDGED = { posts: 5, share: 0.1 };

export interface OldSiteUse {
  /** For which posts the site is asked: those of the run, those that nothing is kept of, or none. */
  asks: 'anew' | 'missing' | 'never';
  /** Whether the answers are kept for later commands. */
  keeps: boolean;
  /** While there are any, only the old site can tell what is public. */
  unread: UnreadRules[];
}

interface Parts {
  kept: KeptPages;
  unjudged: Unjudged;
  /** Whether a post is public only if the old site has shown it. */
  needsProof: boolean;
  use: OldSiteUse;
  /** Of the old site, if it was to be asked. */
  address: string | undefined;
  close(postId: number): void;
}

/** Closes the posts that the old site hides, and those that it leaves in doubt. Stops the run if it leaves too many. */
export async function closeHidden({ settings, log }: Session, source: Source, parts: Parts): Promise<void> {
  const { kept, unjudged, needsProof, use, address, close } = parts;
  const { index, site } = source.siteContext;
  const isJudged = (id: number): boolean => !settings.oldSite.public.includes(id);
  const closeFor = (cause: 'hidden-on-old-site' | 'unjudged-post', id: number, detail: string): void => {
    log.warn({ cause, subject: `post ${id}`, detail });
    close(id);
  };

  const doubtful: { stamp: Stamp; why: string }[] = [];
  let count = 0;
  for await (const { stamp } of candidates(source, settings.oldSite)) {
    const [view, visit] = [kept.viewOf(stamp), unjudged.get(stamp.id)];
    count++;
    if (!isJudged(stamp.id)) continue;
    if (view?.shows === 'none') closeFor('hidden-on-old-site', stamp.id, `the old site ${view.why}`);
    else if (view?.shows === 'unknown') doubtful.push({ stamp, why: visit?.why ?? view.why });
    else if (needsProof ? !view?.isCurrent : !view && visit?.isError)
      doubtful.push({ stamp, why: visit?.why ?? 'it is newer than what the old site last showed' });
  }

  const [first] = doubtful;
  const isTooMany = doubtful.length > Math.max(MOST_UNJUDGED.posts, count * MOST_UNJUDGED.share);
  if (first && isTooMany && address)
    throw new EtlError(
      `The old site at ${address} did not tell whether visitors can read ${doubtful.length} of its ${count} posts, so nothing was written. For post ${first.stamp.id}, ${first.why}. Run again when it answers, with --rate if it is slow, or give --old-site another address. If it hides nothing, add ignoreRestrictions: ['${OLD_SITE_RESTRICTION.plugin}'] to etl.config.ts.`,
    );
  if (isTooMany && use.unread.length > 0) {
    if (use.keeps) throw new EtlError(unreadRulesText(use.unread, site.home));
    for (const one of use.unread) log.warn(unreadRulesNotice(one));
    return;
  }
  for (const { stamp, why } of doubtful) {
    kept.setView(stamp, { shows: 'unknown', why });
    closeFor('unjudged-post', stamp.id, why);
  }
  // The new application would publish these when their day comes, and no visitor can try them yet.
  for (const page of use.unread.length > 0 ? index.pages('post') : [])
    for (const { id, skip, facts } of page)
      if (!skip && facts.status === 'scheduled' && isJudged(id)) closeFor('unjudged-post', id, 'it is scheduled');
}
