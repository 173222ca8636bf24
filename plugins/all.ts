import type { Plugin } from '../src/plugin-kit.ts';
import { APPROVALS } from './access/approvals.ts';
import { blockVisibility } from './access/block-visibility.ts';
import { contentControl } from './access/content-control.ts';
import { learnDash, lifterLms, sensei, tutor } from './access/courses.ts';
import { groups } from './access/groups.ts';
import { memberPress } from './access/memberpress.ts';
import { members } from './access/members.ts';
import { paidMembershipsPro } from './access/paid-memberships-pro.ts';
import { passster, ppwp } from './access/passwords.ts';
import { patreon } from './access/patreon.ts';
import { PRIVATE_SITES } from './access/private-site.ts';
import { publishPressPermissions } from './access/publishpress-permissions.ts';
import { restrictContent } from './access/restrict-content.ts';
import { s2Member } from './access/s2member.ts';
import { simpleMembership } from './access/simple-membership.ts';
import { ultimateMember } from './access/ultimate-member.ts';
import { UNREAD_PLUGINS } from './access/unread.ts';
import { wooCommerceMemberships } from './access/woocommerce-memberships.ts';
import { wpMembers } from './access/wp-members.ts';
import { acf, secureCustomFields } from './acf/index.ts';
import { allInOneSeo } from './all-in-one-seo.ts';
import { avada } from './avada.ts';
import { bbPress } from './bbpress.ts';
import { beaverBuilder } from './beaver-builder/index.ts';
import { CATALOGUE } from './catalogue.ts';
import { coAuthorsPlus } from './co-authors-plus.ts';
import { CODE_HIGHLIGHTERS } from './code-highlighters.ts';
import { divi } from './divi/index.ts';
import { elementor } from './elementor/index.ts';
import { enfold } from './enfold.ts';
import { eventsCalendar } from './events-calendar.ts';
import { flatsome } from './flatsome.ts';
import { FOOTNOTE_PLUGINS } from './footnotes.ts';
import { generateBlocks } from './generateblocks.ts';
import { jetpack } from './jetpack/index.ts';
import { kadenceBlocks } from './kadence.ts';
import { META_BUILDERS } from './meta-builders.ts';
import { offloadMedia } from './offload-media.ts';
import type { PluginOptions } from './options.ts';
import { PERMALINK_PLUGINS } from './permalinks.ts';
import { polylang } from './polylang.ts';
import { qTranslate } from './qtranslate.ts';
import { rankMath } from './rank-math/index.ts';
import { redirection } from './redirection.ts';
import { safeRedirectManager } from './safe-redirect-manager.ts';
import { seoPress } from './seopress.ts';
import { shortcodesUltimate } from './shortcodes-ultimate.ts';
import { siteOrigin } from './siteorigin/index.ts';
import { tablePress } from './tablepress/index.ts';
import { wooCommerce } from './woocommerce/index.ts';
import { wpbakery } from './wpbakery/index.ts';
import { wpml } from './wpml.ts';
import { yoast } from './yoast/index.ts';

/**
 * The order counts in three places: of two active SEO or language plugins the earlier has the say, of two rules for one
 * address the earlier wins, and a plugin that takes meta sees only what the earlier ones have left.
 */
export function builtInPlugins({ data, code }: PluginOptions): Plugin[] {
  return [
    redirection,
    yoast,
    rankMath,
    allInOneSeo,
    seoPress,
    safeRedirectManager,
    polylang,
    wpml,
    qTranslate,
    elementor,
    wpbakery,
    divi,
    siteOrigin,
    beaverBuilder,
    kadenceBlocks,
    generateBlocks,
    avada,
    enfold,
    flatsome,
    ...META_BUILDERS,
    tablePress,
    wooCommerce,
    acf({ groups: data.acfGroups, types: code.acfTypes }),
    secureCustomFields,
    coAuthorsPlus,
    offloadMedia,
    members,
    paidMembershipsPro,
    restrictContent,
    memberPress,
    wooCommerceMemberships,
    ultimateMember,
    wpMembers,
    ppwp,
    passster,
    patreon,
    simpleMembership,
    s2Member,
    contentControl,
    groups,
    publishPressPermissions,
    blockVisibility,
    sensei,
    lifterLms,
    tutor,
    learnDash,
    ...APPROVALS,
    jetpack,
    bbPress,
    shortcodesUltimate,
    eventsCalendar,
    ...PERMALINK_PLUGINS,
    ...CODE_HIGHLIGHTERS,
    ...FOOTNOTE_PLUGINS,
    ...PRIVATE_SITES,
    ...CATALOGUE,
    ...UNREAD_PLUGINS,
  ];
}
