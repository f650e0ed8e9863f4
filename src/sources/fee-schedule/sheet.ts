// The fee schedule's tables have titles and stacked headers, so each is read as a whole sheet first.

import { type Decimal, parseNonNegative } from '../../model/decimal.js';
import { badInput } from '../../model/errors.js';
import { type CsvRow, checkedRow, DELIMITERS, Header } from '../../platform/files/csv.js';
import { csvRecords } from '../../platform/files/csv-records.js';

const HEADER_SEARCH_LINES = 20;

export interface Sheet {
  records: string[][];
  headerAt: number;
}

/** Null unless one of the first lines passes `isHeader`, under some delimiter. */
export async function sheetOf(text: string, isHeader: (cells: string[]) => boolean): Promise<Sheet | null> {
  const lines = text.slice(0, 1 << 16).split(/\r\n|\r|\n/, HEADER_SEARCH_LINES);
  const tidy = (cells: string[]) => cells.map((cell) => cell.replaceAll('"', '').trim());
  const delimiter = DELIMITERS.find((one) => lines.some((line) => isHeader(tidy(line.split(one)))));
  if (!delimiter) return null;
  const records: string[][] = [];
  for await (const some of csvRecords([Buffer.from(text)], delimiter)) for (const cells of some) records.push(cells);
  return { records, headerAt: records.findIndex((cells) => isHeader(tidy(cells))) };
}

export function titleOf({ records, headerAt }: Sheet): string {
  return records.slice(0, headerAt).flat().join(' ');
}

/** The rows below the header, less blank ones and footnotes. */
export function rowsOf({ records, headerAt }: Sheet, names: string[], required: string[]): CsvRow[] {
  const header = new Header(names);
  const missing = required.find((column) => header.positionOf(column) < 0);
  if (missing) throw badInput(`its header is cut or damaged: it has no column "${missing}".`);
  const isData = (cells: string[]) => {
    const filled = required.flatMap((column) => cells[header.positionOf(column)]?.trim() || []);
    return filled.length > 1 || /^\w{1,5}$/.test(filled[0] ?? '');
  };
  const rows = records.flatMap((cells, index) =>
    index > headerAt && isData(cells) ? checkedRow(header, cells, index + 1) : [],
  );
  if (rows.length === 0) throw badInput('it has a header and no rows.');
  return rows;
}

/** A spreadsheet in some countries saves a decimal comma. */
export function decimal(row: CsvRow, column: string): Decimal {
  const value = parseNonNegative(row.text(column)?.replace(/^(\d+),(\d+)$/, '$1.$2'));
  if (value === null) throw row.fault(column, 'a number');
  return value;
}

/** A spreadsheet drops the leading zeros. */
export function paddedDigits(row: CsvRow, column: string, width: number): string {
  const digits = row.digits(column) ?? '';
  if (!/^\d+$/.test(digits) || digits.length > width) throw row.fault(column, `${width} digits`);
  return digits.padStart(width, '0');
}
