import { asId, asText, definePlugin, type Meta, metaValue, type PluginSource, type Rule } from '../src/plugin-kit.ts';
import { RULES_AUDIT } from './shared/audit-notes.ts';
import { regexUnderHome, underHome } from './shared/home-paths.ts';

export const safeRedirectManager = definePlugin({
  name: 'Safe Redirect Manager',
  folders: ['safe-redirect-manager'],
  audit: RULES_AUDIT,
  bookkeeping: { types: ['redirect_rule'] },
  redirects: readRules,
});

async function readRules({ reader, site: { homePath } }: PluginSource): Promise<Rule[]> {
  const found: { order: number; rule: Rule }[] = [];
  for await (const outlines of reader.postOutlines('in', ['redirect_rule'])) {
    const ids = outlines.filter((row) => row.post_status !== 'trash').map((row) => row.ID);
    const [rows, metaOf] = [await reader.posts(ids), await reader.meta('post', ids)];
    for (const id of ids) {
      const obstacle = rows.get(id)?.post_status === 'publish' ? undefined : 'it is not published';
      found.push({
        order: rows.get(id)?.menu_order ?? 0,
        rule: { ...toRule(metaOf(id), homePath), origin: `Safe Redirect Manager rule ${id}`, obstacle },
      });
    }
  }
  return found.sort((a, b) => a.order - b.order).map(({ rule }) => rule);
}

function toRule(meta: Meta, homePath: string): Omit<Rule, 'origin'> {
  const field = (name: string): string => asText(metaValue(meta, `_redirect_rule_${name}`)).trim();
  const outcome = { to: field('to') && underHome(field('to'), homePath), status: asId(field('status_code')) ?? 302 };
  if (asId(field('from_regex'))) return { match: 'regex', from: regexUnderHome(field('from'), homePath), ...outcome };
  const from = underHome(field('from'), homePath);
  return from.endsWith('*')
    ? { match: 'prefix', from: from.slice(0, -1), ...outcome }
    : { match: 'exact', from, ...outcome };
}
