import {
  asList,
  asObject,
  asText,
  definePlugin,
  type Gate,
  type Json,
  type JsonObject,
  metaValue,
  type PluginSource,
  type Surveyed,
} from '../../src/plugin-kit.ts';
import { ACCESS_AUDIT, audience, forVisitors, idsIn, itemsIn, postsOfType, settingsIn } from '../shared/access.ts';

interface Restriction {
  to: string[];
  conditions: JsonObject;
}

async function readRestrictions({ reader }: PluginSource): Promise<Restriction[]> {
  const ids = (await postsOfType(reader, 'cc_restriction'))
    .filter((row) => row.post_status === 'publish')
    .map((row) => row.ID);
  const metaOf = await reader.meta('post', ids);
  const current = ids.map((id) => asObject(metaValue(metaOf(id), 'restriction_settings')));
  // Version 1 kept them in an option, as lists of which each needs one match.
  const old = asList(current.length > 0 ? [] : (await settingsIn(reader, 'jp_cc_settings')).restrictions).map(asObject);
  return [
    ...current,
    ...old.map(({ who = '', roles = null, conditions }) => ({
      userStatus: who,
      userRoles: roles,
      conditions: {
        items: asList(conditions).map((group) => ({
          logicalOperator: 'or',
          items: asList(group)
            .map(asObject)
            .map(({ target, not_operand = null, settings = null }) => ({
              name: newName(asText(target)),
              notOperand: not_operand,
              options: settings,
            })),
        })),
      },
    })),
  ]
    .filter(({ userStatus }) => userStatus !== 'logged_out')
    .map(({ userRoles, conditions }) => ({ to: audience({ role: userRoles }), conditions: asObject(conditions) }));
}

function newName(target: string): string {
  return `content_is_${target
    .replace(/^is_|_all$/g, '')
    .replace(/^(.+)_(?:selected|ID)$/, 'selected_$1')
    .replace(/^(.+)_children$/, 'child_of_$1')
    .replace('_w_', '_with_')}`;
}

/** A condition that is not understood counts as met. */
function holds(condition: JsonObject, post: Surveyed['post'], frontPageId: number | null): boolean {
  const items = asList(asObject(condition.query).items ?? condition.items).map(asObject);
  if (!condition.name) {
    const isAny = (asObject(condition.query).logicalOperator ?? condition.logicalOperator) === 'or';
    return items.length > 0 && items[isAny ? 'some' : 'every']((item) => holds(item, post, frontPageId));
  }
  const result = matches(asText(condition.name), asObject(condition.options).selected, post, frontPageId);
  return result === undefined || result !== Boolean(condition.notOperand);
}

function matches(
  name: string,
  selected: Json | undefined,
  { row, meta, terms }: Surveyed['post'],
  frontPageId: number | null,
): boolean | undefined {
  const ids = idsIn(selected);
  const rule = name.replace(/^content_is_/, '');
  const [, type, taxonomy] = /^(.+?)_with_(.+)$/.exec(rule) ?? [];
  if (rule === 'entire_site' || rule === row.post_type) return true;
  if (rule === 'front_page') return row.ID === frontPageId;
  if (/_archive$|^(?:selected_)?tax_/.test(rule)) return false;
  if (rule.startsWith('selected_') || taxonomy === 'id') return ids.includes(row.ID);
  if (rule.startsWith('child_of_')) return ids.includes(row.post_parent);
  if (rule.startsWith('ancestor_of_')) return rule.endsWith(`_${row.post_type}`) && undefined;
  if (taxonomy === 'template')
    return itemsIn(selected).includes(asText(metaValue(meta, '_wp_page_template')) || 'default');
  if (taxonomy)
    return type === row.post_type && terms.some((term) => term.type === taxonomy && ids.includes(term.facts.termId));
  return name.startsWith('content_is_') ? false : undefined;
}

function shortcode({ status, logged_out: isLoggedOut, roles, allowed_roles, 0: flag }: JsonObject): Gate {
  const isForVisitors =
    status === 'logged_out' || flag === 'logged_out' || /^(?:1|true|yes)$/.test(asText(isLoggedOut));
  return isForVisitors ? forVisitors() : { to: audience({ role: allowed_roles ?? roles }) };
}

export const contentControl = definePlugin({
  name: 'Content Control',
  folders: ['content-control'],
  audit: ACCESS_AUDIT,
  rulesIn: 'database',
  storage: ['content_control_*', 'cc_restriction', 'jp_cc_*', 'restriction_settings'],
  bookkeeping: { types: ['cc_restriction'] },

  setup: readRestrictions,
  survey: {
    metaKeys: ['_wp_page_template'],
    post: (post, { site }, all) => ({
      restrictedTo: all.find(({ conditions }) => holds(conditions, post, site.frontPageId))?.to,
    }),
  },
  gates: {
    shortcodes: { content_control: shortcode },
    settings: {
      contentControls({ contentControls }) {
        const { enabled, rules } = asObject(contentControls);
        const { user, device: _, ...others } = asObject(rules);
        const { userStatus, userRoles } = asObject(user);
        const isOpen =
          !enabled || ((!user || userStatus === 'logged_out') && Object.values(others).every((rule) => !rule));
        return isOpen ? forVisitors() : { to: audience({ role: userRoles }) };
      },
    },
  },
});
