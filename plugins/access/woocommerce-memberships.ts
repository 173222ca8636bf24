import {
  asId,
  asList,
  asObject,
  asText,
  definePlugin,
  metaValue,
  type PluginSource,
  plainText,
} from '../../src/plugin-kit.ts';
import { ACCESS_AUDIT, audience, forVisitors, itemsIn, postsOfType, withDescendants } from '../shared/access.ts';

const FORCE_PUBLIC = '_wc_memberships_force_public';

interface PlanRule {
  isOfTerms: boolean;
  /** A post type or a taxonomy. */
  type: string;
  /** Empty for all of the type. */
  ids: number[];
  plan: string;
}

async function readRules({ reader }: PluginSource): Promise<{ rules: PlanRule[]; inherits: boolean }> {
  const plans = await postsOfType(reader, 'wc_membership_plan');
  const options = await reader.options(['wc_memberships_rules', 'wc_memberships_inherit_restrictions']);

  const rules: PlanRule[] = [];
  for (const rule of asList(options.wc_memberships_rules).map(asObject)) {
    const plan = plans.find((row) => row.ID === asId(rule.membership_plan_id));
    // A product that only members could buy was still shown to all.
    const hides =
      rule.rule_type === 'content_restriction' ||
      (rule.rule_type === 'product_restriction' && rule.access_type !== 'purchase');
    if (!hides || (plan && plan.post_status !== 'publish')) continue;
    const [isOfTerms, type] = [rule.content_type === 'taxonomy', asText(rule.content_type_name)];
    const ids = asList(rule.object_ids).flatMap((id) => asId(id) ?? []);
    rules.push({
      isOfTerms,
      type,
      ids: isOfTerms && ids.length > 0 ? withDescendants(ids, await reader.termsOfTaxonomy(type)) : ids,
      plan: `level:${plan ? plainText(plan.post_title) : asText(rule.membership_plan_id)}`,
    });
  }
  return { rules, inherits: options.wc_memberships_inherit_restrictions === 'yes' };
}

export const wooCommerceMemberships = definePlugin({
  name: 'WooCommerce Memberships',
  folders: ['woocommerce-memberships'],
  audit: ACCESS_AUDIT,
  rulesIn: 'database',
  storage: ['wc_membership*', '_wc_membership*', 'wc_user_membership', 'woocommerce-memberships/*'],
  bookkeeping: { types: ['wc_membership_plan', 'wc_user_membership'], commentTypes: ['user_membership_note'] },

  setup: readRules,
  survey: {
    metaKeys: [FORCE_PUBLIC],
    post({ row, meta, terms }, _, { rules, inherits }) {
      const covers = ({ isOfTerms, type, ids }: PlanRule): boolean => {
        const isOne = (ownType: string, id: number): boolean =>
          ownType === type && (ids.length === 0 || ids.includes(id));
        return isOfTerms ? terms.some((term) => isOne(term.type, term.facts.termId)) : isOne(row.post_type, row.ID);
      };
      const to = rules.filter(covers).map(({ plan }) => plan);
      if (to.length === 0 || metaValue(meta, FORCE_PUBLIC) === 'yes') return undefined;
      return { restrictedTo: to, childrenRestrictedTo: inherits ? to : undefined };
    },
  },
  gates: {
    shortcodes: {
      wcm_restrict: ({ plans }) => ({ to: plans ? audience({ level: plans }) : ['members'] }),
      wcm_nonmember: forVisitors,
    },
    blocks: {
      'woocommerce-memberships/member-content': ({ membershipPlans: plans }) => ({
        to: itemsIn(plans).length > 0 ? audience({ level: plans }) : ['members'],
      }),
      'woocommerce-memberships/non-member-content': forVisitors,
    },
  },
});
