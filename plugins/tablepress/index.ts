import { asText, definePlugin } from '../../src/plugin-kit.ts';
import { readTables } from './read-tables.ts';
import { table } from './table.ts';

export const tablePress = definePlugin({
  name: 'TablePress',
  folders: ['tablepress'],
  audit: { data: 'carried', note: 'Its tables become HTML in the posts that show them.' },
  bookkeeping: { types: ['tablepress_table'] },
  embeddedTypes: { tablepress_table: ['_tablepress_table_options', '_tablepress_table_visibility'] },

  setup: ({ reader }) => readTables(reader),
  shortcodes: { table: { convert: table, mayBeProse: true } },
  blocks: {
    // The block stands for the shortcode, which is expanded later with the rest of the post.
    'tablepress/table'({ attributes }) {
      const id = asText(attributes.id).replace(/[^\w-]/g, '');
      return id ? `[table id=${id} ${asText(attributes.parameters).replace(/[[\]<>]/g, '')} /]` : undefined;
    },
  },
});
