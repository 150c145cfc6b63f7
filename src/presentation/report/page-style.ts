export const pageStyle = `
html { color-scheme: only light; color: #1b1b1b; background: white; }
body { max-width: 660px; margin: 0 auto; padding: 40px 16px 64px; font: 14.5px/1.5 'Segoe UI', Helvetica, Arial, sans-serif; overflow-wrap: break-word; }
header { border-bottom: 3px solid #14395b; padding-bottom: 12px; }
header p { margin: 0 0 12px; color: #4d4d4d; }
h1 { margin: 0 0 6px; font-size: 28px; line-height: 1.2; color: #14395b; }
h2 { margin: 34px 0 10px; padding-bottom: 3px; border-bottom: 1px solid #b9c4ce; font-size: 19px; color: #14395b; break-after: avoid; }
nav { columns: 190px; font-size: 13px; }
nav a { display: block; color: #14395b; text-decoration: none; }
nav a:hover { text-decoration: underline; }
p, li { break-inside: avoid; }
.appendix p { break-after: avoid; }
p, ul { margin: 10px 0; }
ul { padding-left: 20px; }
li { margin: 4px 0; }
.finding { margin: 12px 0; padding-left: 12px; border-left: 3px solid #1673b9; }
.finding strong { display: block; color: #14395b; }
.warning { padding-block: 8px; border-left-color: #a4262c; background: #fdf3f4; break-after: avoid; }
.warning strong { color: #a4262c; }
.note { font-size: 12.5px; color: #4d4d4d; break-before: avoid; }
figure { margin: 20px 0; break-inside: avoid; }
figcaption { margin-bottom: 10px; font-size: 13px; }
figure div, .table { overflow-x: auto; }
svg { display: block; width: 100%; min-width: 520px; height: auto; }
.table { margin: 20px 0 10px; }
.short, tr { break-inside: avoid; }
table { width: 100%; border-collapse: collapse; font-size: 13px; line-height: 1.3; }
caption { padding-bottom: 5px; font-weight: 600; text-align: left; break-after: avoid; }
th, td { padding: 3.5px 8px; border-bottom: 1px solid #dde2e7; font-weight: normal; text-align: left; vertical-align: top; }
thead th { border-bottom: 1.5px solid #14395b; background: #eef2f6; font-weight: 600; vertical-align: bottom; }
.figure { text-align: right; font-variant-numeric: tabular-nums; }
td.figure, section:not(.appendix) tbody th { white-space: nowrap; }
.appendix table { table-layout: fixed; font-size: 12px; }
.appendix thead th:first-child { width: 26%; }
.appendix thead th:last-child { width: 45%; }
pre { padding: 10px; background: #f4f6f8; font: 11px/1.4 Consolas, Menlo, 'Liberation Mono', monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
@page {
  size: A4;
  margin: 17mm 17mm 19mm;
  @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); font: 11px 'Segoe UI', Helvetica, Arial, sans-serif; color: #4d4d4d; }
}
@media print {
  body { padding: 0; font-size: 13.5px; print-color-adjust: exact; }
  figure div, .table { overflow: visible; }
  th, td { padding-block: 2px; }
  figure, .table { margin-top: 14px; }
  section:last-child { break-before: page; }
  section:last-child pre { columns: 2; font-size: 9.5px; }
}
`;
