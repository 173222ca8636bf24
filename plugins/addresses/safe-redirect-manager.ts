import {
  asId,
  asText,
  definePlugin,
  escapeRegex,
  type Meta,
  metaValue,
  type PluginSource,
  type Rule,
} from '../../src/plugin-kit.ts';
import { RULES_AUDIT } from '../shared/audit-notes.ts';
import { underHome } from '../shared/home-paths.ts';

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
      const rules = toRules(metaOf(id), homePath).slice(obstacle ? -1 : 0);
      for (const rule of rules)
        found.push({
          order: rows.get(id)?.menu_order ?? 0,
          rule: { ...rule, origin: `Safe Redirect Manager rule ${id}`, obstacle },
        });
    }
  }
  return found.sort((a, b) => a.order - b.order).map(({ rule }) => rule);
}

/** The rule as it is written comes last. */
function toRules(meta: Meta, homePath: string): Omit<Rule, 'origin'>[] {
  const field = (name: string): string => asText(metaValue(meta, `_redirect_rule_${name}`)).trim();
  const status = asId(field('status_code')) ?? 302;
  if (asId(field('from_regex')))
    return [{ match: 'regex', ...regexRule(field('from'), field('to'), homePath), status }];

  const [from, to] = [underHome(field('from'), homePath), field('to') && underHome(field('to'), homePath)];
  if (!from.endsWith('*')) return [{ match: 'exact', from, to, status }];
  const start = from.slice(0, -1);
  const rule = { match: 'prefix', from: start, to, status } as const;
  // The plugin adds a slash to the address before it compares, and takes the slash from the start of the rest.
  if (!start.endsWith('/')) return to.endsWith('*') ? [{ ...rule, from: `${start}/` }, rule] : [rule];
  return start === `${homePath}/`
    ? [rule]
    : [{ match: 'exact', from: start.slice(0, -1), to: to.replace(/\*$/, ''), status }, rule];
}

/** The plugin matches the path without its final slash, and replaces only the part that matched. */
function regexRule(written: string, target: string, homePath: string): Pick<Rule, 'from' | 'to'> {
  const pattern = written.replace(/[/\\]+$/, '');
  // Without what is escaped or in a class, all that is left of these is syntax.
  const syntax = pattern.replace(/\\.|\[(?:\\.|[^\\\]])*\]/g, '_');
  const isChoice = hasOuterChoice(syntax);
  const isAnchored = !isChoice && syntax.startsWith('^');
  const hasDollar = !isChoice && syntax.endsWith('$');
  // What stood before an absolute target would have made it no address.
  const keepsHead = !isAnchored && !/^https?:/i.test(target);
  const keepsTail = isChoice || !/(?:\$|\.[*+]\)*)$/.test(syntax);

  const home = escapeRegex(homePath);
  const shifted = (group: string | number): number => Number(group) + Number(keepsHead);
  const body = pattern
    .slice(Number(isAnchored), hasDollar ? -1 : undefined)
    .replace(/\\.|\[(?:\\.|[^\\\]])*\]|[$^]/g, (token) => {
      if (/^\\[1-9]/.test(token)) return `\\${shifted(token.slice(1))}`;
      return token === '$' ? '(?=/*$)' : token === '^' && home ? `(?<=^${home})` : token;
    });
  const from =
    pattern &&
    `^${home}${keepsHead ? '(.*?)' : ''}${isChoice ? `(?:${body})` : body}${keepsTail ? '(.*)' : ''}(?<!/)/*$`;
  if (!target) return { from, to: '' };

  const groups = syntax.match(/\((?!\?)|\(\?P?<\w/g)?.length ?? 0;
  const replacement = target.replace(/[$\\]([1-9])|\$\{([1-9])\}/g, (_, bare, braced) => `$${shifted(bare ?? braced)}`);
  const to = keepsHead ? `${homePath}$1${replacement}` : underHome(replacement, homePath);
  return { from, to: to + (keepsTail ? `$${shifted(groups + 1)}` : '') };
}

function hasOuterChoice(syntax: string): boolean {
  const flatter = syntax.replace(/\([^()]*\)/g, '');
  return flatter === syntax ? syntax.includes('|') : hasOuterChoice(flatter);
}
