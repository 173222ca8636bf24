import type { Reader } from '../src/extract/reader/reader.ts';
import type { RedirectionRow } from '../src/model/wordpress.ts';
import type { Rule } from './shared/home-paths.ts';

export async function redirectionRules(reader: Reader): Promise<Rule[]> {
  const groups = await reader.pluginRows('redirection_groups');
  const disabledGroups = groups.filter((group) => group.status !== 'enabled').map((group) => group.id);
  const rows = (await reader.pluginRows('redirection_items')).sort((a, b) => a.position - b.position || a.id - b.id);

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
