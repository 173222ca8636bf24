import {
  asList,
  asObject,
  asText,
  escapeRegex,
  type PluginSource,
  type Rule,
  readStoredValue,
} from '../../../src/plugin-kit.ts';
import { regexUnderHome, underHome } from '../../shared/home-paths.ts';

type RuleRow = { id: number; sources: string; url_to: string; header_code: number; status: string };

export async function rankMathRules({ reader, site: { homePath } }: PluginSource): Promise<Rule[]> {
  const rows = (await reader.rows<RuleRow>('rank_math_redirections'))
    .filter((row) => row.status !== 'trashed')
    .sort((a, b) => a.id - b.id);
  return rows.flatMap((row) => {
    const sources = asList(readStoredValue(row.sources)).map(asObject);
    // A row whose sources cannot be read still has to be reported.
    return (sources.length > 0 ? sources : [{}]).map(({ comparison, pattern }) => ({
      origin: `Rank Math rule ${row.id}`,
      ...matcher(asText(comparison), asText(pattern), homePath),
      to: row.url_to && underHome(row.url_to, homePath),
      status: row.header_code,
      obstacle: row.status !== 'active' ? 'it is switched off' : pattern ? undefined : 'its source cannot be read',
    }));
  });
}

/** Rank Math compares paths without their outer slashes. */
function matcher(comparison: string, pattern: string, homePath: string): Pick<Rule, 'match' | 'from'> {
  const bare = pattern.replace(/^\/|\/$/g, '');
  switch (comparison) {
    case 'start':
      return { match: 'prefix', from: underHome(bare, homePath) };
    case 'contains':
      return { match: 'regex', from: `^${escapeRegex(homePath)}/.*${escapeRegex(bare)}` };
    case 'end':
      return { match: 'regex', from: `^${escapeRegex(homePath)}/.*${escapeRegex(bare)}/?$` };
    case 'regex':
      return { match: 'regex', from: regexUnderHome(pattern, homePath).replace(/(?:\/\??)?\$$/, '/?$') };
    default:
      return { match: 'exact', from: underHome(bare, homePath) };
  }
}
