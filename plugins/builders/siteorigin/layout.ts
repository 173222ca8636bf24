import {
  anchored,
  asObject,
  asText,
  entryFor,
  groupBy,
  hidden,
  holdsText,
  isRestricted,
  type Json,
  type JsonObject,
  orBackground,
  type PostContext,
  parseJson,
  stack,
  unknownWidget,
} from '../../../src/plugin-kit.ts';
import { rowsOf, type StoredWidget, titledWidget } from '../../shared/stored-widget.ts';
import { WIDGETS } from './widgets.ts';

const LAYOUT = 'SiteOrigin_Panels_Widgets_Layout';
const WORDPRESS_WIDGET = /^WP_Widget_(Text|Custom_HTML|Block|Media_\w+)$/;

/** Older versions say `info`. */
const infoOf = (widget: JsonObject): JsonObject => asObject(widget.panels_info ?? widget.info);

const shortName = (className: string): string =>
  className.replace(/^SiteOrigin_Widgets?_|_Widget$|_/gi, '').toLowerCase();

/** A nested layout may be stored as JSON. */
function layoutIn(value: Json | undefined): JsonObject {
  return asObject(typeof value === 'string' ? parseJson(value) : value);
}

/** The list of widgets is flat, and each names its row and its cell. */
export function renderLayout(stored: Json | undefined, context: PostContext): string {
  const { widgets, grids } = layoutIn(stored);
  const place = (widget: JsonObject, key: string): number => Number(infoOf(widget)[key]) || 0;
  const sorted = rowsOf(widgets).toSorted((a, b) => place(a, 'cell') - place(b, 'cell'));
  const byRow = groupBy(sorted, (widget) => place(widget, 'grid'));
  const rows = rowsOf(grids);
  return stack(
    [...new Set([...rows.keys(), ...byRow.keys()])]
      .toSorted((a, b) => a - b)
      .map((at) => {
        const style = asObject(rows[at]?.style);
        return styled('siteorigin/row', style, context, () => {
          const html = (byRow.get(at) ?? []).map((widget) =>
            renderWidget(asText(infoOf(widget).class), widget, context),
          );
          return orBackground(stack(html), { id: style.background_image_attachment ?? null }, context);
        });
      }),
  );
}

export function renderWidget(className: string, widget: JsonObject, context: PostContext): string {
  const name = `siteorigin/${className}`;
  const { panels_info: _, info: __, ...settings } = widget;
  return styled(name, asObject(infoOf(widget).style), context, () => {
    if (isRestricted(name, settings, context)) return '';
    // An empty cell.
    if (!className && !holdsText(settings, '')) return '';
    if (className === LAYOUT) return renderLayout(settings.panels_data, context);
    const base = WORDPRESS_WIDGET.exec(className)?.[1]?.toLowerCase();
    return (
      (base ? titledWidget(base, settings, 'h3', context) : widgetFor(className)?.(settings, context)) ??
      unknownWidget({ name, mark: { 'data-widget': name }, settings, body: '' }, context)
    );
  });
}

function widgetFor(className: string): StoredWidget | undefined {
  return className.startsWith('SiteOrigin_') ? entryFor(WIDGETS, shortName(className)) : undefined;
}

function styled(name: string, style: JsonObject, context: PostContext, render: () => string): string {
  if (isHidden(style)) return hidden(name, context);
  return isRestricted(name, style, context) ? '' : anchored(style.id, render());
}

function isHidden({
  disable_row,
  disable_widget,
  disable_desktop,
  disable_tablet,
  disable_mobile,
}: JsonObject): boolean {
  return Boolean(disable_row || disable_widget || (disable_desktop && disable_tablet && disable_mobile));
}

/** Whether the HTML says all that a layout does, so that its data is no longer needed. */
export function isUnderstood(stored: Json | undefined): boolean {
  const { widgets, grids } = layoutIn(stored);
  return (
    !rowsOf(grids).some(({ style }) => isHidden(asObject(style))) &&
    rowsOf(widgets).every((widget) => {
      const { class: className, style } = infoOf(widget);
      if (isHidden(asObject(style))) return false;
      if (className === LAYOUT) return isUnderstood(widget.panels_data);
      return WORDPRESS_WIDGET.test(asText(className)) || widgetFor(asText(className));
    })
  );
}
