import type { RecordContext } from '../../model/context.ts';
import type { RecordHook } from '../../model/plugin.ts';
import type { PluginSource } from '../../model/plugin-data.ts';
import type { Seo } from '../../model/records.ts';
import type { JsonObject } from '../../support/json.ts';
import { namesIn } from '../../support/patterns.ts';
import { suggestion } from '../../support/suggest.ts';
import { type LoadedPlugin, PluginError } from './loaded-plugin.ts';

type Answer = Record<string, unknown>;
type AnyHook = RecordHook<{ row: unknown }, unknown, unknown, unknown, unknown>;

const PAGE_FIELDS = 'seo robots acfFields customFields';

/** What each hook may return. A mistyped name would otherwise be lost without a word. */
const ANSWERS = {
  survey: {
    post: 'language translationGroup primaryTermIds status permalink leadsTo restrictedTo childrenRestrictedTo belongsTo',
    term: 'language translationGroup skip permalink',
    media: 'remoteUrl',
    user: 'blocked',
  },
  fields: {
    post: `${PAGE_FIELDS} authors excerpt`,
    term: PAGE_FIELDS,
    user: 'acfFields customFields',
    media: 'acfFields customFields',
    comment: 'customFields',
    product: `kind status name description sku gtin externalUrl currency regularPrice salePrice saleStartsAt saleEndsAt
      stockQuantity stockStatus isFeatured isVirtual isDownloadable weight length width height menuOrder featuredMediaId
      galleryMediaIds attributes related customFields`,
  },
};

const joined = (earlier: unknown[], later: unknown[]): unknown[] => [...earlier, ...later];

/** Of these, each plugin adds to what the earlier ones gave. */
const ADDING: Record<string, (earlier: never, later: never) => unknown> = {
  primaryTermIds: joined,
  access: joined,
  childAccess: joined,
  customFields: (earlier: JsonObject, later: JsonObject) => ({ ...earlier, ...later }),
};

/**
 * Has each plugin's hook read what a batch needs, and gives the function that asks them all about one record.
 * That throws a `PluginError` for a record on which a hook fails, and for each of a batch whose `load` has failed.
 */
export async function loadRecordHooks<Phase extends keyof typeof ANSWERS>(
  owners: LoadedPlugin[],
  [phase, kind]: [Phase, keyof (typeof ANSWERS)[Phase] & string],
  rows: unknown[],
  sourceOf: (owner: LoadedPlugin) => PluginSource,
): Promise<(subject: { row: unknown }, context?: RecordContext) => Answer> {
  const where = `in ${phase}.${kind}`;
  const allowed = namesIn(String(ANSWERS[phase][kind]));
  const askers: ((subject: { row: unknown }, context?: RecordContext) => Answer | undefined)[] = [];

  for (const owner of rows.length > 0 ? owners : []) {
    const hook = (owner.plugin[phase] as Record<string, AnyHook> | undefined)?.[kind];
    if (!hook) continue;
    const source = sourceOf(owner);
    try {
      const each =
        typeof hook === 'function' ? hook : await owner.read(where, (state) => hook.load(rows, source, state));
      if (!each) continue;
      askers.push((subject, context) => {
        const answer = owner.call(where, (state) => each(subject, context ?? source, state));
        return answer ? owner.call(where, () => checkedAnswer(answer, allowed, owner)) : undefined;
      });
    } catch (error) {
      if (!(error instanceof PluginError)) throw error;
      askers.push(() => {
        throw error;
      });
    }
  }

  return (subject, context) => {
    const all: Answer = {};
    for (const ask of askers) {
      const answer = ask(subject, context);
      for (const name in answer) {
        const [value, add] = [answer[name], ADDING[name]];
        if (value !== undefined) all[name] = add && all[name] ? add(all[name] as never, value as never) : value;
      }
    }
    return all;
  };
}

function checkedAnswer(answer: unknown, allowed: string[], owner: LoadedPlugin): Answer {
  if (typeof answer !== 'object' || Array.isArray(answer)) throw new Error('it must return an object, or nothing');
  const unknown = Object.keys(answer as Answer).find((name) => !allowed.includes(name));
  if (unknown) throw new Error(`it returned ${unknown}, which it cannot set. ${suggestion(unknown, allowed)}`);
  const { seo, restrictedTo, childrenRestrictedTo } = answer as Answer;
  if (restrictedTo || childrenRestrictedTo) {
    const [access, childAccess] = [restrictedTo, childrenRestrictedTo].map((to) =>
      to ? [owner.restriction(to)] : undefined,
    );
    return { ...(answer as Answer), access, childAccess };
  }
  // It runs later, when a mapping reads it.
  return seo ? { ...(answer as Answer), seo: () => owner.call('in seo', seo as () => Seo) } : (answer as Answer);
}
