import {
  asId,
  definePlugin,
  entryFor,
  groupBy,
  makeClickable,
  metaValue,
  type PostOutline,
  renderContent,
} from '../../src/plugin-kit.ts';
import { isOn, postsOfType } from '../shared/access.ts';

const TYPES = ['forum', 'topic', 'reply'];
const FORUM = '_bbp_forum_id';
/** Of the add-on Private Replies. */
const IS_PRIVATE = '_bbp_reply_is_private';

const TEMPLATES = {
  forum: '/forums/forum/%pagename%',
  topic: '/forums/topic/%postname%',
  reply: '/forums/reply/%postname%',
  'topic-tag': '/forums/topic-tag/%postname%',
};

/** A closed topic takes no more replies, and is as public as any. */
const STATUSES: Record<string, string> = { closed: 'publish', hidden: 'private' };

/** Who could read what lies in a forum or a topic, if not everyone. */
function readersOf({
  post_status: status,
  post_password: password,
  post_type: type,
}: PostOutline): string[] | undefined {
  if (status === 'publish' || status === 'closed') return password ? ['password'] : undefined;
  return [status === 'private' && type === 'forum' ? 'role:bbp_participant' : 'role:bbp_moderator'];
}

export const bbPress = definePlugin({
  name: 'bbPress',
  folders: ['bbpress', 'bbpress-private-replies'],
  audit: {
    data: 'carried',
    note: 'Forums, topics and replies become posts. Those of private and hidden forums are private.',
  },

  publicTypes: TYPES,
  bookkeeping: { postMeta: ['_bbp_author_ip', '_bbp_akismet_*'] },
  site: ({ site }) => ({ pluginTemplates: { ...site.pluginTemplates, ...TEMPLATES } }),
  // Topics and replies are shown as comments are.
  body: (stored, context) =>
    ['topic', 'reply'].includes(context.post.type ?? '') ? makeClickable(renderContent(stored, context)) : undefined,

  /** The forums that are not public, and those within them. */
  async setup({ reader }) {
    const forums = await postsOfType(reader, 'forum');
    const closed = new Map(
      forums.flatMap((forum) => (readersOf(forum) ? [[forum.ID, readersOf(forum)] as const] : [])),
    );
    const children = groupBy(forums, (forum) => forum.post_parent);
    for (const [id, to] of closed) for (const { ID } of children.get(id) ?? []) if (!closed.has(ID)) closed.set(ID, to);
    return closed;
  },
  survey: {
    metaKeys: [FORUM, IS_PRIVATE],
    post({ row, meta }, _, closed) {
      if (!TYPES.includes(row.post_type)) return undefined;
      if (isOn(metaValue(meta, IS_PRIVATE))) return { restrictedTo: ['role:bbp_moderator'] };
      const isUnsaved =
        row.post_type === 'forum' && !['publish', 'closed', 'private', 'hidden'].includes(row.post_status);
      return {
        status: entryFor(STATUSES, row.post_status),
        // Topics and replies say `publish` whatever their forum does. The meta still names it where a parent is gone.
        restrictedTo: isUnsaved ? undefined : (closed.get(row.ID) ?? closed.get(asId(metaValue(meta, FORUM)) ?? 0)),
        childrenRestrictedTo: row.post_type === 'reply' ? undefined : readersOf(row),
      };
    },
  },
});
