import { asId, asObject, asText, definePlugin, type JsonObject, metaValue } from '../../src/plugin-kit.ts';
import { ACCESS_AUDIT, audience, forLoggedIn, forVisitors, LOGGED_IN, termMeta } from '../shared/access.ts';

const RESTRICTION = 'um_content_restriction';
const FOR_LOGGED_IN = '2';

/** Whether a post or a term has settings of its own, which may also open it to all. */
function hasSay({ _um_custom_access_settings: isOn, _um_accessible: who }: JsonObject): boolean {
  return Boolean(Number(isOn)) && who !== undefined;
}

export const ultimateMember = definePlugin({
  name: 'Ultimate Member',
  folders: ['ultimate-member'],
  audit: ACCESS_AUDIT,
  rulesIn: 'database',
  storage: ['um_*', '_um_*', 'ultimatemember*', 'um-block/*'],
  privateFolders: ['ultimatemember'],
  bookkeeping: { types: ['um_form', 'um_directory', 'um_role'] },

  async setup({ reader, site }) {
    const options = asObject(await reader.option('um_options'));
    const isPrivateSite = asText(options.accessible) === FOR_LOGGED_IN;
    const open = ['login', 'register', 'password-reset'].map((page) => asId(options[`core_${page}`]));
    if (Number(options.home_page_accessible)) open.push(site.frontPageId);
    return { isPrivateSite, open, ofTerms: await termMeta(reader, RESTRICTION) };
  },
  survey: {
    metaKeys: [RESTRICTION, 'account_status'],
    user({ meta }, { isActive }) {
      const status = asText(metaValue(meta, 'account_status'));
      return isActive && status && status !== 'approved' ? { blocked: status } : undefined;
    },
    post({ row, meta, terms }, _, { isPrivateSite, open, ofTerms }) {
      const candidates = [metaValue(meta, RESTRICTION), ...terms.map(({ facts }) => ofTerms.get(facts.termId))].map(
        asObject,
      );
      const [own = {}] = candidates;
      const ruling = hasSay(own) ? [own] : candidates.filter(hasSay);
      const closing = ruling.find((rule) => asText(rule._um_accessible) === FOR_LOGGED_IN);
      if (!closing)
        return isPrivateSite && ruling.length === 0 && !open.includes(row.ID)
          ? { restrictedTo: [LOGGED_IN] }
          : undefined;
      const roles = Object.entries(asObject(closing._um_access_roles)).flatMap(([role, isOn]) =>
        Number(isOn) ? role : [],
      );
      return { restrictedTo: audience({ role: roles }) };
    },
  },
  gates: {
    shortcodes: {
      um_loggedin: forLoggedIn,
      um_loggedout: forVisitors,
      um_show_content: ({ roles }) => ({ to: audience({ role: roles }) }),
    },
    settings: {
      um_is_restrict: ({ um_is_restrict: isOn, um_who_access: who, um_roles_access: roles }) =>
        isOn === true && asText(who) === '1' ? { to: audience({ role: roles }) } : forVisitors(),
    },
  },
});
