export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --ink: #1b2330; --soft: #5b6676; --line: #e1e5ea; --well: #f3f5f8; --link: #1f5bc4;
  --good: #14764a; --good-wash: #e9f6ef; --bad: #b92d25; --bad-wash: #fdeeec; --warn: #855400; --warn-wash: #fdf0cf;
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #12161c; --card: #1a2029; --ink: #e5e9ef; --soft: #9ba6b5; --line: #2c3541; --well: #141920; --link: #8ab4ff;
    --good: #5fd39b; --good-wash: #142a21; --bad: #ff8f86; --bad-wash: #331b1a; --warn: #f3c566; --warn-wash: #3d3113;
  }
}
* { box-sizing: border-box }
[hidden] { display: none !important }
[id] { scroll-margin-top: 8rem }
#searchable { scroll-margin-top: 0 }
body { max-width: 66rem; margin: 0 auto; padding: 2.5rem 1.5rem; background: var(--page); color: var(--ink); overflow-wrap: anywhere }
h1, h2, h3, h4, p, ul, ol, figure, pre { margin: 0; padding: 0 }
h1 { font-size: 2.1rem; line-height: 1.2; letter-spacing: -.02em }
h2 { font-size: 1.3rem; letter-spacing: -.01em }
h3, .eyebrow, figcaption, thead { color: var(--soft); font-size: .76rem; font-weight: 600; letter-spacing: .07em; text-transform: uppercase }
h3 { margin: 1.5rem 0 .5rem }
ul, ol { list-style: none }
a { color: var(--link); text-decoration: none }
a:hover { text-decoration: underline }
b, td { font-variant-numeric: tabular-nums; overflow-wrap: normal }
code, pre { font-family: ui-monospace, SFMono-Regular, Menlo, Consolas, "Liberation Mono", monospace; font-size: .85rem }
small, .note, .facts, .advice, footer { color: var(--soft) }
small { margin-left: .3rem; font-size: .85rem; font-weight: 400 }
summary { cursor: pointer }
footer { margin-top: 3rem; padding-top: 1rem; border-top: 1px solid var(--line); font-size: .87rem }
.card { background: var(--card); border: 1px solid var(--line); border-radius: .6rem }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 0 1rem }
.facts { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 1.4rem; margin-top: .4rem; font-size: .9rem }
.badge { margin-left: .4rem; padding: .15rem .6rem; border-radius: 1rem; background: var(--warn-wash); color: var(--warn) }

.passed { --tone: var(--good); --wash: var(--good-wash) }
.unsure { --tone: var(--warn); --wash: var(--warn-wash) }
.failed { --tone: var(--bad); --wash: var(--bad-wash) }
.verdict { margin-top: 1.5rem; padding: 1.1rem 1.4rem; border: 1px solid var(--tone); border-radius: .6rem; background: var(--wash) }
.verdict h2 { color: var(--tone) }
.verdict a { color: inherit; text-decoration: underline }
main > section > h2 { margin: 2.2rem 0 .7rem }
main > .verdict > h2 { margin: 0 }
.tiles { display: grid; grid-template-columns: repeat(auto-fill, minmax(10.5rem, 1fr)); gap: .6rem }
.tiles li { padding: .65rem 1rem; border-color: var(--tone, var(--line)) }
.tiles bdi { font-weight: 600 }
.tiles span, .tiles small { display: block; margin: 0; color: var(--soft) }
.tiles b { color: var(--tone, var(--ink)); font-size: 1.7rem; line-height: 1.2 }
.tiles + p { margin-top: .5rem; font-size: .85rem }
.promises { display: grid; grid-template-columns: repeat(auto-fit, minmax(13rem, 1fr)); gap: .6rem; margin-top: 1rem }
.promises section { padding: .8rem 1rem }
.promises h3 { margin: 0 0 .2rem }
.promises p { color: var(--soft); font-size: .93rem }
.promises strong { display: block; color: var(--tone, var(--ink)); font-size: 1rem; font-weight: 600 }
.decision { margin-bottom: .7rem; border-left: 4px solid var(--tone) }
.decision h3 { display: flex; flex-wrap: wrap; align-items: baseline; justify-content: space-between; gap: .2rem 1rem; margin: 0; padding: .8rem 1.1rem 0; color: inherit; font-size: 1.03rem; letter-spacing: 0; text-transform: none }
.decision em { padding: .05rem .65rem; border-radius: 1rem; background: var(--wash); color: var(--tone); font-size: .8rem; font-style: normal }
.decision p { padding: .1rem 1.1rem .8rem }

#developer { margin-top: 3.5rem; padding-top: 1.5rem; border-top: 3px solid var(--line) }
#developer > summary h2 { display: inline; font-size: 1.6rem }
#developer > .note { margin: .4rem 0 .8rem }
#developer > .files { margin-top: 1.5rem }
.counts { overflow-x: auto }
table { width: 100%; border-collapse: collapse; overflow-wrap: normal }
th, td { width: 16.6%; padding: .32rem 1.1rem; text-align: right }
thead th { padding-block: .55rem; font-weight: 600 }
tfoot { font-weight: 700 }
tbody tr, tfoot tr { border-top: 1px solid var(--line) }
tbody th { font-weight: 500 }
th[scope=row] { text-align: left; text-transform: capitalize }

.toolbar { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: .4rem 1rem; margin-top: 1.8rem; padding: .7rem 0; background: var(--page) }
.toolbar + section h3 { margin-top: .3rem }
#search { display: flex; align-items: center; gap: .7rem }
output { color: var(--soft); font-size: .9rem; white-space: nowrap }
input { width: 20rem; min-width: 0; padding: .45rem .8rem; border: 1px solid var(--line); border-radius: .5rem; background: var(--card); color: inherit; font: inherit }
.searching #searchable { min-height: 100vh }
.searching .names, .searching .accept { display: none }
.topic { margin-bottom: .7rem; overflow: hidden }
.topic h4 { display: flex; align-items: baseline; justify-content: space-between; gap: 1rem; padding: .8rem 1.1rem 0; font-size: 1.03rem }
.topic h4 b { padding: .05rem .65rem; border-radius: 1rem; background: var(--wash, var(--warn-wash)); color: var(--tone, var(--warn)); font-size: .87rem }
.advice, .names { padding: .1rem 1.1rem .8rem }
.names { display: flex; flex-wrap: wrap; align-items: baseline; gap: .3rem; color: var(--soft); font-size: .85rem }
.names span { padding: .1rem .5rem; border-radius: .35rem; background: var(--well) }
.names code { color: var(--ink); font-size: .8rem }
.topic li, .decision li, .topic summary, .cut { padding: .45rem 1.1rem; border-top: 1px solid var(--line); font-size: .93rem }
.topic li, .decision li { display: flex; gap: 0 1.5rem }
.topic li div, .decision li div, .columns div { flex: 1 }
.topic summary { color: var(--link) }
.topic details li { content-visibility: auto; contain-intrinsic-size: auto 1.4rem }
.accept { padding: .45rem 1.1rem; border-top: 1px solid var(--line); background: var(--well); color: var(--soft) }
#unused pre { padding: .6rem 1.1rem }
.cut { background: var(--well); color: var(--soft) }

#comparisons h2 { margin-top: 2.4rem }
#comparisons .note { margin-bottom: .7rem }
.post { margin-bottom: .5rem }
.post summary { padding: .6rem 1.1rem; font-weight: 600 }
.post > div { padding: 0 1.1rem 1.1rem }
.post p { margin: .9rem 0 .4rem; color: var(--soft); font-size: .93rem }
.post p:first-child { margin-top: 0 }
figure { border: 1px solid var(--line); border-radius: .4rem; background: var(--well) }
figcaption { padding: .5rem .8rem 0; font-size: .7rem }
pre { padding: .3rem .8rem .7rem; font-size: .78rem; white-space: pre-wrap; tab-size: 2 }
mark { border-radius: .2rem; background: var(--warn-wash); color: var(--warn); font-weight: 700 }
.tally li { display: flex; justify-content: space-between; gap: 1rem; padding: .4rem 1.1rem }
.tally li + li { border-top: 1px solid var(--line) }

@media screen and (max-width: 44rem) {
  body { padding: 1.5rem .9rem }
  h1 { font-size: 1.6rem }
  .tiles { grid-template-columns: 1fr 1fr }
  .tiles b { font-size: 1.35rem }
  table { font-size: .82rem }
  thead th { font-size: .68rem; font-weight: 400; letter-spacing: 0; text-transform: none }
  th, td { width: auto; padding-inline: .2rem }
  tr > :first-child { padding-left: .7rem }
  tr > :last-child { padding-right: .7rem }
  #search, input { width: 100% }
  #search { flex-direction: row-reverse }
  output:empty { display: none }
  .topic li, .decision li, .columns li { display: block }
  .topic li div:first-child small, .post small { display: block; margin: 0 }
  .pair { grid-template-columns: 1fr; gap: .5rem }
}
@media print {
  :root { --page: #fff; font-size: 10pt; print-color-adjust: exact }
  body { max-width: none; padding: 0 }
  #search { display: none }
  .toolbar { position: static }
  .toolbar, h2, h3, h4, .advice, .note, .post summary, .post p { break-after: avoid }
  #developer { break-before: page; margin: 0; padding: 0; border: 0 }
  #developer:not([open]), .accept { display: none }
  li, tr, .verdict, .promises, .post .pair, .tally { break-inside: avoid }
  .topic details li { content-visibility: visible }
  .topic details:not([open]) summary::after { content: " in the report on screen" }
  .post::details-content { content-visibility: visible }
  summary { list-style: none }
  a, .topic summary { color: inherit }
}
`;
