import { isGateName } from '../../../transforms/restricted/gate-of.ts';
import type { Trace } from '../../extract/reader/traces.ts';
import type { UnreadRules } from '../../model/access.ts';
import { groupBy } from '../../support/collections.ts';
import { snakeCase } from '../../support/snake-case.ts';
import {
  describesHiding,
  isClosingMode,
  isCourse,
  isLesson,
  isSwitch,
  saysClosedSite,
  saysHiding,
  suggestsHiding,
} from './hiding-words.ts';

export interface Evidence {
  /** The folders of the active plugins without a module. Null where the source does not list them. */
  unknown: string[] | null;
  /** Those of the other active plugins. */
  known: string[];
  themes: string[];
  descriptions: Map<string, string>;
  /** Those that no module knows. */
  traces: Trace[];
}

/**
 * What an editor has put into a post, or switched on, says most, above all where the conversion would not close it by its
 * name. A hint is a word that has harmless uses too.
 */
const WEIGHTS = { unclosed: 4, used: 3, stored: 2, hint: 1 };
/** For an active plugin whose folder is a hint, any other active one, any where the source lists none, and names that fit none. */
const ENOUGH = { ofSuggestive: 1, ofActive: 3, ofAny: 4, ofNoneActive: 6 };

/** A text that a plugin would show is there whether or not the feature is on. */
const WORDING = /message|msg|text|label|title|notice|version/i;
const NO_PREFIX = /^(?:(?:wp|wordpress|widget|theme_mods|the|is|enable)_)+/;

/**
 * The plugins without a module that can hide content. Plugins start their names with a prefix, which ties them to a folder.
 * Names that fit no active plugin may be what a removed one left, so it takes more of them.
 */
export function unknownRestrictors({ unknown, known, themes, descriptions, traces }: Evidence): UnreadRules[] {
  const groups = [...groupBy(traces, ({ name }) => prefixOf(name))];
  const owns = (folder: string, [prefix, own]: (typeof groups)[number]): boolean =>
    standsFor(prefix, folder) || own.some(({ name }) => name.includes(`_${folder}_`));
  const course = [isCourse, isLesson].flatMap(
    (is) => traces.find(({ kind, name }) => kind === 'post type' && is(name)) ?? [],
  );
  const ofCourse = course.length === 2 ? course.map(told) : [];

  const unclaimed = groups.filter((group) => !known.some((folder) => owns(folder, group)));

  const found = (unknown ?? []).map((folder) => {
    // An add-on has the words of its plugin in its name, and shares its prefix.
    const name = known.reduce((rest, other) => rest.replace(`${other}-`, ''), folder);
    const isSuggestive = suggestsHiding(name);
    const own = (isSuggestive ? groups : unclaimed).flatMap((group) => (owns(folder, group) ? group[1] : []));
    const described = describesHiding(descriptions.get(folder) ?? '');
    const signs = [
      ...(saysHiding(name) || (saysClosedSite(name) && !isSwitchedOff(own)) ? ['its name'] : []),
      ...(described ? [`"${described}" in its description`] : []),
      ...(isCourse(name) || own.some(({ kind, name }) => kind !== 'shortcode' && isLesson(name)) ? ofCourse : []),
      ...signsAmong(own, isSuggestive ? ENOUGH.ofSuggestive : ENOUGH.ofActive),
    ];
    return { plugin: folder, signs };
  });
  const hasCandidate = unknown === null || unknown.length > 0;
  for (const group of unclaimed) {
    const [prefix, own] = group;
    const signs = signsAmong(own, unknown === null ? ENOUGH.ofAny : ENOUGH.ofNoneActive);
    if (signs.length === 0 || unknown?.some((folder) => owns(folder, group))) continue;
    const theme = themes.find((folder) => owns(folder, group));
    if (theme || hasCandidate) found.push({ plugin: theme ?? prefix, signs });
  }
  const suspects = found.filter(({ signs }) => signs.length > 0);
  return suspects.length === 0 && hasCandidate && course[1] ? [{ plugin: course[1].name, signs: ofCourse }] : suspects;
}

function prefixOf(name: string): string {
  return snakeCase(/[a-z]_/i.test(name) ? name.toLowerCase() : name)
    .replace(NO_PREFIX, '')
    .replace(/_.*/, '');
}

/** Whether a prefix is made of the starts of a folder's words, as `pms` or `cuar` is. */
function standsFor(prefix: string, folder: string): boolean {
  const words = snakeCase(folder)
    .replace(/^(?:wordpress|wp|the)_?(?=..)/, '')
    .split('_');
  const spells = (rest: string, at: number): boolean =>
    rest === '' ||
    (at < words.length &&
      (spells(rest, at + 1) ||
        [...rest].some(
          (_, end) => words[at]?.startsWith(rest.slice(0, end + 1)) && spells(rest.slice(end + 1), at + 1),
        )));
  const short = prefix.replace(/^wp(?=..)|(?<=..)wp$/, '');
  return short.length > 1 && words.length < 9 && short[0] === words[0]?.[0] && spells(short, 0);
}

/** The names that speak of hiding, if together they weigh that much. All hints count as one. */
function signsAmong(traces: Trace[], least: number): string[] {
  const signs = traces.flatMap((trace) => {
    const { kind, name, settings = [name] } = trace;
    const isInContent = kind === 'shortcode' || kind === 'block';
    const key = settings.find(
      (one) => saysHiding(one) || (kind === 'option' && isClosingMode(one)) || (isInContent && isGateName(one)),
    );
    const isOn = kind === 'option' && !WORDING.test(key ?? '');
    const weight =
      isInContent && /[_/-]/.test(name) && !isGateName(name)
        ? WEIGHTS.unclosed
        : isInContent || isOn
          ? WEIGHTS.used
          : WEIGHTS.stored;
    return key ? { trace, text: told(trace) + (key === name ? '' : ` with ${key}`), weight } : [];
  });
  const hint = traces.find(
    (trace) =>
      (trace.settings ?? [trace.name]).some((key) =>
        suggestsHiding(key === trace.name ? key.replace(/^_*[^_/-]*/, '') : key),
      ) && !signs.some((sign) => sign.trace === trace),
  );
  if (hint) signs.push({ trace: hint, text: told(hint), weight: WEIGHTS.hint });
  return signs.reduce((sum, { weight }) => sum + weight, 0) >= least ? signs.map(({ text }) => text) : [];
}

/** Sites keep a maintenance plugin active between the days on which they use it. */
function isSwitchedOff(traces: Trace[]): boolean {
  const options = traces.filter(({ kind }) => kind === 'option');
  return options.length > 0 && !options.some(({ settings = [] }) => settings.some(isSwitch));
}

export function told({ kind, name }: Trace): string {
  return `the ${kind} ${name}`;
}
