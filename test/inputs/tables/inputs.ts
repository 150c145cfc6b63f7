import { strToU8, zipSync } from 'fflate';

export const file = (content, ...choose) => ({
  name: 'data.csv',
  choose,
  bytes: typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content),
});

export const inline = (text) => ({ name: 'data', choose: [], text, firstLine: 1 });

export const range = (rows) => ({ name: 'data', choose: [], rows, firstLine: 1 });

/** The same range as each platform passes it. */
export const onEveryPlatform = (rows) =>
  [null, '', 0].map((blank) => range(rows.map((row) => row.map((cell) => cell ?? blank))));

/** A workbook from rows by sheet name. A cell is a number, text, or `{ xml }` for the rest of its element. */
export function workbook(sheets, { hidden = [] as string[], properties = '', level = 6 } = {}) {
  const names = Object.keys(sheets);
  const cell = (value, row, column) => {
    if (value === null) return '';
    const text = `t="inlineStr"><is><t>${String(value).replace('&', '&amp;')}</t></is>`;
    const rest = value.xml ?? (typeof value === 'number' ? `><v>${value}</v>` : text);
    return `<c r="${String.fromCharCode(65 + column)}${row + 1}" ${rest}</c>`;
  };
  const sheet = (rows) =>
    rows.map((cells, i) => `<row r="${i + 1}">${cells.map((value, j) => cell(value, i, j)).join('')}</row>`).join('');
  const links = [...names.map((_, i) => [`s${i}`, 'worksheet']), ['styles', 'styles'], ['strings', 'sharedStrings']];
  const tabs = names.map(
    (name, i) => `<sheet name="${name}" r:id="s${i}" ${hidden.includes(name) ? 'state="hidden"' : ''}/>`,
  );
  const files = {
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.map(([id, type]) => `<Relationship Id="${id}" Type="x/${type}" Target="${id}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="#,##0.0,,_);(#,##0.0,,)"/><numFmt numFmtId="165" formatCode="#,##0"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>',
    'xl/strings.xml': '<sst><si><r><t>ye</t></r><r><t>ar</t></r></si></sst>',
    ...Object.fromEntries(names.map((name, i) => [`xl/s${i}.xml`, `<worksheet>${sheet(sheets[name])}</worksheet>`])),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])), { level });
}
