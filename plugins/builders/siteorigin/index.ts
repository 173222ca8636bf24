import { asList, asObject, asText, asTyped, definePlugin, metaValue, parseJson } from '../../../src/plugin-kit.ts';
import { forLoggedIn } from '../../shared/access.ts';
import { BUILDER_AUDIT } from '../../shared/audit-notes.ts';
import { isUnderstood, renderLayout, renderWidget } from './layout.ts';

const DATA = 'panels_data';

export const siteOrigin = definePlugin({
  name: 'SiteOrigin',
  folders: ['siteorigin-panels', 'so-widgets-bundle'],
  audit: BUILDER_AUDIT,
  gates: { settings: { disable_logged_out: (style) => (style.disable_logged_out ? forLoggedIn() : undefined) } },

  body(_, context) {
    const layout = metaValue(context.post.meta, DATA);
    if (typeof layout === 'string' && layout) context.warn('damaged-builder-data', { detail: 'SiteOrigin' });
    return asList(asObject(layout).widgets).length > 0 ? renderLayout(layout, context) : undefined;
  },
  blocks: {
    'siteorigin-panels/layout-block': ({ attributes }, context) =>
      attributes.panelsData ? renderLayout(attributes.panelsData, context) : undefined,
    'sowb/*': ({ attributes: { widgetClass, widgetData } }, context) =>
      widgetClass ? renderWidget(asText(widgetClass), asObject(widgetData), context) : undefined,
  },
  shortcodes: {
    // What is left in the content of a post whose layout is gone.
    siteorigin_widget: {
      convert({ attributes, raw }, context) {
        const { instance } = asObject(parseJson(asTyped(/value="([^"]*)"/.exec(raw ?? '')?.[1] ?? '')));
        return instance ? renderWidget(attributes.class ?? '', asObject(instance), context) : undefined;
      },
      isElement: true,
      isEncoded: true,
    },
  },
  fields: {
    post({ rest }) {
      const layout = metaValue(rest, DATA);
      if (typeof layout === 'object' && isUnderstood(layout)) rest.delete(DATA);
    },
  },
});
