import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { CsvError, type Options, parse } from 'csv-parse';
import { parse as parseAtOnce } from 'csv-parse/sync';
import { badInput } from '../../model/errors.js';
import { findHeader } from './header.js';
import {
  addRow,
  HEADER_SEARCH_ROWS,
  isBlank,
  MAX_COLUMNS,
  MAX_ROWS,
  type Table,
  type TableRow,
  tooManyColumns,
  tooManyRows,
} from './table.js';

const DELIMITERS = [',', ';', '\t', '|'];
const HEAD_CHARACTERS = 1 << 16;
const CHUNK_BYTES = 1 << 13;
const MAX_ROW_BYTES = 1 << 20;
const MAX_ROWS_WITH_BLANKS = 4 * MAX_ROWS;
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)/i;
const LENIENT: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
  max_record_size: MAX_ROW_BYTES,
};

/** A spreadsheet saves every row that was ever formatted, which can be a million. DOS ends a file with Ctrl-Z. */
function withoutBlankEnd(text: string): string {
  let end = text.length;
  while (end > 0 && ',;\t| \r\n\x1a'.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end) + (/^[,;\t| ]*/.exec(text.slice(end))?.[0] ?? '');
}

function columnsNamed(head: string, delimiter: string): number {
  const records = parseAtOnce(head, {
    ...LENIENT,
    delimiter,
    to: HEADER_SEARCH_ROWS,
    skip_empty_lines: true,
    skip_records_with_empty_values: true,
    skip_records_with_error: true,
  });
  return findHeader(records.map((cells) => ({ line: 0, cells: cells.slice(0, MAX_COLUMNS) })))?.columns.length ?? 0;
}

/** The delimiter under which the header names the most columns. Null when none gives a header. */
function findDelimiter(text: string, candidates: string[]): string | null {
  const head = text.slice(0, HEAD_CHARACTERS);
  const counts = candidates.map((delimiter) => columnsNamed(head, delimiter));
  const most = Math.max(...counts);
  return most === 0 ? null : (candidates[counts.indexOf(most)] ?? null);
}

/** Pauses between chunks, so that a large file does not hold up other requests. */
async function* inChunks(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    yield bytes.subarray(start, start + CHUNK_BYTES);
    await setImmediate();
  }
}

/** Null when the text has no roster's header. */
export async function readDelimited(content: string): Promise<Table | null> {
  // Excel obeys a "sep=" line, and does not show it as a row.
  const [separatorLine = '', declared] = SEPARATOR_LINE.exec(content) ?? [];
  const text = withoutBlankEnd(content.slice(separatorLine.length));
  if (text.trim() === '') throw badInput('the file is empty.');
  const delimiter = findDelimiter(text, declared ? [declared, ...DELIMITERS] : DELIMITERS);
  if (delimiter === null) return null;
  // The parser's limit on a row does not count its blank cells.
  if (text.includes(delimiter.repeat(MAX_COLUMNS))) throw tooManyColumns();

  const rows: TableRow[] = [];
  let line = 0;
  const keep = (cells: string[]) => {
    if (++line > MAX_ROWS_WITH_BLANKS) throw tooManyRows();
    if (cells.length > MAX_COLUMNS) throw tooManyColumns();
    if (!cells.every(isBlank)) addRow(rows, { line, cells });
    return null;
  };
  try {
    await pipeline(inChunks(Buffer.from(text)), parse({ ...LENIENT, delimiter, on_record: keep }).resume());
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw badInput(
      `a cell in row ${line + 1} never ends, or lacks its closing quote. The file is cut short or damaged.`,
    );
  }
  return { rows, delimited: true, warnings: [] };
}
