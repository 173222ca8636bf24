import type { Explanations } from '../../model/explanation.ts';

export const CONTENT = {
  'live-block': {
    category: 'content',
    title: 'Dynamic blocks, such as a list of the latest posts',
    advice:
      'WordPress rendered them on each visit. Each is now an empty placeholder with a data-block attribute, for the new application to fill.',
    owner: {
      concern: 'appearance',
      text: 'WordPress filled these in on each visit. They stay empty unless the new site is built to fill them. Decide which you still want.',
    },
  },
  'unhandled-block': {
    category: 'content',
    title: 'Blocks from plugins that were not converted',
    advice:
      'Each keeps its saved HTML or, if it has none, becomes a placeholder with a data-block attribute. To convert one, add a handler under content.blocks in etl.config.ts.',
    owner: {
      concern: 'appearance',
      text: 'Their saved text is kept, but whatever the plugin added to it is not. Look at these pages, and decide which features to rebuild.',
    },
  },
  'hidden-block': {
    category: 'content',
    title: 'Blocks, modules and rows that were hidden in the editor',
    advice: 'Visitors did not see them, so they are left out.',
  },
  'damaged-block': {
    category: 'content',
    title: 'Blocks with damaged markup',
    advice: 'Their text is kept. Check the converted post.',
  },
  'missing-pattern': {
    category: 'content',
    title: 'Synced patterns that are missing, unpublished or contain themselves',
    advice: 'They showed nothing on the old site either, so there is nothing to do.',
  },
  'unresolved-binding': {
    category: 'content',
    title: 'Block bindings whose source is PHP code',
    advice: 'wp-etl cannot run that code, so each block shows the value that was saved with it.',
  },
  'unhandled-shortcode': {
    category: 'content',
    title: 'Shortcodes that were not converted',
    advice:
      "Each becomes a placeholder with a data-shortcode attribute. Under content.shortcodes in etl.config.ts, add a handler for it, or declare it 'prose' if it is ordinary text.",
    owner: {
      concern: 'appearance',
      text: 'A plugin or the theme put something here, such as a form or a slider. The text inside is kept, but the feature is not. Decide which to rebuild.',
    },
  },
  'bracketed-name': {
    category: 'content',
    title: 'Words in brackets that may be shortcodes',
    advice:
      "They are kept as text. If one is a shortcode, declare it 'mark' under content.shortcodes in etl.config.ts, which makes it a placeholder.",
  },
  'handler-failed': {
    category: 'content',
    title: 'Handlers that threw an error',
    advice: 'The built-in conversion was used instead. Fix the handler and run again.',
  },
  'plugin-failed': {
    category: 'content',
    title: 'Plugin modules that threw an error',
    advice:
      "The run continued without the module's result for these records. Fix the module, or report the error if the module is built in, and run again.",
  },
  'content-limit': {
    category: 'content',
    title: 'Posts that are too large or too deeply nested to convert fully',
    advice: 'Their content is kept, but only partly converted. Check the converted post.',
  },
  'unhandled-widget': {
    category: 'content',
    title: 'Page builder widgets that were not converted',
    advice: 'Their text is kept. Check the converted post.',
    owner: {
      concern: 'appearance',
      text: 'Their text is kept, but not their layout or behaviour. Look at these pages, and decide which to rebuild.',
    },
  },
  'damaged-builder-data': {
    category: 'content',
    title: 'Page builder layouts that cannot be read',
    advice:
      "The post has the builder's plain HTML copy instead, or else the raw data as text. Check the converted post.",
    owner: {
      concern: 'loss',
      text: 'The stored layout of these pages is damaged, so they may be incomplete. Compare each with the old site.',
    },
  },
  'missing-layout': {
    category: 'content',
    title: 'Embedded tables and saved layouts that are missing',
    advice: 'Nothing is shown in their place. An export of only some post types does not include them.',
    owner: {
      concern: 'loss',
      text: 'These pages embed a table or a layout that was not found. If the old site shows it, ask for it to be added.',
    },
  },
  'background-left-out': {
    category: 'content',
    title: 'Background pictures',
    advice: "They count as styling, so they are not in the content. Add those that matter to the new site's templates.",
    owner: {
      concern: 'appearance',
      text: 'They belong to the old design, so the pages no longer show them. Say if any should be part of the new design.',
    },
  },
  'empty-post': {
    category: 'content',
    title: 'Published pages that are nearly empty, but have much text in custom fields',
    advice:
      'A theme or a page builder probably displayed that text. It is in custom_fields or acf_fields: display it from there, or write a plugin module with a body hook.',
    owner: {
      concern: 'loss',
      text: 'Their text is saved, but the new site will not show it unless it is built to. Compare each with the old site, and say what should appear.',
    },
    needsDecision: true,
  },
  'body-from-meta': {
    category: 'content',
    title: "Pages rebuilt from an unknown page builder's data",
    advice:
      "No plugin module converts this builder, so its texts, pictures and links were extracted in order. Compare each page with the old one. The builder's data stays in custom_fields.",
    owner: {
      concern: 'appearance',
      text: 'Their texts and pictures were recovered without their layout. Compare each with the old site.',
    },
    needsDecision: true,
  },
} satisfies Explanations;
