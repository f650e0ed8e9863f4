import { StringDecoder } from 'node:string_decoder';
import { badInput } from '../../model/errors.js';

const QUOTE = 0x22;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const MAX_RECORD_CHARACTERS = 64 * 2 ** 20;

/** Where the cell's closing quote is, or -1. A quote that no separator follows is a part of the text. */
function closingQuote(text: string, from: number, delimiter: number): number {
  for (let at = from; ; ) {
    const quote = text.charCodeAt(at) === QUOTE ? at : text.indexOf('"', at);
    if (quote < 0 || quote + 1 >= text.length) return -1;
    const next = text.charCodeAt(quote + 1);
    if (next === delimiter || next === LINE_FEED || next === RETURN) return quote;
    at = quote + (next === QUOTE ? 2 : 1);
  }
}

/** Adds the whole records to `records`, and gives where the unfinished one starts. */
function cut(text: string, delimiter: number, records: string[][]): number {
  let [start, at] = [0, 0];
  let cells: string[] = [];
  while (at < text.length) {
    let end = at;
    if (text.charCodeAt(at) === QUOTE) {
      const quote = closingQuote(text, at + 1, delimiter);
      if (quote < 0) break;
      const cell = quote === at + 1 ? '' : text.slice(at + 1, quote);
      cells.push(cell !== '' && cell.includes('"') ? cell.replaceAll('""', '"') : cell);
      end = quote + 1;
    } else {
      for (
        let code = text.charCodeAt(end);
        end < text.length && code !== delimiter && code !== LINE_FEED && code !== RETURN;
      )
        code = text.charCodeAt(++end);
      cells.push(text.slice(at, end));
    }
    const separator = text.charCodeAt(end);
    at = end + 1;
    if (separator === delimiter) continue;
    // A return at the very end may be half of a line break.
    if (end >= text.length || (separator === RETURN && at >= text.length)) break;
    if (separator === RETURN && text.charCodeAt(at) === LINE_FEED) at++;
    records.push(cells);
    cells = [];
    start = at;
  }
  return start;
}

/** The records of UTF-8 text, a chunk's at a time. csv-parse takes four times as long on NPPES's 330 columns. */
export async function* csvRecords(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  delimiter: string,
): AsyncGenerator<string[][]> {
  const decoder = new StringDecoder();
  let [rest, count] = ['', 0];
  const unending = () => badInput(`a quoted cell after row ${count} never ends. The file is cut short or damaged.`);
  const recordsOf = (text: string) => {
    const records: string[][] = [];
    rest = text.slice(cut(text, delimiter.charCodeAt(0), records));
    count += records.length;
    if (rest.length > MAX_RECORD_CHARACTERS) throw unending();
    return records;
  };
  for await (const chunk of chunks) yield recordsOf(rest + decoder.write(chunk));
  rest += decoder.end();
  if (rest !== '') yield recordsOf(`${rest}\n`);
  if (rest !== '') throw unending();
}
