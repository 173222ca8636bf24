import {
  asId,
  asText,
  definePlugin,
  EVERYONE,
  encodeAddress,
  escapeRegex,
  type Gate,
  type GateHook,
  groupBy,
  type JsonObject,
  matchesPattern,
  metaValue,
  type PluginSource,
  percentDecode,
  plainText,
  type SourceRow,
  type Surveyed,
} from '../../src/plugin-kit.ts';
import { ACCESS_AUDIT, audience, forVisitors, itemsIn, LOGGED_IN, postsOfType } from '../shared/access.ts';

const SECTION = '_mpcs_lesson_section_id';
/** The files that its rules in .htaccess send through its own check. */
const LOCKED_FILE = String.raw`\.(?:zip|gz|tar|rar|docx?|xls[xm]?|pdf|mp[34]|m4v|ts|key|m3u8)$`;

interface AccessRule {
  /** Such as `single_post`, `all_tax_genre` or `custom`. */
  type: string;
  content: string;
  isRegex: boolean;
  to: string[];
}

type Rules = Map<string, AccessRule>;

async function readRules({ reader }: PluginSource): Promise<Rules> {
  const ids = (await postsOfType(reader, 'memberpressrule'))
    .filter((row) => row.post_status === 'publish')
    .map((row) => row.ID);
  const metaOf = await reader.meta('post', ids);
  const conditions = groupBy(await reader.rows('mepr_rule_access_conditions', { rule_id: ids }), (row) => row.rule_id);
  const products = new Map(
    (await postsOfType(reader, 'memberpressproduct')).map((row) => [String(row.ID), plainText(row.post_title)]),
  );
  const named = ({ access_type: type, access_condition: value }: SourceRow): string => {
    if (type === 'login_state') return value === 'logged_in' ? LOGGED_IN : EVERYONE;
    return type === 'membership' ? `level:${products.get(value) ?? value}` : `${type}:${value}`;
  };

  return new Map(
    ids.map((id) => {
      const field = (name: string): string => asText(metaValue(metaOf(id), name));
      const to = conditions.get(id)?.map(named).sort() ?? ['members'];
      const isRegex = [true, '1'].includes(metaValue(metaOf(id), '_is_mepr_rules_content_regexp') as never);
      return [
        String(id),
        { type: field('_mepr_rules_type'), content: field('_mepr_rules_content').trim(), isRegex, to },
      ];
    }),
  );
}

function covers({ type, content }: AccessRule, { row, terms }: Surveyed['post']): boolean {
  const hasTerm = (taxonomy: string): boolean =>
    terms.some(
      ({ type, slug, title, facts }) =>
        type === taxonomy && (!content || [slug, title, String(facts.termId)].includes(percentDecode(content))),
    );
  const [, taxonomy, ofType = row.post_type] = /^all_tax_(.+)$/.exec(type) ?? /^tax_(.+)\|\|cpt_(.+)$/.exec(type) ?? [];
  if (taxonomy) return ofType === row.post_type && hasTerm(taxonomy);
  if (type === 'category' || type === 'tag') return hasTerm(type === 'tag' ? 'post_tag' : type);
  if (type === `single_${row.post_type}`) return content === String(row.ID);
  // Here the content lists the exceptions.
  return (
    ['all', `all_${row.post_type}`, `all_${row.post_type}s`].includes(type) &&
    !itemsIn(content).includes(String(row.ID))
  );
}

function coversAddress({ type, content, isRegex }: AccessRule, url: string): boolean {
  if (type !== 'custom') return false;
  return [url, encodeAddress(url)].some((address) =>
    isRegex ? matchesPattern(content, address) : address.startsWith(content),
  );
}

function audienceOf(rules: AccessRule[]): string[] | undefined {
  const to = rules.flatMap((rule) => (rule.to.includes(EVERYONE) ? [] : rule.to));
  return to.length > 0 ? to : undefined;
}

/** `hides` turns the part round: it is then for those whom the rule does not let in. */
function partial(settings: JsonObject, rules: Rules, hides: boolean): Gate {
  const { if: condition, rule, rules: more, id, ids, membership, memberships, product, products } = settings;
  const named = itemsIn(rule ?? more ?? id ?? ids).flatMap((one) => rules.get(one)?.to ?? `rule:${one}`);
  const letsVisitorsIn = /^logged[ _-]?out$/.test(asText(condition)) || named.includes(EVERYONE);
  if (letsVisitorsIn !== hides) return forVisitors();
  return {
    to: named.length > 0 && !hides ? named : audience({ level: membership ?? memberships ?? product ?? products }),
  };
}

const shown: GateHook<Rules> = (settings, _, rules) =>
  partial(settings, rules, settings.hide === 'true' || settings.ifallowed === 'hide');

export const memberPress = definePlugin({
  name: 'MemberPress',
  folders: ['memberpress'],
  audit: ACCESS_AUDIT,
  rulesIn: 'database',
  storage: ['mepr_*', 'mepr-*', 'mpcs*', '_mpcs_*', '_mepr_*', '_is_mepr_*', 'memberpress*'],
  privateFolders: ['mepr', 'mpdl'],
  tables: {
    mepr_rule_access_conditions: { columns: '#id #rule_id access_type access_operator access_condition', key: ['id'] },
    mpcs_sections: {},
  },
  bookkeeping: { types: ['memberpressrule', 'memberpresscoupon', 'mp-reminder'] },

  async site(source) {
    const paths = source.site.uploadUrls.map((url) => `${new URL(url).pathname}/`);
    const closing = [...(await readRules(source)).values()].filter(
      (rule) => rule.type === 'custom' && audienceOf([rule]),
    );
    const rules = closing.flatMap(({ content, isRegex }) =>
      paths.map((path) => ({
        folder: '',
        names: LOCKED_FILE,
        address: { pattern: isRegex ? content : `^${escapeRegex(percentDecode(content))}`, path },
        isPrivate: true,
      })),
    );
    return { fileRules: [...source.site.fileRules, ...rules] };
  },
  setup: readRules,
  survey: {
    metaKeys: [SECTION],
    post: {
      async load(_posts, { reader }, rules) {
        if (rules.size === 0) return undefined;
        const all = [...rules.values()];
        const courses = new Map(
          (await reader.rows('mpcs_sections')).map((section) => [Number(section.id), Number(section.course_id)]),
        );
        return (post) => {
          const { ID, post_type: type } = post.row;
          const own = all.filter((rule) => covers(rule, post));
          const ofChildren = all.filter((rule) => rule.type === `parent_${type}` && rule.content === String(ID));
          return {
            restrictedTo: audienceOf(own),
            childrenRestrictedTo: audienceOf(type === 'mpcs-course' ? own : ofChildren),
            belongsTo: courses.get(asId(metaValue(post.meta, SECTION)) ?? 0),
          };
        };
      },
    },
  },
  gates: {
    address: (url, rules) =>
      rules.size > 0 ? audienceOf([...rules.values()].filter((rule) => coversAddress(rule, url))) : undefined,
    // Each is registered with a dash and with an underscore.
    shortcodes: Object.fromEntries(
      ['-', '_'].flatMap((mark): [string, GateHook<Rules>][] => [
        [`mepr${mark}active`, shown],
        [`mepr${mark}rule`, shown],
        [`mepr${mark}show`, (settings, _, rules) => partial(settings, rules, false)],
        [`mepr${mark}hide`, (settings, _, rules) => partial(settings, rules, true)],
      ]),
    ),
    blocks: { 'memberpress/protected-content': shown },
    settings: {
      mepr_protection_rule: ({ mepr_protection_rule: rule, mepr_protection_ifallowed: ifAllowed }, _, rules) =>
        asId(rule) ? partial({ rule: asText(rule) }, rules, ifAllowed === 'hide') : undefined,
    },
  },
});
