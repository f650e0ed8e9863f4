import { badInput, overLimit } from '../../model/errors.js';

/** One member of the root object, or one element of a member that is an array. */
export interface Piece {
  key: string;
  value: unknown;
}

const MAX_VALUE_MEGABYTES = 400;
/** A run of digits and points this long may not survive as a double. */
const LONG_NUMBER_LENGTH = 16;
const STRING_OR_LONG_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.]{15,}(?:[eE][+-]?\d+)?/g;

const QUOTE = 0x22;
const COMMA = 0x2c;
const POINT = 0x2e;
const NINE = 0x39;
const COLON = 0x3a;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

type Expecting =
  | 'root'
  | 'first key'
  | 'key'
  | 'colon'
  | 'value'
  | 'first element'
  | 'element'
  | 'after element'
  | 'after value'
  | 'nothing';

function isSpace(byte: number): boolean {
  return byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09;
}

/** Finds where one JSON value ends, across chunks, without parsing it. */
class ValueCutter {
  private readonly parts: Buffer[] = [];
  private size = 0;
  private depth = 0;
  private inString = false;
  private escaped = false;
  private numberLength = 0;
  private hasLongNumber = false;

  constructor(readonly offset: number) {}

  /** Returns the index after the value, or -1 when it goes on in the next chunk. */
  take(chunk: Buffer, start: number): number {
    const end = this.findEnd(chunk, start);
    const part = chunk.subarray(start, end < 0 ? undefined : end);
    this.parts.push(part);
    this.size += part.length;
    if (this.size > MAX_VALUE_MEGABYTES * 2 ** 20) {
      throw overLimit(`the entry at byte ${this.offset} is larger than the limit of ${MAX_VALUE_MEGABYTES} MB.`);
    }
    return end;
  }

  /** Long numbers come back as strings, with every digit. */
  parse(): unknown {
    const text = Buffer.concat(this.parts).toString();
    try {
      if (!this.hasLongNumber) return JSON.parse(text);
      return JSON.parse(text.replace(STRING_OR_LONG_NUMBER, (token) => (token[0] === '"' ? token : `"${token}"`)));
    } catch {
      throw badInput(`the JSON is malformed in the entry that starts at byte ${this.offset}.`);
    }
  }

  private findEnd(chunk: Buffer, start: number): number {
    // Locals, because this loop sees every byte of the file.
    let { depth, inString, escaped, numberLength } = this;
    for (let index = start; index < chunk.length; index++) {
      const byte = chunk[index] as number;
      if (inString) {
        if (escaped) escaped = false;
        else if (byte === BACKSLASH) escaped = true;
        else if (byte === QUOTE) {
          inString = false;
          if (depth === 0) return index + 1;
        }
      } else if (byte >= POINT && byte <= NINE) {
        if (++numberLength === LONG_NUMBER_LENGTH) this.hasLongNumber = true;
      } else {
        numberLength = 0;
        if (byte === QUOTE) inString = true;
        else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) depth++;
        else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) {
          if (depth === 0) return index;
          if (--depth === 0) return index + 1;
        } else if (depth === 0 && byte === COMMA) return index;
      }
    }
    Object.assign(this, { depth, inString, escaped, numberLength });
    return -1;
  }
}

/**
 * Splits one huge JSON object into pieces small enough for JSON.parse, which is several times faster than a
 * streaming tokenizer. Only the two outer levels are checked here; JSON.parse checks the rest.
 */
export class RootScanner {
  private expecting: Expecting = 'root';
  private cutter: ValueCutter | null = null;
  private key = '';
  private consumed = 0;

  /** `onKey` hears of every member, empty arrays included, before its value is read. */
  constructor(private readonly onKey: (key: string) => void) {}

  *write(chunk: Buffer): Generator<Piece> {
    let index = 0;
    while (index < chunk.length) {
      if (this.cutter) {
        index = this.cutter.take(chunk, index);
        if (index < 0) break;
        const piece = this.accept(this.cutter.parse());
        this.cutter = null;
        if (piece) yield piece;
      } else if (this.step(chunk[index] as number, this.consumed + index)) {
        index++;
      }
    }
    this.consumed += chunk.length;
  }

  end(): void {
    if (this.expecting === 'root') throw badInput('the file is empty.');
    if (this.expecting !== 'nothing') {
      throw badInput(`the file is cut short: it ends at byte ${this.consumed}, in the middle of its JSON.`);
    }
  }

  private accept(value: unknown): Piece | null {
    if (this.expecting === 'key' || this.expecting === 'first key') {
      this.key = String(value);
      this.expecting = 'colon';
      this.onKey(this.key);
      return null;
    }
    this.expecting = this.expecting === 'value' ? 'after value' : 'after element';
    return { key: this.key, value };
  }

  /** Returns whether the byte is used up. The first byte of a value is left for its cutter. */
  private step(byte: number, offset: number): boolean {
    if (isSpace(byte)) return true;
    const next = this.afterPunctuation(byte);
    if (next) {
      this.expecting = next;
      return true;
    }
    if (this.expecting === 'root') throw badInput('this is not a rate file: it does not hold a JSON object.');
    const startsKey = (this.expecting === 'key' || this.expecting === 'first key') && byte === QUOTE;
    if (!startsKey && !['value', 'first element', 'element'].includes(this.expecting)) {
      throw badInput(`the JSON is malformed at byte ${offset}.`);
    }
    this.cutter = new ValueCutter(offset);
    return false;
  }

  private afterPunctuation(byte: number): Expecting | false {
    switch (this.expecting) {
      case 'root':
        return byte === OPEN_BRACE && 'first key';
      case 'first key':
        return byte === CLOSE_BRACE && 'nothing';
      case 'colon':
        return byte === COLON && 'value';
      case 'value':
        return byte === OPEN_BRACKET && 'first element';
      case 'first element':
        return byte === CLOSE_BRACKET && 'after value';
      case 'after element':
        return byte === COMMA ? 'element' : byte === CLOSE_BRACKET && 'after value';
      case 'after value':
        return byte === COMMA ? 'key' : byte === CLOSE_BRACE && 'nothing';
      default:
        return false;
    }
  }
}
