import {
  type Block,
  type BlockHandler,
  definePlugin,
  element,
  entryFor,
  namesIn,
  publicSettings,
  unknownWidget,
} from '../../src/plugin-kit.ts';
import { BUILDER_AUDIT } from '../shared/audit-notes.ts';
import { dynamicValue } from '../shared/dynamic-value.ts';

/** Such as `{{post_title}}` and `{{post_meta key:price|link:post}}`. */
const DYNAMIC_TAG = /\{\{([a-z]+_[a-z_]+)(?: ([^{}<>]*))?\}\}/g;
const NAMES: Record<string, string> = {
  post_permalink: 'post_url',
  post_meta: 'post_custom_field',
  featured_image: 'post_featured_image',
};

/** A tag that the data cannot answer, such as one about another post, stays as it is and is reported. */
const withTags: BlockHandler = ({ html }, context) =>
  html.replace(DYNAMIC_TAG, (typed, name: string, options = '') => {
    const settings = Object.fromEntries(options.split('|').map((option: string) => option.split(':', 2)));
    const known = settings.id ? `${name}-of-another-post` : (entryFor(NAMES, name) ?? name);
    return dynamicValue(known, settings, context) ?? typed;
  });

/** What stands in a query is a template for each post that it finds, and not this post's text. */
const query: BlockHandler = ({ name, attributes }, context) =>
  unknownWidget(
    {
      name,
      mark: { 'data-block': name, 'data-attrs': JSON.stringify(publicSettings(name, attributes, context)) },
      settings: {},
      body: '',
    },
    context,
  );

export const generateBlocks = definePlugin({
  name: 'GenerateBlocks',
  folders: ['generateblocks'],
  audit: BUILDER_AUDIT,
  bookkeeping: { types: ['gblocks_*'], postMeta: ['_generateblocks_*'] },
  blocks: {
    ...Object.fromEntries(
      namesIn('element text media shape headline image button').map((name) => [`generateblocks/${name}`, withTags]),
    ),
    // These save only what they hold, which would run into its neighbours.
    ...Object.fromEntries(
      namesIn('container grid button-container').map((name) => [
        `generateblocks/${name}`,
        ({ html }: Block) => element('div', {}, html),
      ]),
    ),
    'generateblocks/query': query,
    'generateblocks/query-loop': query,
  },
});
