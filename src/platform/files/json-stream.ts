import { badInput, overLimit, type UserError } from '../../model/errors.js';

const LOOKAHEAD = 2 ** 20;
/** A run of digits and points this long may not survive as a double. */
const LONG_NUMBER = /\d[\d.]{15}/;
const STRING_OR_LONG_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.]{15,}(?:[eE][+-]?\d+)?/g;
const NOT_ASCII = /[\x80-\xff]/;
const NEEDS_PARSING = /[^ -[\]-~]/;

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
export const OPEN_LIST = 0x5b;
export const CLOSE_LIST = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;

/** `raw` has one character for each byte. Long numbers come back as strings, with every digit. Undefined if malformed. */
export function parseRaw(raw: string): unknown {
  const text = NOT_ASCII.test(raw) ? Buffer.from(raw, 'latin1').toString() : raw;
  try {
    const value = JSON.parse(text);
    if (!LONG_NUMBER.test(text)) return value;
    return JSON.parse(text.replace(STRING_OR_LONG_NUMBER, (token) => (token[0] === '"' ? token : `"${token}"`)));
  } catch {
    return undefined;
  }
}

/** A slice keeps the whole window alive, so one that is to be kept is copied. */
export function detached(raw: string): string {
  return Buffer.from(raw, 'latin1').toString('latin1');
}

/**
 * Walks JSON of any size through a window of a few megabytes. The caller steps into the containers that can be large,
 * and hands the small values to JSON.parse, which is several times faster than a tokenizer. Before each `hasNext`
 * it must `fill` the window if that `isLow`: the check is apart so that a hot loop need not await.
 */
export class JsonStream {
  /** The window, with one character for each byte. */
  text = '';
  at = 0;
  private bytes: Buffer = Buffer.alloc(0);
  private dropped = 0;
  private ended = false;
  private justEntered = false;
  private depth = 0;
  private inString = false;
  private readonly chunks: AsyncIterator<Buffer>;

  /** `pace` is awaited at each refill. */
  constructor(
    chunks: AsyncIterable<Buffer>,
    private readonly pace: () => Promise<void> = async () => {},
    private readonly lookahead = LOOKAHEAD,
  ) {
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  /** How many bytes have been stepped over. */
  get position(): number {
    return this.dropped + this.at;
  }

  get isLow(): boolean {
    return !this.ended && this.text.length - this.at < this.lookahead;
  }

  async fill(): Promise<void> {
    await this.pace();
    const kept = Math.min(this.at, this.bytes.length);
    const parts = [this.bytes.subarray(kept)];
    for (let size = this.bytes.length - kept; size < 4 * this.lookahead && !this.ended; ) {
      const next = await this.chunks.next();
      if (next.done) this.ended = true;
      else size += parts[parts.push(next.value) - 1]?.length ?? 0;
    }
    this.bytes = Buffer.concat(parts);
    this.text = this.bytes.toString('latin1');
    this.dropped += kept;
    this.at -= kept;
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }

  /** The next byte that is not white space. */
  peek(): number {
    this.skipSpace();
    if (this.at >= this.text.length) throw this.overrun();
    return this.text.charCodeAt(this.at);
  }

  /** Steps in, if the next value is such a container. */
  enter(bracket: number): boolean {
    this.justEntered = this.peek() === bracket;
    if (this.justEntered) this.at++;
    return this.justEntered;
  }

  /** Steps to the container's next member, or out of it. */
  hasNext(closing: number): boolean {
    const byte = this.peek();
    const isFirst = this.justEntered;
    this.justEntered = false;
    if (byte !== closing && isFirst) return true;
    if (byte !== closing && byte !== COMMA) throw this.malformed();
    this.at++;
    return byte === COMMA;
  }

  key(): string {
    if (this.peek() !== QUOTE) throw this.malformed();
    const end = this.text.indexOf('"', this.at + 1);
    let key = this.text.slice(this.at + 1, end);
    if (end < 0 || NEEDS_PARSING.test(key)) key = String(this.value());
    else this.at = end + 1;
    if (this.peek() !== COLON) throw this.malformed();
    this.at++;
    return key;
  }

  /** The next value's text, unchecked. Null, and not stepped over, when it does not end within the window. */
  raw(): string | null {
    this.peek();
    this.depth = 0;
    this.inString = false;
    const end = this.scan(this.at);
    if (end < 0) return null;
    const raw = this.text.slice(this.at, end);
    this.at = end;
    return raw;
  }

  parse(raw: string): unknown {
    const value = parseRaw(raw);
    if (value === undefined)
      throw badInput(`the JSON is malformed in the entry that ends before byte ${this.position + 1}.`);
    return value;
  }

  /** For a value that has no reason to be large. */
  value(): unknown {
    const raw = this.raw();
    if (raw === null) throw this.overrun();
    return this.parse(raw);
  }

  /** Steps over a value of any size, and checks no more than that its brackets close. */
  async skip(): Promise<void> {
    this.peek();
    this.depth = 0;
    this.inString = false;
    let end = this.scan(this.at);
    while (end < 0) {
      if (this.ended) throw this.overrun();
      this.at = ~end;
      await this.fill();
      end = this.scan(this.at);
    }
    this.at = end;
  }

  /** Steps over a value of any size, and checks it if it is small. */
  async pass(): Promise<void> {
    const raw = this.raw();
    if (raw === null) await this.skip();
    else this.parse(raw);
  }

  /** The keys of the next value, whose values the caller must take. Anything but an object has none. */
  async *members(): AsyncGenerator<string> {
    if (!this.enter(OPEN_OBJECT)) return await this.pass();
    for (;;) {
      if (this.isLow) await this.fill();
      if (!this.hasNext(CLOSE_OBJECT)) return;
      yield this.key();
    }
  }

  /** Yields before each element, which the caller must take. Outside data drops the brackets of a single one. */
  async *elements(): AsyncGenerator<void> {
    if (!this.enter(OPEN_LIST)) return this.peek() === 0x6e ? await this.pass() : yield;
    for (;;) {
      if (this.isLow) await this.fill();
      if (!this.hasNext(CLOSE_LIST)) return;
      yield;
    }
  }

  /** The members of a document that must be one object. `what` says what it should be. */
  async *document(what: string): AsyncGenerator<string> {
    try {
      if (!(await this.hasMore())) throw badInput('the file is empty.');
      if (this.peek() !== OPEN_OBJECT) throw badInput(`this is not ${what}: it does not hold a JSON object.`);
      yield* this.members();
      if (await this.hasMore()) throw this.malformed();
    } finally {
      await this.close();
    }
  }

  private async hasMore(): Promise<boolean> {
    for (;;) {
      if (this.isLow) await this.fill();
      this.skipSpace();
      if (this.ended || this.at < this.text.length) return this.at < this.text.length;
    }
  }

  private skipSpace(): void {
    const { bytes } = this;
    let { at } = this;
    for (let byte = bytes[at]; byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09; ) byte = bytes[++at];
    this.at = at;
  }

  /** Where a value ends, or the complement of where to go on from after a refill. It sees every byte that is skipped. */
  private scan(start: number): number {
    const { bytes } = this;
    const { length } = bytes;
    let { depth, inString } = this;
    let at = start;
    while (at < length) {
      if (inString) {
        let byte = 0;
        while (at < length && byte !== QUOTE) {
          byte = bytes[at++] as number;
          if (byte === BACKSLASH) at++;
        }
        if (byte !== QUOTE) break;
        inString = false;
        if (depth === 0) return at;
        continue;
      }
      const byte = bytes[at++] as number;
      if (byte === QUOTE) inString = true;
      else if (byte < OPEN_LIST) {
        if (depth === 0 && byte === COMMA) return at - 1;
      } else if (byte === OPEN_OBJECT || byte === OPEN_LIST) depth++;
      else if (byte === CLOSE_OBJECT || byte === CLOSE_LIST) {
        if (depth === 0) return at - 1;
        if (--depth === 0) return at;
      }
    }
    this.depth = depth;
    this.inString = inString;
    return ~at;
  }

  private malformed(): UserError {
    return badInput(`the JSON is malformed at byte ${this.position}.`);
  }

  private overrun(): UserError {
    if (this.ended)
      return badInput(
        `the file is cut short: it ends at byte ${this.dropped + this.text.length}, in the middle of its JSON.`,
      );
    return overLimit(
      `the value at byte ${this.position} is larger than the limit of ${this.lookahead / 1024} KB for a single text or price.`,
    );
  }
}
