import { Markup } from './markup';

export const STYLE = new Markup(`
:root { --ink: #1c2530; --soft: #5b6876; --rule: #d8dee5; --blue: #2f6db3; --pale: #eef4fb; --green: #2b8a57; --red: #c23b2e; --grey: #bcc5cf }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { margin: 0 auto; padding: 24px; max-width: 1400px; font: 14px/1.4 system-ui, sans-serif; color: var(--ink); background: #fff; overflow-wrap: anywhere }
h1 { margin: 0 0 16px; font-size: 24px }
h2 { margin: 28px 0 8px; font-size: 17px; break-after: avoid }
h3 { margin: 0 0 4px; font-size: 13px; break-after: avoid }
p { margin: 4px 0 8px }
.note, small { color: var(--soft) }
.columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(280px, 1fr)); gap: 8px 32px; align-items: start }
.verdict { padding: 12px 16px; border-left: 5px solid var(--blue); background: var(--pale) }
.verdict.optimal { border-color: var(--green) }
.verdict.infeasible, .verdict.unknown { border-color: var(--red) }
.verdict h2 { margin: 0 }
.total { font-size: 30px; font-weight: 650; margin: 0 }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 3px 6px; vertical-align: top; text-align: right }
th:first-child { text-align: left }
thead th { color: var(--soft); font-size: 12px }
tr, figure { break-inside: avoid }
.list { width: 100% }
.list td, .list thead th { white-space: nowrap }
.cases { margin-bottom: 12px }
.cases tr > :first-child { width: 220px } .cases tr > :nth-child(2) { width: 80px }
.cases tr > :last-child { text-align: left; white-space: normal; padding-left: 24px }
.cases span { display: inline-block; margin-right: 14px }
.list tbody th { font-weight: 400 }
.list tbody tr { border-top: 1px solid var(--rule) }
.split td:last-child { width: 40% }
.bar { height: 5px; margin: 3px 0; background: var(--rule) }
.bar i { display: block; height: 100%; background: var(--blue) }
.split .bar { height: 10px; margin-top: 5px }
.scroll { overflow-x: auto }
.grid { width: 100%; min-width: 760px; table-layout: fixed; margin-bottom: 12px; font-size: 11.5px }
.grid th, .grid td { border: 1px solid var(--rule); text-align: left; padding: 3px 4px }
.grid thead th:first-child { width: 96px }
.grid td.open { background: var(--pale) }
.grid td.idle { color: var(--soft) }
.grid td.tight { background: #fdeeec; font-weight: 600 }
.tight .bar i { background: var(--red) }
.lot { display: flex; justify-content: space-between; gap: 4px }
.name { display: block; margin-bottom: 3px; font-size: .85em; line-height: 1.15 }
.change { display: block; margin: 2px 0; padding-left: 4px; border-left: 2px solid var(--grey); font-size: .85em; line-height: 1.15 }
.overtime { color: var(--red); font-weight: 600; white-space: nowrap }
#warnings ul { margin: 0; padding-left: 18px } #warnings small { display: block }
#warnings .important { margin-bottom: 4px; padding: 4px 8px; border-left: 4px solid var(--red); background: #fdeeec }
.lot b { white-space: nowrap }
.products { display: grid; grid-template-columns: repeat(auto-fill, minmax(250px, 1fr)); gap: 14px 22px }
figure { margin: 0 }
figure:has(details[open]) { grid-column: 1 / -1 }
figure svg { display: block; width: 100%; max-width: 340px }
.progress svg { max-width: 640px }
svg text { font-size: 9px; fill: var(--soft) }
svg path { fill: none; stroke-width: 1.5; stroke-linejoin: round }
svg .axis { stroke: var(--rule); stroke-width: 1 }
svg .demand { fill: var(--grey) } svg .produced { fill: var(--blue) }
svg .stock, svg .bound { stroke: var(--green) } svg .backlog { stroke: var(--red); stroke-dasharray: 3 2 } svg .cost { stroke: var(--blue) }
.key::before { content: ""; display: inline-block; width: 10px; height: 10px; margin: 0 4px 0 10px; background: var(--blue) }
.key.demand::before { background: var(--grey) } .key.stock::before, .key.bound::before { background: var(--green); height: 3px }
.key.backlog::before { background: var(--red); height: 3px } .key.cost::before { height: 3px }
details { font-size: 11.5px } summary { color: var(--soft); cursor: pointer }
@page { size: A4 landscape; margin: 10mm }
@media print {
  body { padding: 0; font-size: 11px } .grid { font-size: 8.5px; min-width: 0 } .scroll { overflow: visible }
  details:not([open]) { display: none } .products { grid-template-columns: repeat(5, 1fr) }
}
`);
