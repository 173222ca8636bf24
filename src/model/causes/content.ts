import type { Explanations } from './explanation.ts';

export const CONTENT = {
  'type-without-pages': {
    category: 'content',
    title: 'Posts of a type that seems to have had no public pages',
    advice:
      'They have no path. Give the type one under paths.posts in etl.config.ts, or leave it with --exclude-types.',
  },
  'live-block': {
    category: 'content',
    title: "Blocks that show the site's present state",
    advice: 'Each is an empty element with data-block for the new application to fill.',
  },
  'unhandled-block': {
    category: 'content',
    title: "Plugins' blocks without a handler",
    advice:
      'Each keeps its saved HTML, or is an element with data-block. Add a handler under content.blocks in etl.config.ts.',
  },
  'hidden-block': {
    category: 'content',
    title: 'Blocks, modules and rows hidden in the editor',
    advice: 'Readers did not see them, so they are left out.',
  },
  'damaged-block': {
    category: 'content',
    title: 'Blocks with damaged markup',
    advice: 'Their text is kept. Look at the result.',
  },
  'missing-pattern': {
    category: 'content',
    title: 'Synced patterns that show nothing',
    advice: 'Readers saw nothing there either.',
  },
  'unresolved-binding': {
    category: 'content',
    title: 'Blocks bound to data that only PHP knows',
    advice: 'They show the value that they saved.',
  },
  'unhandled-shortcode': {
    category: 'content',
    title: 'Shortcodes without a handler',
    advice:
      "Each is an element with data-shortcode. Under content.shortcodes in etl.config.ts, add a handler or declare it 'prose'.",
  },
  'bracketed-name': {
    category: 'content',
    title: 'Words in brackets that may be shortcodes',
    advice: "They stay as text. If one is a shortcode, declare it 'mark' under content.shortcodes in etl.config.ts.",
  },
  'handler-failed': {
    category: 'content',
    title: 'Handlers that failed',
    advice: 'The built-in conversion took over. Fix the handler and run again.',
  },
  'plugin-failed': {
    category: 'content',
    title: 'Plugins whose code failed',
    advice:
      'The run went on without what the plugin would have given there. Fix the plugin, or report it if it is built in, and run again.',
  },
  'content-limit': {
    category: 'content',
    title: 'Posts past a limit of conversion',
    advice: 'They are kept with less conversion. Look at the result.',
  },
  'unhandled-widget': {
    category: 'content',
    title: "Page builders' widgets without a conversion",
    advice: 'Their text is kept. Look at the result.',
  },
  'damaged-builder-data': {
    category: 'content',
    title: "Page builders' data that cannot be read",
    advice: "The post has the builder's own plain copy, or the data as text, instead. Look at the result.",
  },
  'missing-layout': {
    category: 'content',
    title: 'Tables and saved layouts that are missing',
    advice: 'Nothing stands in their place. An export of only some types lacks them.',
  },
  'background-left-out': {
    category: 'content',
    title: 'Pictures behind other content',
    advice: "They are left out of the content as styling. Put those that matter in the new site's templates.",
  },
  'empty-post': {
    category: 'content',
    title: 'Published posts that are nearly empty, while their meta holds much text',
    advice:
      'A theme or a builder probably showed that text. It is in custom_fields or acf_fields: show it from there, or write a plugin module with a body.',
    needsDecision: true,
  },
  'body-from-meta': {
    category: 'content',
    title: 'Pages whose content was taken from their meta',
    advice:
      "No module converts this builder, so its texts, pictures and links were picked out in order. Compare each page with the old one. The builder's data stays in custom_fields.",
    needsDecision: true,
  },
} satisfies Explanations;
