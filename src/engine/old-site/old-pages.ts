import { isPublic } from '../../../pipelines/old-page.ts';
import type { Selection } from '../../model/site-index.ts';
import { withCleanup } from '../../support/cleanup.ts';
import { EtlError } from '../../support/errors.ts';
import { Failure } from '../../support/http/failure.ts';
import type { Session } from '../site.ts';
import { candidates, type Source } from './candidates.ts';
import { fetchPages } from './fetch-pages.ts';
import { FrontDoor } from './front-door.ts';
import { KeptPages } from './kept-pages.ts';
import { TakenPages } from './taken-pages.ts';

/**
 * Settles which posts get their page on the old site as their content. A run first asks the site, if it has its address.
 * `verify` only reads what runs have kept, and a dry run keeps nothing, so all of them agree on what the target holds.
 */
export async function settleOldPages(
  session: Session,
  source: Source,
  command: 'run' | 'verify',
): Promise<TakenPages | undefined> {
  const { settings, workspace, log } = session;
  const { oldSite, out, only, slice, dryRun } = settings;
  const { site, index } = source.siteContext;
  const url = command === 'run' ? oldSite.url : undefined;
  if (only && !only.includes('posts')) return undefined;
  const selection: Selection | undefined = slice && { by: 'id', ...index.rangeOf('post', slice) };

  const warnOfChosen = (id: number, detail: string): void =>
    log.warn({ cause: 'not-taken-from-old-site', subject: `post ${id}`, detail });
  const isClosed = (id: number): boolean => {
    const entry = index.find('post', id);
    return !entry || !isPublic(entry);
  };
  for (const id of oldSite.posts.filter(isClosed)) warnOfChosen(id, 'it is not a published post that all may read');
  if (!url && !KeptPages.existIn(out)) {
    if (oldSite.posts.length + oldSite.types.length > 0)
      log.warn({ cause: 'not-taken-from-old-site', detail: 'the config chooses posts, but no --old-site is given' });
    return undefined;
  }

  return withCleanup(async (defer) => {
    const kept = defer(new KeptPages(out, dryRun || command === 'verify' ? workspace.scratch : undefined));
    const door = url && defer(new FrontDoor(url, site, settings.requests));
    if (door && (await isStillThere(door, kept, session, site.home)))
      await fetchPages(session, source, { door, kept, selection });

    const taken = session.defer(TakenPages.create(workspace.scratch));
    for await (const post of candidates(source, oldSite, selection, (batch) => kept.idsIn(batch))) {
      const { id, reason, guid } = post;
      const page = kept.get(id);
      if (!page || !reason || (page.home !== site.home && !(guid && page.guid === guid))) continue;
      if (page.modified !== post.modified) log.warn({ cause: 'outdated-old-page', subject: `post ${id}` });
      taken.add(id, { html: page.html, reason, address: page.address });
    }
    taken.share();
    return taken;
  });
}

/** After the launch, the address answers with the new site or a parked page, which must not replace what is kept. */
async function isStillThere(door: FrontDoor, kept: KeptPages, { log }: Session, home: string): Promise<boolean> {
  const wasWordPress = kept.wasWordPress();
  try {
    const { isWordPress } = await door.knock();
    if (wasWordPress && !isWordPress) throw new Failure('what answers there is no longer WordPress', 'refused');
    kept.noteAnswer(home, isWordPress);
    return true;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if (wasWordPress === undefined) throw unusable(door, error);
    log.warn({ cause: 'old-site-gone', detail: `${door.address}: ${error.message}` });
    return false;
  }
}

export function unusable(door: FrontDoor, { message }: Failure): EtlError {
  return new EtlError(
    `The old site at ${door.address} cannot be asked: ${message}. Give --old-site the address at which it answers, or pass --no-old-site.`,
  );
}
