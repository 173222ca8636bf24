import { asText, entryFor, metaValue, type Plugin } from '../../src/plugin-kit.ts';

/** A plugin that lets an account log in only once it is approved. `states` names the values of its key that do not. */
function approval(name: string, folder: string, key: string, states: Record<string, string>): Plugin {
  return {
    name,
    folders: [folder],
    audit: { data: 'carried', note: 'The accounts that it did not let in arrive without a password or a role.' },
    survey: {
      metaKeys: [key],
      user: ({ meta }, { isActive }) =>
        isActive && meta.has(key) ? { blocked: entryFor(states, asText(metaValue(meta, key))) } : undefined,
    },
  };
}

export const APPROVALS: Plugin[] = [
  approval('New User Approve', 'new-user-approve', 'pw_user_status', { pending: 'pending', denied: 'denied' }),
  approval('WP Approve User', 'wp-approve-user', 'wp-approve-user', {
    '': 'pending',
    pending: 'pending',
    unapproved: 'denied',
  }),
];
