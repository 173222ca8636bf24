import { isIgnored, OLD_SITE_RESTRICTION, type UnreadRules } from '../model/access.ts';
import { unreadRulesNotice, unreadRulesText } from '../report/unread-rules.ts';
import { EtlError } from '../support/errors.ts';
import { KeptPages } from './old-site/kept-pages.ts';
import { addressToAsk } from './old-site/old-pages.ts';
import { findUnreadRules } from './plugins/unread-rules.ts';
import type { OpenedSite, Session } from './session.ts';

/**
 * Finds the plugins whose rules cannot be read, and returns those that the old site can answer for, now or from earlier runs.
 * Of any others, a command that publishes nothing warns. One that would publish stops.
 */
export async function checkUnreadRules(
  session: Session,
  opened: OpenedSite,
  publishes: boolean,
): Promise<UnreadRules[]> {
  const { settings, plugins, log } = session;
  const unread = await findUnreadRules(opened, plugins);
  if (unread.length === 0) return unread;
  const hasOldSite =
    addressToAsk(session, opened.reader) !== undefined ||
    KeptPages.haveViewsIn(settings.out, session.workspace.scratch);
  if (hasOldSite && !isIgnored(OLD_SITE_RESTRICTION, plugins.ignored)) return unread;
  if (publishes) throw new EtlError(unreadRulesText(unread, opened.site.home));
  for (const one of unread) log.warn(unreadRulesNotice(one));
  return [];
}
