import { checkedHtml } from '../../../transforms/run-handler.ts';
import { EVERYONE, isIgnored } from '../../model/access.ts';
import type { ContentHooks, RecordContext, ShortcodeTraits } from '../../model/context.ts';
import type { Plugin } from '../../model/plugin.ts';
import { mapValues } from '../../support/collections.ts';
import { nameMatcher } from '../../support/patterns.ts';
import { Recent } from '../../support/recent.ts';
import { type LoadedPlugin, reportFailure } from './loaded-plugin.ts';
import type { PluginList } from './plugin-list.ts';

/** Asks the plugins from the last to the first, so that the user's come before the built-in ones. */
export function contentHooks(loaded: LoadedPlugin[], list: PluginList): ContentHooks {
  const owners = loaded.toReversed();
  const shortcodes = handlersByName(owners, ({ shortcodes = {} }, owner) => {
    const all = Object.entries(
      mapValues(shortcodes, (handler) => (typeof handler === 'function' ? { convert: handler } : handler)),
    );
    return Object.fromEntries(all.filter(([, { onlyIf }]) => !onlyIf || owner.holds(onlyIf)));
  });
  const blocks = handlersByName(owners, ({ blocks = {} }) => blocks);
  const gates = {
    shortcode: handlersByName(owners, ({ gates }) => gates?.shortcodes ?? {}),
    block: handlersByName(owners, ({ gates }) => gates?.blocks ?? {}),
    element: () => [],
    setting: handlersByName(owners, ({ gates }) => gates?.settings ?? {}),
  };
  const restrictedMeta = nameMatcher(owners.flatMap(({ plugin }) => plugin.restrictedMeta ?? []));
  const withMarkup = owners.filter(({ plugin }) => plugin.beforeShortcodes);
  const withBody = owners.filter(({ plugin }) => plugin.body);
  const withAttributes = owners.filter(({ plugin }) => plugin.blockAttributes);

  return {
    isBookkeeping: list.isBookkeeping,
    isRestrictedMeta: (key) => restrictedMeta.test(key),
    traitsOf: (name) => shortcodes(name)[0]?.handler as ShortcodeTraits | undefined,

    hasGate: (kind, name) => gates[kind](name).length > 0,

    // A failure here rejects the record, since nothing else knows what to keep closed.
    gateOf({ kind, name, settings }, context) {
      let open: ReturnType<ContentHooks['gateOf']>;
      let handlers = gates[kind](name);
      for (const key of Object.keys(settings))
        if (gates.setting(key).length > 0) handlers = [...handlers, ...gates.setting(key)];
      for (const { owner, handler } of handlers) {
        const gate = owner.call(`in gates, on ${name}`, (state) => {
          const answer = handler(settings, context, state);
          return answer && { ...answer, ...owner.restriction(answer.to) };
        });
        if (gate && !gate.to.includes(EVERYONE) && !isIgnored(gate, list.ignored)) return gate;
        if (gate) open = { plugin: gate.plugin, to: [EVERYONE] };
      }
      return open;
    },

    shortcode(shortcode, context) {
      for (const { owner, handler } of shortcodes(shortcode.name)) {
        const html = htmlFrom(owner, `on [${shortcode.name}]`, context, (state) =>
          handler.convert(shortcode, context, state),
        );
        if (html !== undefined) return html;
      }
      return undefined;
    },

    block(name, block, context) {
      for (const { owner, handler } of blocks(name)) {
        const html = htmlFrom(owner, `on the block ${name}`, context, (state) => handler(block, context, state));
        if (html !== undefined) return html;
      }
      return undefined;
    },

    beforeShortcodes: (html, context) =>
      withMarkup.reduce(
        (text, owner) =>
          htmlFrom(owner, 'in beforeShortcodes', context, (state) =>
            owner.plugin.beforeShortcodes?.(text, context, state),
          ) ?? text,
        html,
      ),

    body(stored, context) {
      for (const owner of withBody) {
        const html = htmlFrom(owner, 'in body', context, (state) => owner.plugin.body?.(stored, context, state));
        if (html !== undefined) return html;
      }
      return undefined;
    },

    // A failure here rejects the record, since the stored attributes may hold what the plugin would have left out.
    blockAttributes(name, attributes, context) {
      for (const owner of withAttributes) {
        const typed = owner.call('in blockAttributes', (state) =>
          owner.plugin.blockAttributes?.(name, attributes, context, state),
        );
        if (typed) return typed;
      }
      return undefined;
    },
  };
}

/** A handler that fails costs a warning, and the next takes over. */
function htmlFrom(
  owner: LoadedPlugin,
  where: string,
  { warn }: RecordContext,
  hook: (state: unknown) => unknown,
): string | undefined {
  try {
    return owner.call(where, (state) => checkedHtml(hook(state)));
  } catch (error) {
    return reportFailure(error, ({ cause, ...about }) => warn(cause, about));
  }
}

const MOST_NAMES = 5000;

function handlersByName<Handler>(
  owners: LoadedPlugin[],
  handlersOf: (plugin: Plugin, owner: LoadedPlugin) => Record<string, Handler>,
): (name: string) => { owner: LoadedPlugin; handler: Handler }[] {
  const all = owners.flatMap((owner) =>
    Object.entries(handlersOf(owner.plugin, owner)).map(([name, handler]) => ({
      owner,
      handler,
      matcher: nameMatcher([name]),
    })),
  );
  const known = new Recent(MOST_NAMES, (name: string) => all.filter(({ matcher }) => matcher.test(name)));
  return (name) => known.get(name);
}
