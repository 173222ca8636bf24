import { asObject, definePlugin, type Gate, type JsonObject } from '../../src/plugin-kit.ts';
import { ACCESS_AUDIT, audience, forLoggedIn, forVisitors, itemsIn, LOGGED_IN } from '../shared/access.ts';

const ROLES = '_members_access_role';
/** Where versions before 0.2 kept them. Other plugins use the key too, so it counts only while Members is active. */
const OLD_ROLES = '_role';

function access({ role, capability, user_id, user_name, user_email, operator }: JsonObject): Gate {
  // `access` is public, so it does not repeat an address.
  const to = audience({ role, capability, user: user_id ?? user_name ?? (user_email ? 'by email' : null) });
  return operator === '!' && to[0] !== LOGGED_IN ? forVisitors() : { to };
}

function blockPermissions(settings: JsonObject): Gate | undefined {
  const { blockPermissionsCondition: condition, blockPermissionsType: type } = settings;
  if (!condition || !type) return undefined;
  const needsLogin = type !== 'user-status' || settings.blockPermissionsUserStatus !== 'logged-out';
  if ((condition === '=') !== needsLogin) return forVisitors();
  return {
    to: audience(
      type === 'role'
        ? { role: settings.blockPermissionsRoles }
        : type === 'cap'
          ? { capability: settings.blockPermissionsCap }
          : {},
    ),
  };
}

const forFeeds = (): Gate => ({ to: ['feed'] });

export const members = definePlugin({
  name: 'Members',
  folders: ['members'],
  audit: ACCESS_AUDIT,
  rulesIn: 'database',
  storage: ['_members_*'],

  setup: async ({ reader, isActive }) => ({
    isActive,
    isPrivateSite: Boolean(Number(asObject(await reader.option('members_settings')).private_blog)),
  }),
  survey: {
    metaKeys: [ROLES, OLD_ROLES],
    post({ meta }, { site }, { isPrivateSite }) {
      const roles = itemsIn(
        meta.get(ROLES) ?? (site.activePlugins?.includes('members') ? meta.get(OLD_ROLES) : undefined),
      );
      if (roles.length === 0) return isPrivateSite ? { restrictedTo: [LOGGED_IN] } : undefined;
      const to = audience({ role: roles });
      return { restrictedTo: to, childrenRestrictedTo: to };
    },
  },
  gates: {
    shortcodes: {
      members_access: access,
      access,
      members_logged_in: forLoggedIn,
      is_user_logged_in: forLoggedIn,
      members_not_logged_in: forVisitors,
      members_feed: forFeeds,
      feed: (_settings, _context, { isActive }) => (isActive ? forFeeds() : undefined),
    },
    settings: { blockPermissionsCondition: blockPermissions },
  },
});
