import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

type Libraries = typeof import('hast-util-from-html') &
  typeof import('hast-util-to-html') &
  typeof import('hast-util-to-mdast') &
  typeof import('hast-util-to-text') &
  typeof import('mdast-util-gfm') &
  typeof import('mdast-util-to-markdown');

let loaded: Libraries | undefined;

/** Loaded when a mapping first asks for Markdown or plain text, which most never do. */
export function libraries(): Libraries {
  loaded ??= {
    ...require('hast-util-from-html'),
    ...require('hast-util-to-html'),
    ...require('hast-util-to-mdast'),
    ...require('hast-util-to-text'),
    ...require('mdast-util-gfm'),
    ...require('mdast-util-to-markdown'),
  } as Libraries;
  return loaded;
}
