import { asList, asObject, asText, definePlugin, type Json, type JsonObject, metaValue } from '../../src/plugin-kit.ts';
import { forVisitors, idsIn, itemsIn, postsOfType } from '../shared/access.ts';

interface State {
  /** Nothing while the plugin is not active, since no schedule held then. */
  today: string | undefined;
  presets: Map<number, JsonObject>;
}

/** By these, a block shows on some screens and not on others. */
const HARMLESS = ['screenSize', 'browserDevice'];

function passes(name: string, control: JsonObject, today: State['today']): boolean {
  if (name === 'userRole') {
    const {
      visibilityByRole: who = 'public',
      restrictedRoles: roles,
      hideOnRestrictedRoles: hides,
      hideOnRestrictedUsers,
    } = control;
    if (who === 'user-role') return itemsIn(roles).includes('logged-out') !== Boolean(hides);
    return who === 'public' || who === 'logged-out' || (who === 'users' && Boolean(hideOnRestrictedUsers));
  }
  if (name === 'dateTime') {
    if (!today) return true;
    const schedules = asList(control.schedules)
      .map(asObject)
      .filter(({ enable, start, end }) => enable !== false && (start || end));
    // A day that has only begun may still be under an embargo.
    const isNow = ({ start, end }: JsonObject): boolean => asText(start) < today && (!end || asText(end) >= today);
    return schedules.length === 0 || schedules.some(isNow) !== Boolean(control.hideOnSchedules);
  }
  if (name === 'queryString') return !control.queryStringAny && !control.queryStringAll;
  // Whether a visitor met any other, such as a cookie or a purchase, is not known.
  return HARMLESS.includes(name) || Object.keys(control).length === 0;
}

function isShown({ hideBlock, controlSets, visibilityPresets, ...older }: JsonObject, state: State): boolean {
  const { presets, operator, hideOnPresets } = asObject(visibilityPresets);
  const ofPresets = idsIn(presets).map((id) => isShown(state.presets.get(id) ?? { hideBlock: true }, state));
  const byPresets = operator === 'atLeastOne' ? ofPresets.includes(true) : !ofPresets.includes(operator === 'none');
  const sets = asList(controlSets)
    .map(asObject)
    .filter(({ enable }) => enable !== false);
  const allPass = (controls: Json | undefined): boolean =>
    Object.entries(asObject(controls)).every(([name, control]) => passes(name, asObject(control), state.today));
  // Version 1 had the role and one schedule beside them.
  const ofVersion1 = {
    userRole: older,
    dateTime: { schedules: [older.scheduling ?? null] },
    ...asObject(older.controls),
  };
  return (
    !hideBlock &&
    (ofPresets.length === 0 || byPresets !== Boolean(hideOnPresets)) &&
    (sets.length === 0 ? allPass(ofVersion1) : sets.some(({ controls }) => allPass(controls)))
  );
}

export const blockVisibility = definePlugin<State>({
  name: 'Block Visibility',
  folders: ['block-visibility'],
  audit: { data: 'carried', note: 'The blocks that visitors do not see today are only in restricted_content.' },
  rulesIn: 'posts',
  storage: ['block_visibility_*', 'visibility_preset'],
  bookkeeping: { types: ['visibility_preset'] },

  async setup({ reader, isActive, today }) {
    const posts = await postsOfType(reader, 'visibility_preset');
    const metaOf = await reader.meta(
      'post',
      posts.map((post) => post.ID),
    );
    const presets = posts.map(({ ID, post_status: status }): [number, JsonObject] => {
      const [enable = true, hideBlock = false, controlSets = []] = ['enable', 'hide_block', 'control_sets'].map((key) =>
        metaValue(metaOf(ID), key),
      );
      return [ID, status === 'publish' && enable ? { hideBlock, controlSets } : {}];
    });
    return { today: isActive ? today() : undefined, presets: new Map(presets) };
  },
  gates: {
    settings: {
      blockVisibility: ({ blockVisibility: settings }, _, state) =>
        isShown(asObject(settings), state) ? forVisitors() : { to: ['see:blockVisibility'] },
    },
  },
});
