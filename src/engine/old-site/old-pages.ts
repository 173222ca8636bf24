import { isPublic } from '../../../pipelines/old-page.ts';
import { isIgnored, OLD_SITE_RESTRICTION } from '../../model/access.ts';
import { withCleanup } from '../../support/cleanup.ts';
import { EtlError } from '../../support/errors.ts';
import { Failure } from '../../support/http/failure.ts';
import type { Session } from '../session.ts';
import { askForPages, type Unjudged } from './ask-for-pages.ts';
import { candidates, type Source } from './candidates.ts';
import { closeHidden, type OldSiteUse } from './close-hidden.ts';
import { KeptPages, type Stamp } from './kept-pages.ts';
import { OldSiteClient } from './old-site-client.ts';
import { TakenPages } from './taken-pages.ts';

/**
 * Closes the posts that the old site hides from visitors, and settles which get their page there as their content. What a
 * run learns is kept, so that later runs and `verify` agree with it when the site is not asked.
 */
export async function consultOldSite(
  session: Session,
  source: Source,
  use: OldSiteUse,
  closePost: (postId: number) => void,
): Promise<TakenPages | undefined> {
  const { settings, plugins, workspace, log } = session;
  const { oldSite, out } = settings;
  const { site, index } = source.siteContext;
  const closes = !isIgnored(OLD_SITE_RESTRICTION, plugins.ignored);
  const url = use.asks === 'never' ? undefined : addressToAsk(session, source.reader);
  const needsProof = use.unread.length > 0 || (closes && url !== undefined && source.reader.source.api !== undefined);

  for (const id of oldSite.posts) {
    const entry = index.find('post', id);
    if (!entry || !isPublic(entry))
      log.warn({
        cause: 'not-taken-from-old-site',
        subject: `post ${id}`,
        detail: 'it is not a published post that all may read',
      });
  }
  if (!url && !KeptPages.existIn(out)) {
    if (oldSite.posts.length + oldSite.types.length > 0)
      log.warn({ cause: 'not-taken-from-old-site', detail: 'the config chooses posts, but no --old-site is given' });
    return undefined;
  }

  return withCleanup(async (defer) => {
    const kept = defer(new KeptPages(out, use.keeps ? undefined : workspace.scratch));
    // The pages take the same way as the API.
    const isDirect = !oldSite.url && source.reader.source.api?.isSignedIn === true && /^http:/i.test(url ?? '');
    const client = url ? defer(new OldSiteClient(url, site, { ...settings.requests, isDirect })) : undefined;
    const isThere = client && (await isStillThere(client, kept, session, site.home, use.asks === 'anew' || needsProof));
    const isOfRun = ofThisRun(session, source);
    // Every slice needs a verdict on all posts, since its links and redirects depend on them.
    const isDue = (post: Stamp): boolean => (use.asks === 'anew' && isOfRun(post.id)) || !kept.viewOf(post)?.isCurrent;
    const unjudged: Unjudged =
      client && isThere
        ? await askForPages(session, source, { client, kept, isDue, judgesFields: use.unread.length > 0 })
        : new Map();

    const taken = session.defer(TakenPages.create(workspace.scratch));
    const close = (id: number): void => {
      taken.hasEffect = true;
      closePost(id);
    };
    if (closes)
      await closeHidden(session, source, { kept, unjudged, needsProof, use, address: client?.address, close });

    for await (const { stamp, convert } of candidates(source, oldSite)) {
      const { id } = stamp;
      const [view, page] = [kept.viewOf(stamp), kept.get(stamp)];
      if (view?.shows === 'part' && closes && !oldSite.public.includes(id)) taken.addSeen(id, view.seen);
      const reason = page && convert()?.reason;
      if (!page || !reason) continue;
      if (page.modified !== stamp.modified) log.warn({ cause: 'outdated-old-page', subject: `post ${id}` });
      taken.add(id, { html: page.html, reason, address: page.address });
    }
    taken.share();
    return taken;
  });
}

/** The REST API may give what its site's pages hide, so that site is always asked. */
export function addressToAsk({ settings, plugins }: Session, reader: Source['reader']): string | undefined {
  const isAsked = reader.source.api && !isIgnored(OLD_SITE_RESTRICTION, plugins.ignored);
  return (
    settings.oldSite.url ??
    (isAsked ? settings.source[0]?.replace(/\/(?:wp-json|wp-admin|wp-login\.php)(?:\/.*)?$/, '') : undefined)
  );
}

function ofThisRun({ settings: { only, slice } }: Session, { siteContext }: Source): (postId: number) => boolean {
  const range = slice && siteContext.index.rangeOf('post', slice);
  return (id) => (only?.includes('posts') ?? true) && (!range || (id >= range.from && id <= range.to));
}

/** After the launch, the address answers with the new site or a parked page, which must not replace what is kept. */
async function isStillThere(
  client: OldSiteClient,
  kept: KeptPages,
  { settings, log }: Session,
  home: string,
  isNeeded: boolean,
): Promise<boolean> {
  const wasWordPress = kept.wasWordPress();
  try {
    const { isWordPress } = await client.probeHomePage();
    if (wasWordPress && !isWordPress && settings.oldSite.url)
      throw new Failure('what answers there is no longer WordPress', 'refused');
    kept.noteAnswer(home, isWordPress);
    return true;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    // Its API has just answered, so it is the site itself that turns visitors away.
    if (!settings.oldSite.url) return true;
    if (wasWordPress === undefined && isNeeded) throw unusable(client, error);
    log.warn({ cause: 'old-site-gone', detail: `${client.address}: ${error.message}` });
    return false;
  }
}

export function unusable(client: OldSiteClient, { message }: Failure): EtlError {
  return new EtlError(
    `The old site at ${client.address} cannot be asked: ${message}. Give --old-site the address at which it answers, or pass --no-old-site.`,
  );
}
