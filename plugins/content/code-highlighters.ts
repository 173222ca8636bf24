import {
  asText,
  asTyped,
  codeBlock,
  definePlugin,
  inlineCode,
  namesIn,
  type Plugin,
  type Shortcode,
  type ShortcodeHandler,
  withoutTags,
} from '../../src/plugin-kit.ts';
import { CODE_AUDIT } from '../shared/audit-notes.ts';

// Each gives `<pre><code class="language-…">`, with the sample as it was typed.

const sample =
  (languageOf: (shortcode: Shortcode) => string | undefined): ShortcodeHandler<unknown> =>
  (shortcode) =>
    shortcode.raw === null ? undefined : codeBlock(asTyped(shortcode.raw), languageOf(shortcode));

/** Turns each `<pre>` in whose attributes `language` finds a name into a sample. */
function preSamples(html: string, language: RegExp, typedOf: (stored: string) => string): string {
  if (!html.includes('</pre>')) return html;
  return html.replace(
    /<pre(\s[^<>]{1,500})>((?:(?!<pre[\s>]).)*?)<\/pre>/gis,
    (whole, attributes: string, stored: string) => {
      const name = language.exec(attributes)?.[1];
      return name && !/^\s*<code[\s>]/.test(stored) ? codeBlock(typedOf(stored), name) : whole;
    },
  );
}

/** For markup that every browser read as HTML. */
const asShown = (stored: string): string =>
  asTyped(
    withoutTags(stored.replace(/<br ?\/?>/gi, '\n'))
      .replaceAll('>', '&gt;')
      .replaceAll('<', '&lt;'),
  );

const BRUSHES = `as3 actionscript3 arduino coldfusion clojure clj c-sharp delphi pascal erl erlang fsharp golang groovy haskell
  jfx javafx jscript matlab matlabkey objc obj-c splus ror vbnet xhtml xslt yml`;
/** Also words, or other plugins' shortcodes. */
const SHORT_BRUSHES = 'c cf go pas patch pl ps rails rb tex text source';

const brush = {
  convert: sample(({ name, attributes }) => (name === 'source' ? (attributes.language ?? attributes.lang) : name)),
  isCode: true,
  mayBeProse: true,
};

const syntaxHighlighter = definePlugin({
  name: 'SyntaxHighlighter Evolved',
  folders: ['syntaxhighlighter'],
  audit: CODE_AUDIT,
  bookkeeping: { postMeta: ['_syntaxhighlighter_encoded'] },
  setup: ({ isActive }) => isActive,
  shortcodes: Object.fromEntries([
    ...namesIn(BRUSHES).map((name) => [name, brush]),
    ...namesIn(SHORT_BRUSHES).map((name) => [name, { ...brush, onlyIf: (isActive: boolean) => isActive }]),
  ]),
  blocks: {
    'syntaxhighlighter/code': ({ attributes, html }) =>
      codeBlock(asTyped(html.trim().replace(/^<pre[^<>]*>|<\/pre>$/g, '')), asText(attributes.language)),
  },
  beforeShortcodes: (html) => preSamples(html, /\bbrush: *([\w#+-]+)/, asShown),
});

/** The letters after `cc` are modes, of which `i` means inline. The language may follow them: `[cci_php]`. */
const colored: ShortcodeHandler<unknown> = ({ name, attributes, raw }) => {
  const [, modes = '', language = attributes.lang] = /^cc([a-zA-Z]*)(?:_(.+))?$/.exec(name) ?? [];
  if (raw === null) return undefined;
  return (modes.includes('i') || attributes.inline === 'true' ? inlineCode : codeBlock)(asTyped(raw), language);
};

const codeColorer = definePlugin({
  name: 'CodeColorer',
  folders: ['codecolorer'],
  audit: CODE_AUDIT,
  setup: ({ isActive }) => isActive,
  shortcodes: Object.fromEntries(
    ['', 'i', 'e', 'ie', 'ei', 'n', 'N', 'w', 'W', 'l', 'L', 'b', 'B', 's']
      .flatMap((modes) => [`cc${modes}`, `cc${modes}_*`])
      .map((name) => [
        name,
        { convert: colored, isCode: true, mayBeProse: true, onlyIf: (isActive: boolean) => isActive },
      ]),
  ),
});

const wpSyntax = definePlugin({
  name: 'WP-Syntax',
  folders: ['wp-syntax'],
  audit: CODE_AUDIT,
  setup: ({ isActive }) => isActive,
  // Without the plugin, `lang` is the language of a text.
  beforeShortcodes: (html, _, isActive) =>
    isActive ? preSamples(html, /\slang=["']([\w#+-]+)["']/, asTyped) : undefined,
});

const enlighter = definePlugin({
  name: 'Enlighter',
  folders: ['enlighter'],
  audit: CODE_AUDIT,
  shortcodes: { enlighter: { convert: sample(({ attributes }) => attributes.lang), isCode: true } },
  blocks: { 'enlighter/codeblock': ({ html }) => html },
  beforeShortcodes: (html) => preSamples(html, /data-enlighter-language=["']([\w#+-]+)/, asShown),
});

const crayon = definePlugin({
  name: 'Crayon',
  folders: ['crayon-syntax-highlighter', 'urvanov-syntax-highlighter'],
  audit: CODE_AUDIT,
  shortcodes: { crayon: { convert: sample(({ attributes }) => attributes.lang), isCode: true } },
  beforeShortcodes: (html) => preSamples(html, /class=["'][^"']*\blang:([\w#+-]+)/, asTyped),
});

export const CODE_HIGHLIGHTERS: Plugin[] = [syntaxHighlighter, codeColorer, wpSyntax, enlighter, crayon];
