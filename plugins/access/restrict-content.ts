import {
  asObject,
  definePlugin,
  entryFor,
  type Gate,
  type Json,
  type JsonObject,
  metaValue,
} from '../../src/plugin-kit.ts';
import { ACCESS_AUDIT, forLoggedIn, forVisitors, itemsIn, LOGGED_IN, termMeta } from '../shared/access.ts';

const KEYS = {
  paid: '_is_paid',
  levels: 'rcp_subscription_level',
  roles: 'rcp_user_level',
  oldRoles: 'rcUserLevel',
  rank: 'rcp_access_level',
};

type Needs = Partial<Record<'paid' | 'levels' | 'roles' | 'rank', Json | undefined>>;

/** Empty where nothing is asked of a reader. */
function audienceOf({ paid, levels, roles, rank }: Needs): string[] {
  if (!paid && !levels && !roles && !rank) return [];
  const real = (value: Json | undefined): string[] => itemsIn(value).filter((item) => !/^(?:all|none|0)$/i.test(item));
  return [
    ...(paid === true || real(paid).length > 0 ? ['level:any-paid'] : []),
    ...real(levels).map((level) => `level:${level}`),
    ...real(roles).map((role) => `role:${role.toLowerCase()}`),
    ...real(rank).map((level) => `access-level:${level}`),
  ];
}

function restrict({ paid, subscription, userlevel, level }: JsonObject): Gate {
  const to = audienceOf({ paid: paid === 'false' ? '' : paid, levels: subscription, roles: userlevel, rank: level });
  return to.length > 0 ? { to } : forLoggedIn();
}

export const restrictContent = definePlugin({
  name: 'Restrict Content',
  folders: ['restrict-content'],
  audit: ACCESS_AUDIT,
  rulesIn: 'database',
  storage: ['rcp_*', 'restrict_content_pro'],

  async setup({ reader }) {
    const ofTerms = await termMeta(reader, 'rcp_restricted_meta');
    // Where terms' settings were before WordPress had term meta.
    for (const [name, [value = null]] of await reader.optionsLike('rcp!_category!_meta!_%')) {
      const id = Number(name.replace(/\D/g, ''));
      if (!ofTerms.get(id)) ofTerms.set(id, value);
    }
    return { ofTerms, ofTypes: asObject(await reader.option('rcp_restricted_post_types')) };
  },
  survey: {
    metaKeys: Object.values(KEYS),
    post({ row, meta, terms }, _, { ofTerms, ofTypes }) {
      const own = (key: string): Json | undefined => metaValue(meta, key);
      const shared = [entryFor(ofTypes, row.post_type), ...terms.map(({ facts }) => ofTerms.get(facts.termId))].map(
        asObject,
      );
      const to = [
        ...audienceOf({
          paid: own(KEYS.paid),
          levels: own(KEYS.levels),
          roles: own(KEYS.roles) ?? own(KEYS.oldRoles),
          rank: own(KEYS.rank),
        }),
        ...shared.flatMap((needs) =>
          audienceOf({
            paid: needs.is_paid ?? needs.paid_only,
            levels: needs.subscription_level ?? needs.subscriptions,
            roles: needs.user_level,
            rank: needs.access_level,
          }),
        ),
      ];
      if (to.length > 0) return { restrictedTo: to };
      // A type is restricted by having any settings at all.
      return Object.keys(shared[0] ?? {}).length > 0 ? { restrictedTo: [LOGGED_IN] } : undefined;
    },
  },
  gates: {
    shortcodes: {
      restrict,
      is_paid: () => ({ to: ['level:any-paid'] }),
      is_free: () => ({ to: ['level:free'] }),
      is_expired: () => ({ to: ['level:expired'] }),
      is_not_paid: forVisitors,
      not_logged_in: forVisitors,
    },
  },
});
