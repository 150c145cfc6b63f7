import { parseHTML } from 'linkedom';
import { type ReportBlock, cellText, figureColumns, printable, type Report, type ReportTable } from './document';
import { pageStyle } from './page-style';

/** The width of the text, in pixels, on screen and on A4. */
const chartWidth = 660;

/** A table with more rows may run over a page. */
const shortTable = 24;

const escape = (text: string): string => printable(text).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

const element = (tag: string, text: string, attributes = ''): string => `<${tag}${attributes}>${escape(text)}</${tag}>`;

function tableHtml(table: ReportTable): string {
  const align = figureColumns(table).map((right) => (right ? ' class="figure"' : ''));
  const head = table.header.map((name, column) => element('th', name, ` scope="col"${align[column]}`));
  const rows = table.rows.map((row) =>
    row.map((cell, column) =>
      column === 0
        ? element('th', cellText(cell), ` scope="row"${align[0]}`)
        : element('td', cellText(cell), align[column]),
    ),
  );
  return [
    `<div class="table${rows.length <= shortTable ? ' short' : ''}"><table>${element('caption', table.caption)}`,
    `<thead><tr>${head.join('')}</tr></thead><tbody>`,
    ...rows.map((cells) => `<tr>${cells.join('')}</tr>`),
    '</tbody></table></div>',
  ].join('\n');
}

function blockHtml(block: ReportBlock, { charts }: Report, document: Document): string {
  switch (block.kind) {
    case 'table':
      return tableHtml(block);
    case 'finding':
      return `<p class="finding${block.warning ? ' warning' : ''}">${element('strong', block.lead)} ${escape(block.text)}</p>`;
    case 'text':
      return element('p', block.text);
    case 'note':
      return element('p', block.text, ' class="note"');
    case 'list':
      return `<ul>${block.items.map((item) => element('li', item)).join('\n')}</ul>`;
    case 'glossary':
      return `<ul>${block.entries.map(([term, meaning]) => `<li>${element('strong', `${term}:`)} ${escape(meaning)}</li>`).join('\n')}</ul>`;
    case 'code':
      return element('pre', block.lines.join('\n'));
    case 'chart': {
      const chart = charts[block.id];
      if (!chart) return '';
      const caption = `<figcaption>${element('strong', `${chart.title}.`)} ${escape(chart.explanation)}</figcaption>`;
      return `<figure>${caption}<div>${svgText(chart.draw({ document, width: chartWidth }))}</div></figure>`;
    }
  }
}

/** Written here because linkedom leaves some of an attribute's markup unescaped. */
function svgText(node: Node): string {
  if (node.nodeType !== node.ELEMENT_NODE) return escape(node.textContent ?? '');
  const { localName, attributes, childNodes } = node as Element;
  const pairs = [...attributes].map(({ name, value }) => ` ${name}="${escape(value)}"`);
  return `<${localName}${pairs.join('')}>${[...childNodes].map(svgText).join('')}</${localName}>`;
}

export function pageOf(report: Report): string {
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  const sections = report.sections.map(({ heading, blocks, appendix }, index) =>
    [
      `<section id="section-${index + 1}"${appendix ? ' class="appendix"' : ''}>`,
      element('h2', `${index + 1}. ${heading}`),
      ...blocks.map((block) => blockHtml(block, report, document)),
      '</section>',
    ].join('\n'),
  );
  const contents = report.sections.map(({ heading }, index) =>
    element('a', `${index + 1}. ${heading}`, ` href="#section-${index + 1}"`),
  );
  return `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
${element('title', report.title)}
<style>${pageStyle}</style>
</head>
<body>
<header>
${element('h1', report.title)}
${element('p', report.subtitle)}
<nav aria-label="Contents">${contents.join('\n')}</nav>
</header>
<main>
${sections.join('\n')}
</main>
</body>
</html>
`;
}
