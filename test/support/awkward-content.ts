/** Content that makes a careless parser quadratic or overflows its stack. Each takes a number of repeats and ends in "end". */
export const AWKWARD = Object.fromEntries(
  Object.entries({
    'unclosed brackets': (n) => '[a '.repeat(n),
    'unclosed brackets before one closer': (n) => `${'[a b="'.repeat(n)}]`,
    'unclosed shortcodes': (n) => '[box a="1"] x '.repeat(n),
    'stray closers': (n) => '[a]'.repeat(n) + '[/b]'.repeat(n),
    'nested shortcodes': (n) => `${'[box]x '.repeat(n)}${'[/box]'.repeat(n)}`,
    'unclosed code shortcodes': (n) => '[code] x '.repeat(n),
    'one shortcode with endless attributes': (n) => `[gallery ${'a="b '.repeat(n)}${'c'.repeat(n)}${' '.repeat(n)}]`,
    'unclosed blocks': (n) => '<!-- wp:group -->x '.repeat(n),
    'nested blocks': (n) => '<!-- wp:group --><div>x '.repeat(n) + '</div><!-- /wp:group -->'.repeat(n),
    'unclosed attributes': (n) => '<!-- wp:group {"a":1 -->x '.repeat(n),
    'unended delimiters': (n) => '<!-- wp:group { '.repeat(n),
    'deep attributes': (n) => `<!-- wp:a/b {"a":${'['.repeat(n)}"/"${']'.repeat(n)}} /-->`,
    'nested elements in a bound block': (n) =>
      `<!-- wp:paragraph {"metadata":{"bindings":{"content":{"source":"core/post-meta","args":{"key":"a"}}}}} -->${'<div>'.repeat(n)}<!-- /wp:paragraph -->`,
    'unclosed tags': (n) => `${'<p '.repeat(n)}>`,
    'unclosed pre': (n) => '<pre>x '.repeat(n),
    'bare angle brackets': (n) => '< x '.repeat(n),
    spaces: (n) => `a${' '.repeat(n * 5)}<option><source><figcaption></object>b\n<div>${' '.repeat(n * 5)}c`,
    newlines: (n) => `a${' \n'.repeat(n)}<br>${'\t'.repeat(n)}`,
    quotes: (n) => `"1' '2" `.repeat(n),
    digits: (n) => `${'1.'.repeat(n)} 1x1`,
    'one endless URL': (n) =>
      `<a href="https://old.example${'/'.repeat(n)}a${'?a&'.repeat(n)}" style="${'url('.repeat(n)}" srcset="${', '.repeat(n)}">`,
    'an endless attribute name': (n) => `<a b="c" ${'d'.repeat(n * 5)} ${' '.repeat(n * 5)}>`,
    'many URLs': (n) => 'https://youtu.be/a\n'.repeat(n),
    'an empty embed': (n) => `<!-- wp:embed -->${' '.repeat(n * 5)}<!-- /wp:embed -->`,
  }).map(([name, make]) => [name, (repeats) => `${make(repeats)} end`]),
);
