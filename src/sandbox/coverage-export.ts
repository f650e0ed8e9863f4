import { csv, type Row } from './files.js';

export interface SyntheticDocument {
  number: number;
  title: string;
  /** Contracts, by their position in CONTRACTS. */
  contracts: number[];
  version?: number;
  html?: string;
  paragraph?: string;
  codes?: string[];
  covered?: string[];
  nonCovered?: string[];
  lcds?: number[];
  articles?: number[];
  ncds?: number[];
  /** Further cells of the main table. */
  cells?: Row;
}

const STATES = ['CA', 'NF', 'SF', 'NV', 'TX', 'IA', 'NY', 'DN'];
const CONTRACTS = [
  { name: 'Synthetic West', subtype: 2, states: ['NF', 'SF', 'NV'] },
  { name: 'Synthetic South', subtype: 2, states: ['TX'] },
  { name: 'Synthetic Plains', subtype: 2, states: ['IA'] },
  { name: 'Synthetic Plains', subtype: 1, states: ['IA', 'CA', 'TX', 'NY'] },
];
export const CONTRACT = { west: 0, south: 1, plains: 2, plainsPartA: 3 };

function contractKey(position: number): Row {
  return { contractor_id: position + 1, contractor_type_id: 12, contractor_version: 1 };
}

function familyTables(prefix: 'lcd' | 'article', documents: SyntheticDocument[]): Record<string, string> {
  const table = (name: string, columns: string[], rowsOf: (document: SyntheticDocument) => Row[]) => {
    const key = [`${prefix}_id`, `${prefix}_version`] as const;
    const rows = documents.flatMap((document) =>
      rowsOf(document).map((row) => ({ [key[0]]: document.number, [key[1]]: document.version ?? 1, ...row })),
    );
    return { [`${prefix}${name}.csv`]: csv(rows, [...new Set([...key, ...columns, ...rows.flatMap(Object.keys)])]) };
  };
  const codeTables = (
    list: string,
    column: string,
    codesOf: (document: SyntheticDocument) => string[] | undefined,
  ) => ({
    ...table(`_x_${list}`, [column, `${list}_group`], (document) =>
      (codesOf(document) ?? []).map((code) => ({ [column]: code, [`${list}_group`]: 1 })),
    ),
    ...table(`_x_${list}_group`, [`${list}_group`, 'paragraph'], ({ paragraph }) =>
      list === 'hcpc_code' && paragraph ? [{ hcpc_code_group: 1, paragraph }] : [],
    ),
  });
  const [text, effective] = prefix === 'lcd' ? ['indication', 'rev_eff_date'] : ['description', 'article_eff_date'];
  return {
    ...table('', [], ({ title, html, cells }) => [
      { title, status: 'A', [text]: html, [effective]: '2020-01-01 00:00:00', ...cells },
    ]),
    ...table('_x_contractor', Object.keys(contractKey(0)), ({ contracts }) => contracts.map(contractKey)),
    ...table('_related_documents', ['r_article_id', 'r_lcd_id'], ({ lcds = [], articles = [] }) => [
      ...lcds.map((id) => ({ r_lcd_id: id, r_lcd_version: 1 })),
      ...articles.map((id) => ({ r_article_id: id, r_article_version: 1 })),
    ]),
    ...table('_related_ncd_documents', ['r_ncd_id'], ({ ncds = [0] }) => ncds.map((id) => ({ r_ncd_id: id }))),
    ...codeTables('hcpc_code', 'hcpc_code_id', ({ codes }) => codes),
    ...(prefix === 'article' && {
      ...codeTables('icd10_covered', 'icd10_code_id', ({ covered }) => covered),
      ...codeTables('icd10_noncovered', 'icd10_code_id', ({ nonCovered }) => nonCovered),
      ...codeTables('icd10_pcs_code', 'icd10_pcs_code_id', () => []),
    }),
  };
}

/** The tables of a Medicare Coverage Database export, by file name. */
export function coverageExport(content: {
  lcds?: SyntheticDocument[];
  articles?: SyntheticDocument[];
  ncds?: Row[];
}): Record<string, string> {
  return {
    'state_lookup.csv': csv(STATES.map((state, index) => ({ state_id: index + 1, state_abbrev: state }))),
    'contractor.csv': csv(
      CONTRACTS.map(({ name, subtype }, position) => ({
        ...contractKey(position),
        contractor_bus_name: name,
        contractor_subtype_id: subtype,
      })),
    ),
    'contractor_jurisdiction.csv': csv(
      CONTRACTS.flatMap(({ states }, position) =>
        states.map((state) => ({ ...contractKey(position), state_id: STATES.indexOf(state) + 1, term_date: '' })),
      ),
    ),
    ...(content.lcds && familyTables('lcd', content.lcds)),
    ...(content.articles && familyTables('article', content.articles)),
    ...(content.ncds && { 'ncd_trkg.csv': csv(content.ncds) }),
  };
}
