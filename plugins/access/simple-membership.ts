import { definePlugin, readStoredValue } from '../../src/plugin-kit.ts';
import { ACCESS_AUDIT, forVisitors, idsIn, withDescendants } from '../shared/access.ts';

const LEVELS = 'swpm_membership_tbl';
const MEMBERS = 'swpm_members_tbl';

export const simpleMembership = definePlugin({
  name: 'Simple Membership',
  folders: ['simple-membership'],
  audit: ACCESS_AUDIT,
  rulesIn: 'database',
  storage: ['swpm_*', 'swpm-*'],
  tables: { [LEVELS]: {}, [MEMBERS]: {} },
  bookkeeping: { types: ['swpm_payment_button', 'swpm_transactions'] },

  /** Its first row is no level, but the list of all that is protected. */
  async setup({ reader }) {
    const [lists = {}] = await reader.rows(LEVELS, { id: [1] });
    const ids = (column: string): number[] => idsIn(readStoredValue(String(lists[column] ?? '')));
    const categories = ids('category_list');
    return {
      posts: new Set(['post_list', 'page_list', 'custom_post_list'].flatMap(ids)),
      terms: categories.length > 0 ? withDescendants(categories, await reader.termsOfTaxonomy('category')) : [],
    };
  },
  survey: {
    post: ({ row, terms }, _, closed) =>
      closed.posts.has(row.ID) || terms.some(({ facts }) => closed.terms.includes(facts.termId))
        ? { restrictedTo: ['members'] }
        : undefined,
    user: {
      async load(users, { reader, isActive }) {
        const members = isActive ? await reader.rows(MEMBERS, { user_name: users.map((user) => user.user_login) }) : [];
        const blocked = new Map(
          members
            .filter((one) => !/^(?:active|expired)$/.test(one.account_state))
            .map((one) => [one.user_name, one.account_state]),
        );
        return ({ row }) => ({ blocked: blocked.get(row.user_login) });
      },
    },
  },
  gates: {
    shortcodes: {
      swpm_protected: ({ visible_to: to }) => (to === 'not_logged_in_users_only' ? forVisitors() : { to: ['members'] }),
    },
  },
});
