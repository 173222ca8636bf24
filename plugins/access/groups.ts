import { definePlugin } from '../../src/plugin-kit.ts';
import { ACCESS_AUDIT, audience, forVisitors, itemsIn } from '../shared/access.ts';

/** Before version 2, a post named capabilities. */
const KEYS = { group: 'groups-read', capability: 'groups-groups_read_post' };

export const groups = definePlugin({
  name: 'Groups',
  folders: ['groups'],
  audit: ACCESS_AUDIT,
  rulesIn: 'posts',
  storage: ['groups_*', 'groups-*', 'groups/*'],

  survey: {
    metaKeys: Object.values(KEYS),
    post({ meta }) {
      const [group, capability] = Object.values(KEYS).map((key) => itemsIn(meta.get(key)));
      return group?.length || capability?.length ? { restrictedTo: audience({ group, capability }) } : undefined;
    },
  },
  gates: {
    shortcodes: {
      groups_member: ({ group }) => ({ to: audience({ group }) }),
      groups_can: ({ capability }) => ({ to: audience({ capability }) }),
      groups_non_member: forVisitors,
      groups_can_not: forVisitors,
    },
    blocks: { 'groups/groups-member': () => ({ to: ['members'] }), 'groups/groups-non-member': forVisitors },
  },
});
