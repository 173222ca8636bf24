import { asId, asList, definePlugin, type GateHook, metaValue } from '../../src/plugin-kit.ts';
import { ACCESS_AUDIT, idsIn, idsWith, isOn, settingsIn } from '../shared/access.ts';

// Plugins that keep content behind passwords of their own, which they store as plain text.

const PASSWORD = ['password'];
const behindPassword: GateHook<unknown> = () => ({ to: PASSWORD });
const PPWP_KEYS = ['wp_protect_password_multiple_passwords', 'post_protection_roles'];

export const ppwp = definePlugin({
  name: 'PPWP',
  folders: ['password-protect-page', 'wp_protect_password'],
  audit: ACCESS_AUDIT,
  rulesIn: 'database',
  storage: ['ppwp_*', 'ppw_*', 'wp_protect_password_*', 'post_protection_roles'],
  bookkeeping: { postMeta: PPWP_KEYS },

  async setup({ reader, isActive }) {
    const site = await settingsIn(reader, 'wp_protect_password_set_password_options');
    const [categories, tags] = [
      await settingsIn(reader, 'ppwp_category_options'),
      await settingsIn(reader, 'ppwp_tag_options'),
    ];
    return {
      closesSite: isActive && isOn(site.ppwp_apply_password_for_entire_site),
      termIds: [
        ...(isOn(categories.ppwp_is_protect_category) ? idsIn(categories.ppwp_protected_categories_selected) : []),
        ...(isOn(tags.ppwp_is_protect_tag) ? idsIn(tags.ppwp_protected_tags_selected) : []),
      ],
    };
  },
  survey: {
    metaKeys: PPWP_KEYS,
    post({ meta, terms }, _, { closesSite, termIds }) {
      const hasOwn = PPWP_KEYS.some((key) => meta.get(key)?.some((value) => asList(value).some(Boolean)));
      return closesSite || hasOwn || terms.some(({ facts }) => termIds.includes(facts.termId))
        ? { restrictedTo: PASSWORD }
        : undefined;
    },
  },
  gates: { shortcodes: { ppwp: behindPassword, 'ppw-content-protect': behindPassword } },
});

const IS_PROTECTED = 'passster_activate_protection';

export const passster = definePlugin({
  name: 'Passster',
  folders: ['content-protector'],
  audit: ACCESS_AUDIT,
  rulesIn: 'database',
  storage: ['passster_*', 'protected_areas', 'password_lists'],
  bookkeeping: { types: ['password_lists'], postMeta: ['passster_password*'] },

  async setup({ reader, isActive }) {
    const { activate_global_protection: isGlobal, global_protection_id: page } = await settingsIn(reader, 'passster');
    return {
      closesSite: isActive && isOn(isGlobal) && asId(page) !== null,
      parents: await idsWith(reader, 'passster_protect_child_pages'),
    };
  },
  survey: {
    metaKeys: [IS_PROTECTED],
    post({ row, meta }, _, { closesSite, parents }) {
      const isClosed =
        closesSite ||
        row.post_type === 'protected_areas' ||
        isOn(metaValue(meta, IS_PROTECTED)) ||
        parents.includes(row.post_parent);
      return isClosed ? { restrictedTo: PASSWORD } : undefined;
    },
  },
  gates: { shortcodes: { passster: behindPassword, content_protector: behindPassword } },
});
