import { isAscii } from 'node:buffer';
import { badInput } from '../../model/errors.js';

const QUOTE = 0x22;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const MAX_RECORD_BYTES = 64 * 2 ** 20;
/** Few records at a time are collected while they are young, which is several times cheaper. */
const STEP_BYTES = 2 ** 16;

/** Where the cell's closing quote is, or -1. A quote that no separator follows is a part of the text. */
function closingQuote(bytes: Buffer, from: number, delimiter: number): number {
  for (let at = from; at + 1 < bytes.length; at++) {
    if (bytes[at] !== QUOTE) continue;
    const next = bytes[at + 1];
    if (next === delimiter || next === LINE_FEED || next === RETURN) return at;
    if (next === QUOTE) at++;
  }
  return -1;
}

/** Adds the whole records to `records`, and gives where the unfinished one starts. */
function cut(bytes: Buffer, delimiter: number, records: string[][]): number {
  const ascii = isAscii(bytes) ? bytes.toString('latin1') : null;
  const textOf = (from: number, to: number) => ascii?.slice(from, to) ?? bytes.toString('utf8', from, to);
  const { length } = bytes;
  let [start, at, count] = [0, 0, 0];
  let blank: string[] = [];
  let cells: string[] = [];
  while (at < length) {
    let end = at;
    if (bytes[at] === QUOTE) {
      end = closingQuote(bytes, at + 1, delimiter) + 1;
      if (end === 0) break;
      if (end > at + 2) {
        const cell = textOf(at + 1, end - 1);
        cells[count] = cell.includes('"') ? cell.replaceAll('""', '"') : cell;
      }
    } else {
      while (end < length && bytes[end] !== delimiter && bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
      if (end > at) cells[count] = textOf(at, end);
    }
    if (++count > cells.length) cells.push('');
    if (end >= length) break;
    const separator = bytes[end];
    at = end + 1;
    if (separator === delimiter) continue;
    // A return at the very end may be half of a line break.
    if (separator === RETURN && at >= length) break;
    if (separator === RETURN && bytes[at] === LINE_FEED) at++;
    cells.length = count;
    records.push(cells);
    // Most cells of a wide table are empty, so the next record starts as a copy of that many empty ones.
    if (blank.length !== count) blank = cells.map(() => '');
    [cells, start, count] = [blank.slice(), at, 0];
  }
  return start;
}

/** The records of UTF-8 text, a few at a time. csv-parse takes several times as long on NPPES's 330 columns. */
export async function* csvRecords(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  delimiter: string,
): AsyncGenerator<string[][]> {
  let rest: Buffer = Buffer.alloc(0);
  let count = 0;
  const unending = () => badInput(`a quoted cell after row ${count} never ends. The file is cut short or damaged.`);
  function* recordsWith(chunk: Buffer): Generator<string[][]> {
    rest = Buffer.concat([rest, chunk]);
    for (let step = STEP_BYTES, isLast = false; !isLast; ) {
      const records: string[][] = [];
      isLast = step >= rest.length;
      rest = rest.subarray(cut(rest.subarray(0, step), delimiter.charCodeAt(0), records));
      step = records.length > 0 ? STEP_BYTES : rest.length;
      count += records.length;
      yield records;
    }
    if (rest.length > MAX_RECORD_BYTES) throw unending();
  }
  for await (const chunk of chunks) yield* recordsWith(chunk);
  if (rest.length > 0) yield* recordsWith(Buffer.of(LINE_FEED));
  if (rest.length > 0) throw unending();
}
