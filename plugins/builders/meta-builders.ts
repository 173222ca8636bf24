import { builderBody, type Meta, metaValue, namesIn, type Plugin, renderContent, stack } from '../../src/plugin-kit.ts';
import { BUILDER_AUDIT } from '../shared/audit-notes.ts';

/** A builder whose elements have no conversions of their own. Of its keys, the first that holds a page counts. */
function builder(
  name: string,
  folders: string[],
  keys: string[],
  more: Partial<Plugin>,
  isInUse?: (meta: Meta) => boolean,
): Plugin {
  return {
    name,
    folders,
    audit: {
      data: 'carried',
      note: 'The texts, pictures and links of its pages are found by their look. Read the result.',
    },
    ...more,
    body(_, context) {
      if (isInUse && !isInUse(context.post.meta)) return undefined;
      const key = keys.find((one) => metaValue(context.post.meta, one));
      return key && builderBody(key, context);
    },
  };
}

/** They show what is in the meta even where the post still has content from before. */
export const META_BUILDERS: Plugin[] = [
  builder(
    'Oxygen',
    ['oxygen'],
    namesIn('_ct_builder_json ct_builder_json _ct_builder_shortcodes ct_builder_shortcodes'),
    {
      bookkeeping: { types: ['ct_template', 'oxy_user_library'], postMeta: ['*ct_builder_shortcodes_revisions*'] },
    },
  ),
  builder(
    'Bricks',
    [],
    ['_bricks_page_content_2'],
    { bookkeeping: { types: ['bricks_template', 'bricks_fonts'] } },
    (meta) => metaValue(meta, '_bricks_editor_mode') !== 'wordpress',
  ),
  {
    name: 'Themify',
    folders: ['themify-builder'],
    audit: BUILDER_AUDIT,
    bookkeeping: { types: ['tbuilder_layout*', 'tglobal_style'] },
    // Its rows follow the post's own content, in which it keeps a plain copy of them.
    body(stored, context) {
      const rows =
        builderBody('_themify_builder_settings_json', context) ?? builderBody('_themify_builder_settings', context);
      if (!rows) return rows;
      const own = stored.replace(
        /<!--themify_builder_static-->.*?<!--\/themify_builder_static-->|<!-- wp:themify-builder\/canvas \/-->/gs,
        '',
      );
      return stack(renderContent(own, context), rows);
    },
  },
];
