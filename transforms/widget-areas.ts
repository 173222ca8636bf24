import type { RecordContext } from '../src/model/context.ts';
import { groupBy } from '../src/support/collections.ts';
import { asText } from '../src/support/json.ts';
import { wordPressWidget } from './builders/wordpress-widget.ts';
import { convertPart } from './content.ts';
import { plainText } from './html/plain-text.ts';
import { isRestricted } from './restricted/gate-of.ts';

/** The theme's widgets by area, each with its kind, its title, and its content if it has any of its own. */
export function widgetAreas(
  context: RecordContext,
): Record<string, { type: string; title: string | null; html: string | null }[]> {
  // Every new site has a search box and lists of posts as its widgets, which nobody needs to be told of.
  const warn: RecordContext['warn'] = (cause, about) =>
    cause === 'live-block' ? undefined : context.warn(cause, about);
  const widgets = context.site.appearance.widgets.flatMap(({ area, base, settings }) => {
    let isClosed = false;
    const html = convertPart({ id: 0, meta: new Map() }, { ...context, warn }, (inner) => {
      isClosed = isRestricted(`widget/${base}`, settings, inner);
      return isClosed ? '' : (wordPressWidget(base, settings, inner) ?? '');
    });
    return isClosed
      ? []
      : { area, widget: { type: base, title: plainText(asText(settings.title)) || null, html: html || null } };
  });
  return Object.fromEntries(
    [...groupBy(widgets, ({ area }) => area)].map(([area, all]) => [area, all.map(({ widget }) => widget)]),
  );
}
