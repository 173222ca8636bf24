import { definePlugin } from '../../../src/plugin-kit.ts';
import { tableShortcode } from '../../shared/table-shortcode.ts';
import { readTables } from './read-tables.ts';
import { table, tableInfo } from './table.ts';

export const tablePress = definePlugin({
  name: 'TablePress',
  folders: ['tablepress'],
  audit: { data: 'carried', note: 'Its tables become HTML in the posts that show them.' },
  bookkeeping: { types: ['tablepress_table'] },
  embeddedTypes: { tablepress_table: ['_tablepress_table_options', '_tablepress_table_visibility'] },

  setup: ({ reader }) => readTables(reader),
  shortcodes: { table: { convert: table, mayBeProse: true }, 'table-info': tableInfo },
  blocks: {
    // The block stands for the shortcode, which is expanded later with the rest of the post.
    'tablepress/table': ({ attributes }) => tableShortcode(attributes.id, attributes.parameters) || undefined,
  },
});
