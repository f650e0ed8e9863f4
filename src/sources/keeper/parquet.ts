import type { FileHandle } from 'node:fs/promises';
import { type AsyncBuffer, type FileMetaData, parquetMetadataAsync, parquetRead, parquetSchema } from 'hyparquet';
import { dayOfMoment } from '../../model/dates.js';
import { errorMessage } from '../../model/errors.js';
import { UnreadableReply } from '../../platform/upstream/errors.js';

/** Cells by column name. An absent or blank cell is null. */
export interface Cells {
  has(column: string): boolean;
  text(column: string): string | null;
}

/** Each distinct text once, and an index for each row: a row group can hold millions of rows. */
interface Column {
  texts: (string | null)[];
  indexes: Uint32Array;
}

/** The shortest decimal that a 32-bit float stands for: 104.1, and not 104.0999984741211. */
function floatText(value: number): string {
  const digits = [6, 7, 8].find((count) => Math.fround(Number(value.toPrecision(count))) === value) ?? 9;
  return String(Number(value.toPrecision(digits)));
}

function cellText(value: unknown, isFloat: boolean): string | null {
  if (value === null || value === undefined) return null;
  if (value instanceof Date) return dayOfMoment(value);
  // Fifteen digits drop the noise that scaling a decimal leaves in a double.
  if (typeof value === 'number') return isFloat ? floatText(value) : String(Number(value.toPrecision(15)));
  return (value instanceof Uint8Array ? Buffer.from(value).toString() : String(value)).trim() || null;
}

async function readColumn(
  file: AsyncBuffer,
  metadata: FileMetaData,
  name: string,
  rowStart: number,
  rowEnd: number,
): Promise<Column> {
  const isFloat = metadata.schema.some((element) => element.name === name && element.type === 'FLOAT');
  const column: Column = { texts: [null], indexes: new Uint32Array(rowEnd - rowStart) };
  const known = new Map<unknown, number>();
  let filled = 0;
  await parquetRead({
    file,
    metadata,
    columns: [name],
    rowStart,
    rowEnd,
    onChunk({ columnData, rowStart: first }) {
      for (let row = 0; row < columnData.length; row++) {
        const value: unknown = columnData[row];
        const index = known.get(value) ?? column.texts.push(cellText(value, isFloat)) - 1;
        known.set(value, index);
        column.indexes[first - rowStart + row] = index;
      }
      filled += columnData.length;
    },
  });
  if (filled !== rowEnd - rowStart) throw new Error(`column ${name} lacks rows`);
  return column;
}

async function asBuffer(handle: FileHandle): Promise<AsyncBuffer> {
  const byteLength = (await handle.stat()).size;
  return {
    byteLength,
    async slice(start, end = byteLength) {
      const bytes = new Uint8Array(end - start);
      await handle.read(bytes, 0, bytes.length, start);
      return bytes.buffer;
    },
  };
}

function damaged(error: unknown): never {
  throw new UnreadableReply(`its Parquet data is cut short, damaged or not Snappy-compressed (${errorMessage(error)})`);
}

/** Reads the `wanted` columns, one row group and one column at a time. A row is good until the next is asked for. */
export async function* readParquet(handle: FileHandle, wanted: readonly string[]): AsyncGenerator<Cells> {
  const file = await asBuffer(handle);
  const metadata = await parquetMetadataAsync(file).catch(damaged);
  const names = parquetSchema(metadata).children.map(({ element }) => element.name);
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rows = Number(group.num_rows);
    const columns = new Map<string, Column>();
    for (const name of names.filter((candidate) => wanted.includes(candidate.toLowerCase()))) {
      columns.set(name.toLowerCase(), await readColumn(file, metadata, name, rowStart, rowStart + rows).catch(damaged));
    }
    let row = 0;
    const cells: Cells = {
      has: (name) => columns.has(name),
      text(name) {
        const column = columns.get(name);
        return column?.texts[column.indexes[row] ?? 0] ?? null;
      },
    };
    for (; row < rows; row++) yield cells;
    rowStart += rows;
  }
}
