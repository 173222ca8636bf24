import { range } from '../../support/site.ts';

const admin = (id) => ({ id, hash: 'a'.repeat(32), meta: { wp_capabilities: { administrator: true } } });

/** The site from which the released version wrote the fixtures. */
export const SITE = {
  users: range(2, admin),
  posts: range(3, (id) => ({ id, content: `Text ${id}` })),
  comments: [{ id: 1, post: 3 }],
};
