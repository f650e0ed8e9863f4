import { Readable } from 'node:stream';
import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { constants, createGzip } from 'node:zlib';
import { ByteWriter, type ColumnSource, ParquetWriter, schemaFromColumnData } from 'hyparquet-writer';
import type { Row } from './options.js';
import type { Table } from './rows.js';

const CSV_CHUNK_ROWS = 1000;
const TYPE_SAMPLE_ROWS = 1000;
const INTEGER_COLUMNS = ['npi', 'ein', 'num_rate_groups'];

type Cell = Row[string] | undefined;
type ColumnType = 'INT64' | 'DOUBLE' | 'STRING';

function rowsBetween(table: Table, start: number, end: number): Row[] {
  return Array.from({ length: Math.min(end, table.length) - start }, (_, offset) => table.row(start + offset));
}

export function gzippedCsv(table: Table): Readable {
  return Readable.from(csvChunks(table)).pipe(createGzip({ level: constants.Z_BEST_SPEED }));
}

function* csvChunks(table: Table): Generator<string> {
  yield csvLine(table.columns);
  for (let start = 0; start < table.length; start += CSV_CHUNK_ROWS) {
    const rows = rowsBetween(table, start, start + CSV_CHUNK_ROWS);
    yield rows.map((row) => csvLine(table.columns.map((name) => row[name]))).join('');
  }
}

function csvLine(cells: Cell[]): string {
  const texts = cells.map((cell) => String(cell ?? ''));
  return `${texts.map((text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)).join(',')}\n`;
}

/** The rows from `start` up to `end`. Every shard of a table has the same schema. */
export async function parquetShard(table: Table, start: number, end: number, groupRows: number): Promise<Buffer> {
  const sample = rowsBetween(table, 0, TYPE_SAMPLE_ROWS);
  const columns = table.columns.map((name) => ({ name, type: columnType(name, sample) }));
  const schema = schemaFromColumnData({ columnData: columns.map((column) => ({ ...column, data: [] })) });
  const writer = new ByteWriter();
  const parquet = new ParquetWriter({ writer, schema, codec: 'SNAPPY' });
  for (let from = start; from < Math.min(end, table.length); from += groupRows) {
    const rows = rowsBetween(table, from, Math.min(end, from + groupRows));
    const columnData = columns.map(
      ({ name, type }): ColumnSource => ({ name, data: rows.map((row) => parquetValue(row[name], type)) }),
    );
    await parquet.write({ columnData, rowGroupSize: groupRows });
    // The client under test may share this process.
    await yieldToOthers();
  }
  await parquet.finish();
  return Buffer.from(writer.getBuffer());
}

function columnType(name: string, sample: Row[]): ColumnType {
  const cells = sample.map((row) => row[name] ?? null).filter((cell) => cell !== null);
  if (cells.length === 0 || cells.some((cell) => typeof cell !== 'number')) return 'STRING';
  return INTEGER_COLUMNS.includes(name) && cells.every(Number.isInteger) ? 'INT64' : 'DOUBLE';
}

function parquetValue(cell: Cell, type: ColumnType): bigint | number | string | null {
  if (cell === null || cell === undefined) return null;
  if (type === 'INT64') return BigInt(cell);
  return type === 'DOUBLE' ? Number(cell) : String(cell);
}
