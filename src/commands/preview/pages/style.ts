export const STYLESHEET_PATH = '/.etl/content.css';

/** The frame, and labels for the marks. Its classes start with `etl-`. The content itself has only content.css. */
export const STYLE = `
:root { --ink: #1d232c; --soft: #5f6875; --line: #e3e5e9; --well: #f5f6f8; --link: #1f5bc4; --mark: #855400; --mark-wash: #fffaeb }
body { display: flex; flex-direction: column; min-height: 100vh; margin: 0; color: var(--ink); background: #fff; overflow-wrap: break-word;
  font: 17px/1.6 system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif }
a { color: var(--link) }
:is(h1, h2):not(.wp-content *) { line-height: 1.25; letter-spacing: -.01em }
h1:not(.wp-content *) { margin: 0 0 .5rem; font-size: clamp(1.7rem, 5vw, 2.4rem) }

.etl-notice { margin: 0; padding: .3rem 1rem; background: var(--ink); color: #e8ebf0; font-size: .8rem; text-align: center }
.etl-header, .etl-footer { display: flex; flex-wrap: wrap; padding: 1.1rem max(1.1rem, 50% - 32rem) }
.etl-header { align-items: baseline; justify-content: space-between; gap: .5rem 2rem; border-bottom: 1px solid var(--line) }
.etl-header p { margin: 0 }
.etl-header p a { margin-right: .5rem; font-size: 1.25rem; font-weight: 700 }
.etl-header small { color: var(--soft) }
.etl-header a, .etl-footer a, .etl-teaser h2 a, .etl-meta a, .etl-terms a, .etl-paging a { text-decoration: none }
.etl-header a, .etl-teaser h2 a { color: inherit }
.etl-header a:hover, .etl-teaser h2 a:hover { color: var(--link) }
.etl-header ul, .etl-footer ul { margin: 0; padding: 0; list-style: none }
.etl-header nav > ul { display: flex; flex-wrap: wrap; gap: .2rem 1.4rem; font-size: .95rem }
.etl-header li { position: relative }
.etl-header li li ul, .etl-footer li ul { padding-left: 1rem }
@media (min-width: 44rem) {
  .etl-header nav > ul > li:has(ul) > a::after { content: " ▾"; color: var(--soft) }
  .etl-header nav > ul > li > ul { position: absolute; right: -1rem; z-index: 2; display: none; width: max-content; min-width: 9rem; max-width: 18rem;
    padding: .6rem 1rem; border: 1px solid var(--line); border-radius: .5rem; background: #fff; box-shadow: 0 6px 20px #0002 }
  .etl-header nav > ul > li:is(:hover, :focus-within) > ul { display: block }
}
@media not (min-width: 44rem) { .etl-header li li { font-size: .85rem; color: var(--soft) } }
.etl-main { box-sizing: border-box; flex: 1; width: 100%; max-width: 46rem; margin: 0 auto; padding: 2.5rem 1.1rem 3.5rem }
.etl-footer { gap: 1.5rem 3.5rem; padding-block: 1.8rem; border-top: 1px solid var(--line); background: var(--well); font-size: .9rem }
.etl-footer h2 { margin: 0 0 .4rem; color: var(--soft); font-size: .75rem; letter-spacing: .07em; text-transform: uppercase }
.etl-meta { display: flex; flex-wrap: wrap; gap: 0 .8rem; margin: 0; color: var(--soft); font-size: .9rem }
.etl-languages { justify-content: end; gap: .4rem }
.etl-status { padding: .15rem .6rem; border-radius: 1rem; background: #fdf0cf; color: var(--mark); font-size: .8rem; letter-spacing: 0; vertical-align: middle }
.etl-price { margin: 0; font-size: 1.15rem; font-weight: 600 }
.etl-price del { color: var(--soft); font-weight: 400 }
.etl-price ins { text-decoration: none }
.etl-pictures { display: flex; flex-wrap: wrap; align-items: start; gap: .5rem }
.etl-pictures img { max-width: 100%; height: auto; border-radius: .5rem }
.etl-pictures img + img { width: 8rem }
.etl-terms { display: flex; flex-wrap: wrap; gap: .4rem; margin-top: 2rem }
.etl-terms > * { padding: .15rem .75rem; border-radius: 1rem; background: var(--well); font-size: .87rem }
.etl-teaser { display: flow-root; margin-top: 1.4rem; padding-top: 1.4rem; border-top: 1px solid var(--line) }
.etl-teaser > img { float: right; width: min(10rem, 28%); height: auto; aspect-ratio: 4 / 3; margin: 0 0 .5rem 1.2rem; border-radius: .4rem; object-fit: cover }
.etl-teaser h2 { margin: 0 0 .2rem; font-size: 1.3rem }
.etl-teaser .wp-content, .etl-comment .wp-content { margin-top: .3rem }
:is(.etl-teaser, .etl-comment) .wp-content p { margin: 0 0 .4rem }
.etl-paging { display: grid; grid-template-columns: 1fr auto 1fr; margin-top: 2rem; color: var(--soft) }
.etl-paging > :last-child { text-align: right }
.etl-more { margin-top: 2.5rem; border-top: 1px solid var(--line) }
.etl-more > h2 { font-size: 1.2rem }
.etl-comment { margin: 1.2rem 0 0 calc(var(--depth) * 1.2rem); padding-left: 1rem; border-left: 2px solid var(--line) }

[data-block], [data-shortcode], [data-embed] { display: block; margin: 1rem 0; padding: .7rem 1rem; border: 1px dashed #d2a53f; border-radius: .5rem; background: var(--mark-wash) }
span[data-shortcode], span[data-block] { display: inline-block; margin: 0; padding: 0 .5rem }
:is([data-block], [data-shortcode], [data-embed])::before { margin-right: .4rem; color: var(--mark); font: .8rem ui-monospace, Menlo, Consolas, "Liberation Mono", monospace; overflow-wrap: anywhere }
[data-block]::before { content: "Block: " attr(data-block) }
[data-shortcode]::before { content: "Shortcode: " attr(data-shortcode) }
[data-embed]::before { content: "Embed:" }
[data-embed]:has(iframe)::before { content: "Embed: " attr(data-embed) }
[data-embed] iframe { display: none }
`;
