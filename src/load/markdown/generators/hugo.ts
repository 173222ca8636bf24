import type { SiteGenerator } from './generator.ts';
import { entriesIn, mentions } from './project-files.ts';

const MARKUP = 'config/_default/markup.toml';
const BRACE = 'layouts/shortcodes/brace.html';
const LAYOUTS = ['layouts/_default/baseof.html', 'layouts/_default/single.html', 'layouts/index.html'];

export const hugo: SiteGenerator = {
  contentFolder: 'content/',
  dataFolder: 'data/wordpress/',
  stylesheet: 'static/content.css',

  /** Hugo has its own names for these, and keeps `path` for something else. */
  adapt({ file, frontMatter, body }, { path }) {
    const { path: _, updated, excerpt, order, title, date, ...rest } = frontMatter;
    // Without a final slash, a path with a dot in it would become a file that no server takes for a page.
    const url = path === '/' ? null : path?.replace(/(?<!\/|\.html?)$/, '/');
    return {
      file: path === '/' ? '_index.md' : file,
      frontMatter: { title, date, lastmod: updated, url, description: excerpt, weight: order, ...rest },
      body,
    };
  },

  /** Hugo looks for shortcodes even in code, and its own way to quote one needs it to be closed. */
  escape: (body) => body.replace(/\{(?=\{[<%])/g, '{{% brace %}}'),

  setup(root, isOurs) {
    const theirs = (folder: string, name = /^/): string[] =>
      entriesIn(root, folder, name).filter((file) => !isOurs(file));
    const configs = [
      ...theirs('', /^(?:hugo|config)\.(?:toml|ya?ml|json)$/),
      ...theirs('config/_default/', /^(?:hugo|config|markup)\.\w+$/),
    ];
    const setsMarkup = configs.some((file) => file.includes('markup.')) || mentions(root, configs, /\bunsafe\b/i);
    const hasDesign =
      [
        ...theirs('themes/', /^[^.]/),
        ...theirs('', /^go\.mod$/),
        ...theirs('layouts/', /\.html$/),
        ...theirs('layouts/_default/'),
      ].length > 0;
    return {
      files: [BRACE, ...(setsMarkup ? [] : [MARKUP]), ...(hasDesign ? [] : LAYOUTS)],
      steps:
        setsMarkup && !mentions(root, configs, /\bunsafe"?\s*[=:]\s*true/i)
          ? ["set markup.goldmark.renderer.unsafe to true in Hugo's config, or it drops the HTML that some posts hold"]
          : [],
    };
  },
};
