import { definePlugin, footnote, type Plugin, type PostContext, type Shortcode } from '../../src/plugin-kit.ts';

/** Plugins whose shortcode stands around the text of a note. */
export const FOOTNOTE_PLUGINS: Plugin[] = [
  { name: 'Easy Footnotes', folder: 'easy-footnotes', names: ['efn_note', 'note'] },
  { name: 'Modern Footnotes', folder: 'modern-footnotes', names: ['mfn', 'modern_footnote'] },
  { name: 'Simple Footnotes', folder: 'simple-footnotes', names: ['ref'] },
].map(({ name, folder, names }) =>
  definePlugin({
    name,
    folders: [folder],
    audit: { data: 'carried', note: 'Its notes follow the text, with links both ways.' },
    setup: ({ site }) => site.activePlugins?.includes(folder) === true,
    shortcodes: Object.fromEntries(
      names.map((shortcode) => [
        shortcode,
        {
          convert: (one: Shortcode, context: PostContext) => footnote(one, context),
          mayBeProse: true,
          // Many themes have a `[note]` that is a box.
          onlyIf: (isActive: boolean) => isActive || shortcode !== 'note',
        },
      ]),
    ),
  }),
);
