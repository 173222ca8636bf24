import { definePlugin, type Gate, groupBy, type Json, type JsonObject, type SourceRow } from '../src/plugin-kit.ts';
import { ACCESS_AUDIT, forVisitors, itemsIn, LOGGED_IN } from './shared/access.ts';

interface Levels {
  names: Map<string, string>;
  /** The ids of the levels that each category or tag needs. */
  ofTerms: Map<number, SourceRow[]>;
  isExport: boolean;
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
  if (!isOlderForm && [true, 1, '1', 'true'].includes(inverts as never)) return forVisitors();
  return byLevels(segment === 'logged_in' ? 'L' : levels, state);
}

export const paidMembershipsPro = definePlugin<Levels>({
  name: 'Paid Memberships Pro',
  folders: ['paid-memberships-pro'],
  audit: ACCESS_AUDIT,
  storage: ['pmpro_*'],
  tables: {
    pmpro_membership_levels: { columns: '#id name', key: ['id'] },
    pmpro_memberships_pages: { columns: '#membership_id #page_id', key: ['page_id', 'membership_id'] },
    pmpro_memberships_categories: { columns: '#membership_id #category_id', key: ['category_id', 'membership_id'] },
  },

  setup: async ({ reader }) => ({
    names: new Map((await reader.rows('pmpro_membership_levels')).map(({ id, name }) => [String(id), name])),
    ofTerms: groupBy(await reader.rows('pmpro_memberships_categories'), (row) => row.category_id),
    isExport: reader.isExport,
  }),
  survey: {
    post: {
      async load(posts, { reader }, state) {
        const rows = await reader.rows('pmpro_memberships_pages', { page_id: posts.map((post) => post.ID) });
        const ofPosts = groupBy(rows, (row) => row.page_id);
        return ({ row, terms }) => {
          const needed = [
            ...(ofPosts.get(row.ID) ?? []),
            ...terms.flatMap(({ facts }) => state.ofTerms.get(facts.termId) ?? []),
          ];
          const levels = needed.map((level) => String(level.membership_id)).sort();
          return levels.length > 0 ? { restrictedTo: named(levels, state) } : undefined;
        };
      },
    },
  },
  gates: {
    shortcodes: { membership: ({ level, levels }, _, state) => byLevels(level ?? levels, state) },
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
      // Divi.
      'paid-memberships-pro': ({ 'paid-memberships-pro': levels }, _, state) =>
        itemsIn(levels).length > 0 ? byLevels(levels, state) : undefined,
    },
  },
  // Its own pages are the only sign of it in an export, which lacks the tables that say what was restricted.
  shortcodes: {
    'pmpro_*': (_, { warn }, { isExport }) =>
      void (
        isExport &&
        warn('possible-paywall', {
          name: 'Paid Memberships Pro',
          detail: 'an export does not say which posts it restricted',
        })
      ),
  },
});
