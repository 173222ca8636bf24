/** The layout's classes start with `etl-`, so that none meets a class in the site's content. */
export const STYLE = `
:root { --ink: #1d232c; --soft: #5f6875; --line: #e3e5e9; --well: #f5f6f8; --link: #1f5bc4; --mark: #855400; --mark-wash: #fffaeb }
* { box-sizing: border-box }
body { display: flex; flex-direction: column; min-height: 100vh; margin: 0; color: var(--ink); background: #fff; overflow-wrap: break-word;
  font: 17px/1.6 system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif }
a { color: var(--link) }
h1, h2, h3, h4 { line-height: 1.25; letter-spacing: -.01em }
h1 { margin: 0 0 .5rem; font-size: clamp(1.7rem, 5vw, 2.4rem) }
img, video, audio, iframe, object, svg { max-width: 100% }
img, video { height: auto }
code, pre { font-family: ui-monospace, Menlo, Consolas, "Liberation Mono", monospace; font-size: .88em }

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
.etl-main { flex: 1; width: 100%; max-width: 46rem; margin: 0 auto; padding: 2.5rem 1.1rem 3.5rem }
.etl-footer { gap: 1.5rem 3.5rem; padding-block: 1.8rem; border-top: 1px solid var(--line); background: var(--well); font-size: .9rem }
.etl-footer h2 { margin: 0 0 .4rem; color: var(--soft); font-size: .75rem; letter-spacing: .07em; text-transform: uppercase }
.etl-meta { display: flex; flex-wrap: wrap; gap: 0 .8rem; margin: 0; color: var(--soft); font-size: .9rem }
.etl-languages { justify-content: end; gap: .4rem }
.etl-status { padding: .15rem .6rem; border-radius: 1rem; background: #fdf0cf; color: var(--mark); font-size: .8rem; letter-spacing: 0; vertical-align: middle }
.etl-price { margin: 0; font-size: 1.15rem; font-weight: 600 }
.etl-price del { color: var(--soft); font-weight: 400 }
.etl-price ins { text-decoration: none }
.etl-pictures { display: flex; flex-wrap: wrap; align-items: start; gap: .5rem }
.etl-pictures img { border-radius: .5rem }
.etl-pictures img + img { width: 8rem }
.etl-terms { display: flex; flex-wrap: wrap; gap: .4rem; margin-top: 2rem }
.etl-terms > * { padding: .15rem .75rem; border-radius: 1rem; background: var(--well); font-size: .87rem }
.etl-teaser { display: flow-root; margin-top: 1.4rem; padding-top: 1.4rem; border-top: 1px solid var(--line) }
.etl-teaser > img { float: right; width: min(10rem, 28%); aspect-ratio: 4 / 3; margin: 0 0 .5rem 1.2rem; border-radius: .4rem; object-fit: cover }
.etl-teaser h2 { margin: 0 0 .2rem; font-size: 1.3rem }
.etl-teaser .etl-prose, .etl-comment .etl-prose { margin-top: .3rem }
:is(.etl-teaser, .etl-comment) .etl-prose p { margin: 0 0 .4rem }
.etl-paging { display: grid; grid-template-columns: 1fr auto 1fr; margin-top: 2rem; color: var(--soft) }
.etl-paging > :last-child { text-align: right }
.etl-more { margin-top: 2.5rem; border-top: 1px solid var(--line) }
.etl-more > h2 { font-size: 1.2rem }
.etl-comment { margin: 1.2rem 0 0 calc(var(--depth) * 1.2rem); padding-left: 1rem; border-left: 2px solid var(--line) }

.etl-prose { display: flow-root; overflow-x: auto }
.etl-prose figure { max-width: 100%; margin: 1.5rem 0 }
.etl-prose figcaption { color: var(--soft); font-size: .87rem }
.etl-prose blockquote { margin: 1.5rem 0; padding-left: 1.2rem; border-left: 3px solid var(--line); color: var(--soft) }
.etl-prose pre { padding: .8rem 1rem; border-radius: .4rem; background: var(--well); overflow-x: auto }
.etl-prose table { width: 100%; margin: 1.2rem 0; border-collapse: collapse; font-size: .95rem }
.etl-prose :is(th, td) { padding: .4rem .6rem; border-bottom: 1px solid var(--line); text-align: start }
.etl-prose kbd { font-size: .88em; white-space: nowrap }
.etl-prose hr { border: 0; border-top: 1px solid var(--line) }
.etl-prose .alignleft { float: left; max-width: 50%; margin: .3rem 1.2rem .6rem 0 }
.etl-prose .alignright { float: right; max-width: 50%; margin: .3rem 0 .6rem 1.2rem }
.etl-prose .aligncenter { display: block; margin-inline: auto; text-align: center }
.has-text-align-center { text-align: center }
.has-text-align-right { text-align: right }
.wp-block-gallery, .gallery, .blocks-gallery-grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(9rem, 1fr)); gap: .6rem; padding: 0; list-style: none }
.wp-block-gallery > :is(figcaption, ul) { grid-column: 1 / -1 }
.etl-prose :is(.wp-block-gallery, .gallery) figure { margin: 0 }
.wp-block-columns, .wp-block-media-text, .wp-block-buttons { display: flex; flex-wrap: wrap; gap: 0 1.5rem }
.wp-block-column, .wp-block-media-text > * { flex: 1 1 12rem; min-width: 0 }
.wp-block-button__link { display: inline-block; margin: .3rem 0; padding: .45rem 1.1rem; border-radius: .4rem; background: var(--ink); color: #fff; text-decoration: none }

[data-block], [data-shortcode], [data-embed] { display: block; margin: 1rem 0; padding: .7rem 1rem; border: 1px dashed #d2a53f; border-radius: .5rem; background: var(--mark-wash) }
span[data-shortcode], span[data-block] { display: inline-block; margin: 0; padding: 0 .5rem }
:is([data-block], [data-shortcode], [data-embed])::before { margin-right: .4rem; color: var(--mark); font: .8rem ui-monospace, Menlo, Consolas, "Liberation Mono", monospace; overflow-wrap: anywhere }
[data-block]::before { content: "Block: " attr(data-block) }
[data-shortcode]::before { content: "Shortcode: " attr(data-shortcode) }
[data-embed]::before { content: "Embed:" }
[data-embed]:has(iframe)::before { content: "Embed: " attr(data-embed) }
[data-embed] iframe { display: none }
`;
