export const STYLE = `
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { max-width: 1044px; margin: 0 auto; padding: 40px 32px; background: #fff; color: #1c2430;
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, sans-serif; overflow-wrap: anywhere }
h1 { margin: 0 0 6px; font-size: 30px; line-height: 1.2; letter-spacing: -.01em }
h2 { margin: 0 0 4px; font-size: 19px }
h3 { margin: 0; font-size: 14px }
p { margin: 0 0 10px; max-width: 50em; color: #4d5868 }
i { display: inline-block; width: 11px; height: 11px; margin-right: 6px; border-radius: 3px; box-shadow: inset 0 0 0 1px #0002 }
.kind { margin: 0 0 4px; color: #0072b2; font-size: 12px; font-weight: 700; letter-spacing: .08em; text-transform: uppercase }
header p { max-width: none }
.note { margin: 8px 0 0; font-size: 13px; font-style: italic }
.warning { max-width: none; margin: 10px 0 0; padding: 8px 12px; border-left: 3px solid #d55e00; background: #fdf3ea; color: #1c2430 }
main, .pairs { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 8px 20px }
main > * { grid-column: 1 / -1; min-width: 0 }
section, figure, footer { margin: 20px 0 0; padding-top: 18px; border-top: 1px solid #dde2e9 }
footer { color: #667080; font-size: 13px }
.half { grid-column: auto; display: flex; flex-direction: column }
.half:has(.plot) figcaption { min-height: 7.5em }
.half .pairs { display: block }
.panel { min-width: 0; margin-top: 6px; break-inside: avoid }
.legend { display: flex; flex-wrap: wrap; gap: 2px 16px; margin: 0 0 6px; padding: 0; list-style: none; font-size: 13px }
.plot { display: block; width: 100%; height: auto; font-family: inherit; font-size: 13px; overflow: visible }
.plot text { white-space: pre }
.scrolls [role=img], .table { overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; overflow-wrap: normal }
th, td { padding: 5px 0 5px 14px; border-bottom: 1px solid #edf0f4; text-align: right; white-space: nowrap }
thead th { border-color: #b9c1cc; color: #4d5868; font-size: 12px; vertical-align: bottom; white-space: normal }
tr > :first-child { padding-left: 0; text-align: left }
tbody th { font-weight: 500 }
.total > * { font-weight: 700 }
.full table { font-size: 13px }
.full :is(th, td) + * { padding-left: 9px }
td.wraps { min-width: 9em; white-space: normal }
.table + .table { margin-top: 14px }
dl { display: grid; grid-template-columns: auto minmax(0, 1fr); margin: 4px 0 0; font-size: 14px; font-variant-numeric: tabular-nums }
dt, dd { margin: 0; padding: 5px 0; border-bottom: 1px solid #edf0f4 }
dt { padding-right: 16px; color: #4d5868 }
summary { margin: 8px 0; color: #0072b2; font-size: 14px; cursor: pointer }
.text:nth-child(3):last-child { grid-column: 1 / -1 }
.scrolls .panel + .panel { margin-top: 16px }
.table + h3, .note + h3 { margin-top: 18px }
@media screen { details:not([open]) + .table { display: none } }
@media screen and (max-width: 720px) {
  body { padding: 24px 14px }
  h1 { font-size: 24px }
  main, .pairs { grid-template-columns: minmax(0, 1fr) }
  .half:has(.plot) figcaption { min-height: 0 }
  thead th { white-space: nowrap }
  .plot { font-size: 15px }
  .shrinks .plot { font-size: 24px }
  .shrinks .names { display: none }
  .scrolls:has(.plot)::after { content: "Scroll sideways for the rest."; color: #667080; font-size: 12px }
  .scrolls .plot { min-width: 760px; font-size: 13px }
}
@media print {
  body { max-width: none; padding: 0; font-size: 12px }
  table, dl, .note { font-size: 10px }
  thead th, .full table { font-size: 9px }
  .full :is(th, td) + * { padding-left: 4px }
  th, td { padding-left: 6px }
  figure, tr { break-inside: avoid }
  #passes, #passes .panel { break-inside: auto }
  details { display: none }
  figcaption, h2, h3 { break-after: avoid }
}
`;
