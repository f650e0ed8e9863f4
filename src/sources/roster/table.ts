import type { Day } from '../../model/dates.js';
import { overLimit, type UserError } from '../../model/errors.js';

export const MAX_ROWS = 50_000;
export const MAX_COLUMNS = 500;
/** How many rows with something in them are searched for the header. */
export const HEADER_SEARCH_ROWS = 20;

/** Text, or what only a workbook holds: a date, or a value that is lost. `fault` follows the column's name in a message. */
export type Cell = string | { day: Day } | { fault: string };

export interface TableRow {
  /** As a spreadsheet shows it: a cell with line breaks is still one row. */
  line: number;
  cells: (Cell | undefined)[];
}

/** The rows of a file that are not blank. */
export interface Table {
  rows: TableRow[];
  /** In delimited text a cell's column is only counted, so a stray separator shifts the rest of its row. */
  delimited: boolean;
  warnings: string[];
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}

export function tooManyRows(): UserError {
  return overLimit(`it has more than ${MAX_ROWS.toLocaleString('en-US')} rows. Split it into smaller files.`);
}

export function tooManyColumns(): UserError {
  return overLimit(`it has more than ${MAX_COLUMNS} columns.`);
}

/** Stops a reader early. The exact limit is applied once the header is known. */
export function addRow(rows: TableRow[], row: TableRow): void {
  if (rows.push(row) > MAX_ROWS + HEADER_SEARCH_ROWS) throw tooManyRows();
}

/** 0 is A, and 26 is AA. */
export function columnLetter(position: number): string {
  return (position < 26 ? '' : columnLetter(Math.floor(position / 26) - 1)) + String.fromCharCode(65 + (position % 26));
}
