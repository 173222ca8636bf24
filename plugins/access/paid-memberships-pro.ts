import {
  asList,
  asObject,
  asText,
  definePlugin,
  EVERYONE,
  type Gate,
  groupBy,
  type Json,
  type JsonObject,
  type SourceRow,
} from '../../src/plugin-kit.ts';
import { ACCESS_AUDIT, forVisitors, isOn, itemsIn, LOGGED_IN } from '../shared/access.ts';
import { diviConditions } from '../shared/divi-conditions.ts';

interface Levels {
  names: Map<string, string>;
  /** The ids of the levels that each category or tag needs. */
  ofTerms: Map<number, SourceRow[]>;
}

function named(levels: string[], { names }: Levels): string[] {
  return levels.map((level) => (/^L$/i.test(level) ? LOGGED_IN : `level:${names.get(level) ?? level}`));
}

/** Level 0 is those who have none, `-L` those who are logged out, and `-2` all who lack level 2. */
function byLevels(value: Json | undefined, state: Levels): Gate {
  const levels = itemsIn(value);
  if (levels.some((level) => level === '0' || level.startsWith('-'))) return forVisitors();
  return { to: levels.length > 0 ? named(levels, state) : ['members'] };
}

function bySegment({ segment = 'all', levels, invert_restrictions: inverts }: JsonObject, state: Levels): Gate {
  const isOlderForm = segment === 'all' && itemsIn(levels).length > 0;
  const gate = byLevels(segment === 'logged_in' ? 'L' : levels, state);
  if (isOlderForm || !isOn(inverts)) return gate;
  return gate.to.includes(EVERYONE) ? { to: ['members'] } : forVisitors();
}

/** A builder's conditions, each as one of this plugin's segments, or null for another's. That one is not ours to judge. */
function byConditions(conditions: (JsonObject | null)[], state: Levels): Gate | undefined {
  const gates = conditions.map((condition) => condition && bySegment(condition, state));
  return (
    gates.find((gate) => gate && !gate.to.includes(EVERYONE)) ??
    (gates.includes(null) ? undefined : (gates[0] ?? undefined))
  );
}

function ofBricks({ key, compare, value: levels = null }: JsonObject): JsonObject | null {
  const segment = /^pmpro_membership_level_(all|specific|logged_in)/.exec(asText(key))?.[1];
  return segment
    ? { segment, levels: segment === 'specific' ? levels : null, invert_restrictions: compare === '!=' }
    : null;
}

function ofDivi({ conditionName: name, conditionSettings }: JsonObject): JsonObject | null {
  const { segment = 'all', levelIds = null, displayRule } = asObject(conditionSettings);
  const levels = segment === 'specific' ? levelIds : null;
  return name === 'pmproMembershipLevel'
    ? { segment, levels, invert_restrictions: displayRule === 'doesNotHaveMembership' }
    : null;
}

export const paidMembershipsPro = definePlugin<Levels>({
  name: 'Paid Memberships Pro',
  folders: ['paid-memberships-pro'],
  audit: ACCESS_AUDIT,
  rulesIn: 'database',
  storage: ['pmpro_*', 'pmpro/*'],
  tables: {
    pmpro_membership_levels: { columns: '#id name', key: ['id'] },
    pmpro_memberships_pages: { columns: '#membership_id #page_id', key: ['page_id', 'membership_id'] },
    pmpro_memberships_categories: { columns: '#membership_id #category_id', key: ['category_id', 'membership_id'] },
  },

  setup: async ({ reader }) => ({
    names: new Map((await reader.rows('pmpro_membership_levels')).map(({ id, name }) => [String(id), name])),
    ofTerms: groupBy(await reader.rows('pmpro_memberships_categories'), (row) => row.category_id),
  }),
  survey: {
    post: {
      async load(posts, { reader, site }, state) {
        const closesForums = site.activePlugins?.includes('pmpro-bbpress') ?? true;
        const rows = await reader.rows('pmpro_memberships_pages', { page_id: posts.map((post) => post.ID) });
        const ofPosts = groupBy(rows, (row) => row.page_id);
        return ({ row, terms }) => {
          const needed = [
            ...(ofPosts.get(row.ID) ?? []),
            ...terms.flatMap(({ facts }) => state.ofTerms.get(facts.termId) ?? []),
          ];
          const levels = needed.map((level) => String(level.membership_id)).sort();
          const to = levels.length > 0 ? named(levels, state) : undefined;
          return { restrictedTo: to, childrenRestrictedTo: closesForums && row.post_type === 'forum' ? to : undefined };
        };
      },
    },
  },
  gates: {
    shortcodes: {
      membership: ({ level, levels, delay }, _, state) => {
        const gate = byLevels(level ?? levels, state);
        // A visitor has not been a member for any time.
        return Number(delay) > 0 && gate.to.includes(EVERYONE) ? { to: ['members'] } : gate;
      },
    },
    blocks: { 'pmpro/membership': (settings, _, state) => bySegment(settings, state) },
    settings: {
      visibilityBlockEnabled: (settings, _, state) =>
        settings.visibilityBlockEnabled ? bySegment(settings, state) : undefined,
      // Elementor and Beaver Builder.
      pmpro_enable(
        { pmpro_enable, pmpro_segment = 'all', pmpro_levels, pmpro_memberships, pmpro_invert_restrictions = 0 },
        _,
        state,
      ) {
        const settings = {
          segment: pmpro_segment,
          levels: pmpro_levels ?? pmpro_memberships ?? null,
          invert_restrictions: pmpro_invert_restrictions,
        };
        return pmpro_enable === 'yes' ? bySegment(settings, state) : undefined;
      },
      pmpro_require_membership: ({ pmpro_require_membership: levels }, _, state) =>
        itemsIn(levels).length > 0 ? byLevels(levels, state) : undefined,
      _conditions: ({ _conditions: sets }, _, state) =>
        byConditions(asList(sets).flatMap(asList).map(asObject).map(ofBricks), state),
      module: (settings, _, state) => byConditions(diviConditions(settings).map(ofDivi), state),
      // Divi 4.
      'paid-memberships-pro': ({ 'paid-memberships-pro': levels }, _, state) =>
        itemsIn(levels).length > 0 ? byLevels(levels, state) : undefined,
    },
  },
});
