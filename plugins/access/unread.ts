import { namesIn, type Plugin } from '../../src/plugin-kit.ts';

/**
 * Popular plugins that can hide content, and whose rules no module reads: the name, the folders, and the names by which an
 * export shows it. The general rule finds most of them too, but less often from an export, and not under their own name.
 */
const UNREAD: [name: string, folders: string, storage: string][] = [
  ['Advanced Access Manager', 'advanced-access-manager', 'aam aam_* aam-*'],
  ['ARMember', 'armember armember-membership', 'arm_*'],
  ['Leaky Paywall', 'leaky-paywall', 'leaky_paywall_* _issuem_leaky_paywall*'],
  ['LearnPress', 'learnpress', 'lp_course lp_lesson learn_press_*'],
  ['Masteriyo', 'learning-management-system', 'mto-* masteriyo*'],
  ['MasterStudy', 'masterstudy-lms-learning-management-system', 'stm-lessons stm_lms_*'],
  ['Memberful', 'memberful-wp', 'memberful* _memberful*'],
  ['Memberium', 'memberium2 memberium-ac', 'memb_* _is4wp_*'],
  ['MemberMouse', 'membermouse', 'MM_*'],
  ['Paid Member Subscriptions', 'paid-member-subscriptions', 'pms-* pms_*'],
  // Before version 3, the plugin in that folder only showed avatars.
  ['ProfilePress', 'profilepress', 'wp-user-avatar profilepress-* pp-restrict-content ppress_*'],
  ['Restrict User Access', 'restrict-user-access', '_ca_* condition_group'],
  ['Steady', 'steady-wp', ''],
  ['SureMembers', 'suremembers suremembers-core', 'suremembers* wsm_access_group'],
  ['Thrive Apprentice', 'thrive-apprentice', 'tva_*'],
  ['Toolset Access', 'types-access', 'toolset_access _wpcf_access_*'],
  ['User Access Manager', 'user-access-manager', 'uam_*'],
  ['WishList Member', 'wishlist-member wishlist-member-x', 'wlm_* _wlm_*'],
  ['WP Customer Area', 'customer-area', 'cuar_* customer-area*'],
  ['WP Fusion', 'wp-fusion', 'wpf-settings'],
];

export const UNREAD_PLUGINS: Plugin[] = UNREAD.map(([name, folders, storage]) => ({
  name,
  folders: namesIn(folders),
  storage: namesIn(storage),
  rulesIn: 'unread',
  audit: { data: 'left', note: 'It can hide content, and its rules are not read.' },
}));
