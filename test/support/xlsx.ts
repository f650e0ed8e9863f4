import { zip } from './zip.js';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const LINK = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const FIRST_CUSTOM_FORMAT = 164;

/** A string is shared text. `format` is a built-in format's id, or a format code. `xml` is the inside of a cell. */
export type XlsxCell =
  string | number | null | { number: number | string; format?: number | string } | { type: string; xml: string };

export interface XlsxSheet {
  rows: XlsxCell[][];
  hidden?: boolean;
}

function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
}

function indexIn<T>(indexes: Map<T, number>, value: T): number {
  if (!indexes.has(value)) indexes.set(value, indexes.size);
  return indexes.get(value) ?? 0;
}

function links(targets: [type: string, target: string][]): string {
  const items = targets.map(
    ([type, target], index) => `<Relationship Id="rId${index}" Type="${LINK}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${items.join('')}</Relationships>`;
}

function styles(formats: (number | string)[]): string {
  const ids = formats.map((format, index) => (typeof format === 'number' ? format : FIRST_CUSTOM_FORMAT + index));
  const custom = formats.map((format, index) =>
    typeof format === 'string' ? `<numFmt numFmtId="${ids[index]}" formatCode="${escaped(format)}"/>` : '',
  );
  return `<styleSheet xmlns="${MAIN}"><numFmts>${custom.join('')}</numFmts><cellStyleXfs><xf numFmtId="0"/></cellStyleXfs>
    <cellXfs>${ids.map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`;
}

/** The parts of a workbook of up to 26 columns, by path. */
export function xlsxParts(sheets: XlsxSheet[], { date1904 = false } = {}): Record<string, string> {
  const strings = new Map<string, number>();
  const formats = new Map<number | string, number>([[0, 0]]);
  const cellXml = (cell: XlsxCell, at: string): string => {
    if (cell === null) return '';
    if (typeof cell === 'string') return `<c r="${at}" t="s"><v>${indexIn(strings, cell)}</v></c>`;
    if (typeof cell === 'number') return cellXml({ number: cell }, at);
    if ('xml' in cell) return `<c r="${at}" t="${cell.type}">${cell.xml}</c>`;
    return `<c r="${at}" s="${indexIn(formats, cell.format ?? 0)}"><v>${cell.number}</v></c>`;
  };
  const rowXml = (cells: XlsxCell[], index: number) => {
    const xml = cells.map((cell, column) => cellXml(cell, `${String.fromCharCode(65 + column)}${index + 1}`));
    return cells.length === 0 ? '' : `<row r="${index + 1}">${xml.join('')}</row>`;
  };
  const worksheets = sheets.map(({ rows }, index) => [
    `xl/worksheets/sheet${index + 1}.xml`,
    `<worksheet xmlns="${MAIN}"><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`,
  ]);
  const listed = sheets.map(
    ({ hidden }, index) =>
      `<sheet name="Sheet${index + 1}" sheetId="${index + 1}" state="${hidden ? 'hidden' : 'visible'}" r:id="rId${index}"/>`,
  );
  const shared = [...strings.keys()].map((text) => `<si><t>${escaped(text)}</t></si>`);
  return {
    '_rels/.rels': links([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${LINK}"><workbookPr date1904="${Number(date1904)}"/><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': links([
      ...sheets.map((_, index): [string, string] => ['worksheet', `worksheets/sheet${index + 1}.xml`]),
      ['sharedStrings', 'sharedStrings.xml'],
      ['styles', '/xl/styles.xml'],
    ]),
    'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${shared.join('')}</sst>`,
    'xl/styles.xml': styles([...formats.keys()]),
    ...Object.fromEntries(worksheets),
  };
}

/** A workbook of one sheet. */
export function xlsx(rows: XlsxCell[][], options: { date1904?: boolean } = {}): Promise<Buffer> {
  return zip(xlsxParts([{ rows }], options));
}
