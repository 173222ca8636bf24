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
import { PERMALINK_PLUGINS } from './addresses/permalinks.ts';
import { redirection } from './addresses/redirection.ts';
import { safeRedirectManager } from './addresses/safe-redirect-manager.ts';
import { avada } from './builders/avada.ts';
import { beaverBuilder } from './builders/beaver-builder/index.ts';
import { divi } from './builders/divi/index.ts';
import { elementor } from './builders/elementor/index.ts';
import { enfold } from './builders/enfold.ts';
import { flatsome } from './builders/flatsome.ts';
import { generateBlocks } from './builders/generateblocks.ts';
import { kadenceBlocks } from './builders/kadence.ts';
import { META_BUILDERS } from './builders/meta-builders.ts';
import { siteOrigin } from './builders/siteorigin/index.ts';
import { wpbakery } from './builders/wpbakery/index.ts';
import { CATALOGUE } from './catalogue.ts';
import { CODE_HIGHLIGHTERS } from './content/code-highlighters.ts';
import { FOOTNOTE_PLUGINS } from './content/footnotes.ts';
import { jetpack } from './content/jetpack/index.ts';
import { shortcodesUltimate } from './content/shortcodes-ultimate.ts';
import { tablePress } from './content/tablepress/index.ts';
import { polylang } from './languages/polylang.ts';
import { qTranslate } from './languages/qtranslate.ts';
import { wpml } from './languages/wpml.ts';
import type { PluginOptions } from './options.ts';
import { bbPress } from './records/bbpress.ts';
import { coAuthorsPlus } from './records/co-authors-plus.ts';
import { eventsCalendar } from './records/events-calendar.ts';
import { offloadMedia } from './records/offload-media.ts';
import { wooCommerce } from './records/woocommerce/index.ts';
import { allInOneSeo } from './seo/all-in-one-seo.ts';
import { rankMath } from './seo/rank-math/index.ts';
import { seoPress } from './seo/seopress.ts';
import { yoast } from './seo/yoast/index.ts';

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
