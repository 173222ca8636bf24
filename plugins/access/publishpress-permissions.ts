import { definePlugin, groupBy, type SourceRow } from '../../src/plugin-kit.ts';
import { ACCESS_AUDIT, LOGGED_IN } from '../shared/access.ts';

export const publishPressPermissions = definePlugin({
  name: 'PublishPress Permissions',
  folders: ['press-permit-core', 'presspermit'],
  audit: ACCESS_AUDIT,
  rulesIn: 'database',
  storage: ['presspermit_*', 'ppc_*', 'pp_group*', '_pp_last_parent', '_pp_is_autodraft'],
  tables: { pp_groups: {}, ppc_exceptions: {}, ppc_exception_items: {} },

  /** The exceptions to what visitors may read. One for a post's children is stored again for each of them. */
  async setup({ reader }) {
    const visitors = await reader.rows('pp_groups', { metagroup_id: ['wp_anon', 'wp_all'] });
    const filter = {
      agent_type: ['pp_group'],
      agent_id: visitors.map((group) => group.ID),
      operation: ['read'],
      for_item_source: ['post'],
    };
    const exceptions = await reader.rows('ppc_exceptions', filter);
    const items = await reader.rows('ppc_exception_items', {
      exception_id: exceptions.map((one) => one.exception_id),
      assign_for: ['item'],
    });
    const itemsOf = groupBy(items, (item) => item.exception_id);
    return exceptions.flatMap((one): SourceRow[] => {
      const ids = itemsOf.get(one.exception_id)?.map((item) => Number(item.item_id));
      return ids ? [{ ...one, ids: new Set(ids) }] : [];
    });
  },
  survey: {
    post({ row, terms }, _, exceptions) {
      const own = exceptions.filter(({ for_item_type: type }) => !type || type === row.post_type);
      const names = ({ via_item_source: source, ids }: SourceRow): boolean =>
        source === 'term' ? terms.some(({ facts }) => ids.has(facts.taxonomyId)) : ids.has(row.ID);
      // With `include`, visitors may read only what it names.
      const only = own.filter((one) => one.mod_type === 'include');
      const isClosed =
        own.some((one) => one.mod_type === 'exclude' && names(one)) || (only.length > 0 && !only.some(names));
      return isClosed ? { restrictedTo: [LOGGED_IN] } : undefined;
    },
  },
});
