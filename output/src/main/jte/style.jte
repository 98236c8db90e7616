<style>
@raw
/* Blue and vermilion are from Okabe and Ito's palette. Shape, dash or words always repeat what colour says. */
:root { --ink: #1b2733; --soft: #55626f; --line: #d9dfe5; --wash: #f3f6f9; --navy: #12344d; --blue: #0072b2; --red: #d55e00; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
html { font: 16px/1.55 -apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif; color: var(--ink); background: #fff; }
body { margin: 0; overflow-wrap: break-word; }
header, main { padding: 0 max(1rem, 50% - 29rem); }
header { background: var(--navy); color: #fff; padding-top: 2.4rem; padding-bottom: 1.2rem; }
main { padding-bottom: 4rem; }
h1, h2 { font-family: Charter, Georgia, "Times New Roman", serif; line-height: 1.2; }
h1 { font-size: 2.3rem; margin: .2rem 0 1.3rem; }
h2 { font-size: 1.65rem; color: var(--navy); margin: 2.6rem 0 1rem; padding-bottom: .35rem; border-bottom: 1px solid var(--line); }
h3 { font-size: 1.1rem; margin: 2rem 0 .6rem; }
h4 { font-size: 1rem; margin: 1.7rem 0 .5rem; }
#summary > h2 { margin-top: 1.8rem; }
article > h2 { margin-top: 4rem; border-bottom: 3px solid var(--navy); }
article h3, h3.analysis { font-size: 1.25rem; color: var(--navy); padding-bottom: .2rem; border-bottom: 1px solid var(--line); }
p { margin: .7rem 0; }
a { color: var(--blue); }
small { font-size: .8rem; font-weight: 400; color: var(--soft); }
.kicker { margin: 0; font-size: .78rem; letter-spacing: .09em; text-transform: uppercase; color: #b5d5ea; }
nav { display: flex; flex-wrap: wrap; gap: .3rem 1.3rem; font-size: .9rem; }
nav a { color: #dcebf5; text-decoration: none; }
nav a:hover { text-decoration: underline; }
.lead { font-size: 1.1rem; }
figure { margin: 1rem 0; }
figcaption, .note, .reading, .citation { font-size: .85rem; color: var(--soft); }
figcaption { margin-top: .6rem; }
.citation { padding-left: 1.5rem; text-indent: -1.5rem; }
dl { display: grid; grid-template-columns: 11rem 1fr; gap: .3rem 1rem; font-size: .92rem; }
dt { color: var(--soft); }
dd { margin: 0; min-width: 0; }
code { font: .82rem/1.5 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
.command { background: var(--wash); padding: .8rem 1rem; border-radius: 6px; }
.command code { display: block; white-space: pre-wrap; }

.cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr)); gap: .7rem; margin: 1.1rem 0; }
.card { background: var(--wash); border-radius: 6px; padding: .7rem .9rem; font-size: .85rem; color: var(--soft); }
.cards .card { display: grid; grid-row: span 5; grid-template-rows: subgrid; row-gap: 0; border-top: 3px solid var(--blue); }
.card p { margin: 0; }
.card b { font-size: 1.15rem; color: var(--ink); }
.card .big { font-size: 1.9rem; color: var(--navy); margin-right: .2rem; }
.who { font-weight: 600; color: var(--ink); }
.tag { font-size: .75rem; white-space: nowrap; }
.bar { display: block; width: 100%; height: 6px; margin: .3rem 0 .4rem; fill: var(--blue); }
.bar .rest { fill: var(--line); }
.strata { width: 100%; table-layout: fixed; border-spacing: .4rem; }
.strata th { font-size: .8rem; font-weight: 400; color: var(--soft); }
.strata tr > :first-child { width: 5.2rem; text-align: right; }
.strata td { vertical-align: top; }
.flow > .card { width: 17rem; max-width: 100%; margin: auto; text-align: center; }
.dropped { margin-left: 50%; padding: .6rem 0 .6rem .8rem; border-left: 1px solid var(--soft); font-size: .85rem; }
.dropped p { margin: 0; }
.fork { position: relative; height: .8rem; margin: .8rem 25% 0; border: 1px solid var(--soft); border-bottom: 0; }
.fork::before { content: ""; position: absolute; left: 50%; bottom: 100%; height: .8rem; border-left: 1px solid var(--soft); }
.arms { display: grid; grid-template-columns: 1fr 1fr; column-gap: .7rem; }
.arm { display: grid; grid-row: span 3; grid-template-rows: subgrid; }
.arm .card { text-align: center; }

.verdict { list-style: none; padding: 0; font-size: .92rem; }
.verdict li, .brief { display: flex; align-items: baseline; gap: .8rem; }
.verdict li > span { min-width: 0; }
.verdict li { padding: .45rem 0; border-top: 1px solid var(--line); }
.status { flex: none; width: 8.4rem; padding: .12rem 0; border-radius: 1rem; font-size: .76rem; font-weight: 600; text-align: center; }
.FINE { background: #e1eff8; color: #00507d; }
.CAUTION { background: #fdeec9; color: #6b4700; }
.CONCERN { background: #a84300; color: #fff; }
.advice { color: var(--soft); }
.warnings { padding: .6rem 1rem .6rem 2rem; background: var(--wash); font-size: .92rem; }
.caveats { margin: 1rem 0; padding: .1rem 1rem; background: #fdf0e6; border-left: 4px solid var(--red); }
.cards .doubted { border-top: 3px dashed var(--red); }
.dagger { display: inline-block; width: 0; }

.scroll { overflow-x: auto; margin: .6rem 0 1rem; padding-right: .5em; }
.grid { width: 100%; border-collapse: collapse; font-size: .85rem; font-variant-numeric: tabular-nums; }
.grid th, .grid td { padding: .28rem 0 .28rem .9rem; border-bottom: 1px solid var(--line); text-align: right; vertical-align: baseline; }
.grid td { white-space: nowrap; }
.grid thead th { border-bottom-color: var(--soft); overflow-wrap: normal; vertical-align: bottom; }
.grid tr > :first-child { min-width: 7.5rem; padding-left: 0; text-align: left; }
.grid tbody th { font-weight: 400; }
.grid small { margin-left: .4rem; }
.paper { border-top: 2px solid var(--ink); border-bottom: 2px solid var(--ink); }
.paper thead th { white-space: nowrap; border-bottom-color: var(--ink); }
.paper tbody th, .paper tbody td { padding-top: .5rem; padding-bottom: .1rem; border-bottom: 0; }
.paper .ENTRY th, .paper .HEADING th { font-weight: 600; }
.paper .HEADING th { padding-top: .8rem; border-bottom: 1px solid var(--line); color: var(--navy); }
.paper .DETAIL > * { padding-top: 0; color: var(--soft); }
.paper .DETAIL th { padding-left: .9rem; white-space: nowrap; }

svg { overflow: visible; }
svg text { font-size: 11.5px; fill: var(--soft); text-anchor: middle; }
svg .label { font-size: 12px; fill: var(--ink); }
svg .tick { text-anchor: end; }
polyline { fill: none; vector-effect: non-scaling-stroke; stroke-linejoin: round; }
.solid { stroke: var(--blue); stroke-width: 2; }
.dashed { stroke: var(--red); stroke-width: 2; stroke-dasharray: 6 3; }
.band { fill: var(--blue); fill-opacity: .14; }
.dot { fill: var(--blue); }
.grey { fill: #6b7783; }
.ring { fill: #fff; stroke: var(--red); stroke-width: 1.6; }
.zero, .axis line { stroke: var(--soft); }
.rule { stroke: #e8ecf0; }
.notable { stroke: #8d99a5; stroke-dasharray: 1 3; }
.large { stroke: #8d99a5; stroke-dasharray: 6 4; }
.span { stroke: #b9c2cb; stroke-width: 1.5; }
.other .span { stroke: #6b7783; }
.main .span { stroke: var(--blue); stroke-width: 2.5; }
.main .dot { stroke: var(--blue); stroke-width: 3; }
.arrow { fill: #6b7783; }
.main .arrow { fill: var(--blue); }
.bounds .span { stroke-width: 1.2; }
.range { stroke: var(--blue); stroke-width: 9; stroke-opacity: .55; }
.axis { display: block; width: 100%; height: 40px; }
.axis.top { height: 18px; }
.legend { display: flex; flex-wrap: wrap; gap: .1rem 1.1rem; margin: 0 0 .4rem; font-size: .82rem; }
.legend svg { width: 22px; height: 12px; margin-right: .35rem; vertical-align: -1px; }
.panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 19rem), 1fr)); gap: .8rem 1.6rem; }
.panels.three { grid-template-columns: repeat(auto-fit, minmax(14rem, 1fr)); gap: .8rem 1rem; }
.panels > :only-child { max-width: 36rem; }
.title { margin: .3rem 0 .5rem; font-size: .85rem; font-weight: 600; }
.curves { padding: 0 12px 0 56px; }
.area { display: block; width: 100%; height: 170px; }
.reading { margin: .3rem 0 0; color: var(--ink); }
.row { display: grid; column-gap: .8rem; }
.row p { margin: 0; min-width: 0; align-self: center; line-height: 1.25; }
.strip { position: relative; min-height: 20px; }
.strip > svg { position: absolute; width: 100%; height: 100%; }
.strip, .scale svg { grid-column: 2; }
.forest .row { grid-template-columns: 34% 1fr 23%; font-size: .88rem; }
.forest .name { padding: .3rem 0; }
.forest small { display: block; }
.forest .main .name { font-weight: 600; }
.forest .main + .other, .forest .main + .heading { border-top: 1px solid var(--line); }
.forest .heading .name { grid-column: 1 / -1; font-weight: 600; }
.forest .heading small { display: inline; margin-left: .3rem; }
.forest .within .name { padding: .2rem 0 .2rem .9rem; font-weight: 400; }
.figures { text-align: right; font-variant-numeric: tabular-nums; }
.love .row { grid-template-columns: 38% 1fr; padding-right: 8px; font-size: .76rem; }
.love .row:nth-child(even):not(.scale) { background: var(--wash); }
.love .name { padding: 2px 0; text-align: right; }
.flagged { font-weight: 700; }

@media screen and (max-width: 40rem) {
  h1 { font-size: 1.7rem; }
  .lead { font-size: 1rem; }
  .card { padding: .6rem; }
  .arm .dropped { margin-left: 1rem; }
  .card .big { font-size: 1.5rem; }
  .verdict li, .brief { flex-direction: column; gap: .25rem; }
  dl { display: block; }
  dd { margin-bottom: .5rem; }
  .strata tr > :first-child { width: 1.2rem; }
  .strata th span { writing-mode: vertical-rl; rotate: 180deg; white-space: nowrap; }
  .forest .row { grid-template-columns: minmax(0, 1fr) auto; }
  .forest .within .name { padding-left: 0; }
  .forest .row:not(.scale) { border-top: 1px solid var(--line); }
  .forest .strip, .forest .scale svg { grid-area: 2 / 1 / 3 / 3; }
  .forest .figures { grid-area: 1 / 2; max-width: 11rem; font-size: .8rem; }
  .grid { font-size: .78rem; }
  .grid th, .grid td { padding-left: .55rem; }
  .grid td { white-space: normal; overflow-wrap: normal; }
  .grid tr > :first-child { min-width: 5.5rem; }
  .love .row { grid-template-columns: 47% 1fr; }
  .grid small { display: block; margin: 0; font-size: .72rem; }
  /* A shadow at the edge shows that a table scrolls. */
  .scroll { background: linear-gradient(to left, #fff 50%, #fff0) right / 2rem 100% no-repeat local, linear-gradient(to left, #0003, #0000) right / .7rem 100% no-repeat; }
}
@page { margin: 16mm; @bottom-right { content: counter(page); font: 9pt sans-serif; color: #55626f; } }
@media print {
  html { font-size: 13px; }
  header, main { padding: 0; }
  header { background: none; color: var(--navy); }
  .kicker { color: var(--soft); }
  h1 { margin-bottom: 0; }
  nav { display: none; }
  a { color: inherit; text-decoration: none; }
  h2, h3, h4, .legend, .title, h2 + p, h3 + p { break-after: avoid; }
  figure:not(.long), .scroll:not(.long), .cards, .row, tr, li, .command { break-inside: avoid; }
  .heading, .HEADING { break-after: avoid; }
  figcaption, .scale, .DETAIL { break-before: avoid; }
  #provenance { break-inside: avoid; }
  article, #tables { break-before: page; }
  .scroll { overflow: visible; }
  .strip { min-height: 14px; }
}
@endraw
</style>
