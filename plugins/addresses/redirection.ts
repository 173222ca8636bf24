import { definePlugin, type PluginSource, type Rule } from '../../src/plugin-kit.ts';
import { RULES_AUDIT } from '../shared/audit-notes.ts';

interface RedirectionRow {
  id: number;
  url: string;
  regex: number;
  position: number;
  group_id: number;
  status: string;
  action_type: string;
  action_code: number;
  action_data: string | null;
  match_type: string;
}

export const redirection = definePlugin({
  name: 'Redirection',
  folders: ['redirection'],
  audit: RULES_AUDIT,
  tables: {
    redirection_items: {
      columns: `#id url match_url match_data #regex #position #last_count last_access #group_id status=enabled action_type
        #action_code action_data match_type title`,
      key: ['id'],
    },
    redirection_groups: { columns: '#id name #tracking #module_id status=enabled #position', key: ['id'] },
  },
  bookkeeping: { tables: ['redirection_404', 'redirection_logs'] },
  redirects: readRules,
});

async function readRules({ reader }: PluginSource): Promise<Rule[]> {
  const groups = await reader.rows<{ id: number; status: string }>('redirection_groups');
  const disabledGroups = groups.filter((group) => group.status !== 'enabled').map((group) => group.id);
  const rows = (await reader.rows<RedirectionRow>('redirection_items')).sort(
    (a, b) => a.position - b.position || a.id - b.id,
  );

  return rows.map((row) => ({
    origin: `Redirection rule ${row.id}`,
    ...(row.regex
      ? regexRule(row.url, row.action_data ?? '')
      : { match: 'exact', from: row.url, to: row.action_data ?? '' }),
    status: row.action_code,
    obstacle:
      row.status !== 'enabled' || disabledGroups.includes(row.group_id) ? 'it is switched off' : conditionOf(row),
  }));
}

function conditionOf({ match_type, action_type }: RedirectionRow): string | undefined {
  if (match_type !== 'url') return `it depends on more than the address (${match_type})`;
  return action_type === 'url' || action_type === 'error'
    ? undefined
    : `its action is "${action_type}", not a redirect`;
}

/** The plugin replaces only the part that matched, so whatever follows that goes along. */
function regexRule(from: string, to: string): Pick<Rule, 'match' | 'from' | 'to'> {
  if (!to || /(?:\$|\.[*+]\)*)$/.test(from)) return { match: 'regex', from, to };
  const groups = from.replace(/\\.|\[[^\]]*\]/g, '').match(/\((?!\?)/g)?.length ?? 0;
  return { match: 'regex', from: `(?:${from})(.*)$`, to: `${to}$${groups + 1}` };
}
