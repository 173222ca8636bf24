import {
  asId,
  asList,
  asText,
  embedLayout,
  missingLayout,
  type PostContext,
  parseJson,
} from '../../../src/plugin-kit.ts';

interface GlobalModule {
  id: string;
  /** A page also holds the module as it was when the page was saved. */
  ownCopy(): string;
  render(content: string): string;
}

/** Shows the library's version of a module, unless that is gone or leaves some of its settings to each page. */
export function globalModule({ id, ownCopy, render }: GlobalModule, context: PostContext): string {
  const shared = embedLayout(asId(id), context, ({ content, meta }) => {
    const unsynced = asList(parseJson(asText(meta._et_pb_excluded_global_options)));
    return (unsynced.length > 0 && ownCopy()) || render(content);
  });
  return shared ?? (ownCopy() || missingLayout(`layout ${id}`, context));
}
