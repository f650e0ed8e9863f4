import { badInput, overLimit, type UserError } from '../../model/errors.js';
import { parseRaw } from './raw-json.js';

const LOOKAHEAD = 2 ** 20;
const WINDOW_LOOKAHEADS = 2;
const KEY_SLOTS = 256;

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
export const OPEN_LIST = 0x5b;
export const CLOSE_LIST = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;

/**
 * What each pair of bytes means to a scan of an object: its number of quotes, or STOP if it has a brace or a backslash.
 * Adding up the pairs of eight bytes tells at once that they change nothing but whether a string is open.
 */
const STOP = 16;
const PAIRS = Uint8Array.from({ length: 2 ** 16 }, (_, pair) => {
  const weight = (byte: number) =>
    byte === OPEN_OBJECT || byte === CLOSE_OBJECT || byte === BACKSLASH ? STOP : Number(byte === QUOTE);
  return weight(pair & 0xff) + weight(pair >> 8);
});

/**
 * Walks JSON of any size through a window of a few megabytes. The caller steps into the containers that can be large,
 * and hands the small values to JSON.parse, which is several times faster than a tokenizer. Before each `hasNext`
 * it must `fill` the window if that `isLow`: the check is apart so that a hot loop need not await.
 */
export class JsonStream {
  /** The window. A refill overwrites it. */
  bytes: Buffer = Buffer.alloc(0);
  view: DataView = new DataView(new ArrayBuffer(0));
  at = 0;
  private room: Buffer = Buffer.alloc(0);
  private unread: Buffer = Buffer.alloc(0);
  private readonly keys: (string | undefined)[] = [];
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
    return !this.ended && this.bytes.length - this.at < this.lookahead;
  }

  async fill(): Promise<void> {
    await this.pace();
    const passed = Math.min(this.at, this.bytes.length);
    let size = this.bytes.copy(this.room, 0, passed);
    while (size < WINDOW_LOOKAHEADS * this.lookahead && !this.ended) {
      if (this.unread.length === 0) {
        const next = await this.chunks.next();
        if (next.done) this.ended = true;
        else this.unread = next.value;
      }
      this.makeRoom(size + this.unread.length);
      const taken = this.unread.copy(this.room, size);
      this.unread = this.unread.subarray(taken);
      size += taken;
    }
    this.bytes = this.room.subarray(0, size);
    this.view = new DataView(this.room.buffer, this.room.byteOffset, size);
    this.dropped += passed;
    this.at -= passed;
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }

  /** The next byte that is not white space. */
  peek(): number {
    this.skipSpace();
    if (this.at >= this.bytes.length) throw this.overrun();
    return this.bytes[this.at] as number;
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
    const key = this.plainKey() ?? String(this.value());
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
    const raw = this.bytes.toString('latin1', this.at, end);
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

  /** Steps out of the object that is being read, from between two of its tokens. It checks only that braces close. */
  async leaveObject(): Promise<void> {
    this.depth = 1;
    this.inString = false;
    while (!this.scanBraces()) {
      if (this.ended) throw this.overrun();
      await this.fill();
    }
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

  /** It grows as it is needed, because most remote files are small. */
  private makeRoom(wanted: number): void {
    const most = WINDOW_LOOKAHEADS * this.lookahead;
    if (this.room.length >= Math.min(wanted, most)) return;
    const room = Buffer.allocUnsafe(Math.min(2 * wanted, most));
    this.room.copy(room);
    this.room = room;
  }

  /** A file has few distinct keys, so each is made a string once. Null for one with an escape or beyond ASCII. */
  private plainKey(): string | null {
    const { bytes } = this;
    const start = this.at + 1;
    let [end, slot] = [start, 0];
    for (let byte = bytes[end] ?? 0; byte !== QUOTE; byte = bytes[++end] ?? 0) {
      if (byte < 0x20 || byte > 0x7e || byte === BACKSLASH) return null;
      slot = (slot * 31 + byte) & (KEY_SLOTS - 1);
    }
    this.at = end + 1;
    const known = this.keys[slot] ?? '';
    let same = known.length === end - start;
    for (let index = 0; same && index < known.length; index++) same = known.charCodeAt(index) === bytes[start + index];
    if (same) return known;
    const key = bytes.toString('latin1', start, end);
    if (key.length < KEY_SLOTS) this.keys[slot] = key;
    return key;
  }

  private async hasMore(): Promise<boolean> {
    for (;;) {
      if (this.isLow) await this.fill();
      this.skipSpace();
      if (this.ended || this.at < this.bytes.length) return this.at < this.bytes.length;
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

  /** Gives whether the object ended within the window. A filtered import spends most of its time here. */
  private scanBraces(): boolean {
    const { bytes, view } = this;
    const { length } = bytes;
    let { at, depth } = this;
    let quotes = Number(this.inString);
    while (at < length) {
      for (; at + 8 <= length; at += 8) {
        const low = view.getInt32(at, true);
        const high = view.getInt32(at + 4, true);
        const sum =
          (PAIRS[low & 0xffff] as number) +
          (PAIRS[low >>> 16] as number) +
          (PAIRS[high & 0xffff] as number) +
          (PAIRS[high >>> 16] as number);
        if (sum >= STOP) break;
        quotes += sum;
      }
      for (const end = Math.min(at + 8, length); at < end; ) {
        const byte = bytes[at++];
        if (byte === QUOTE) quotes++;
        else if (byte === BACKSLASH) at++;
        else if (quotes & 1) continue;
        else if (byte === OPEN_OBJECT) depth++;
        else if (byte === CLOSE_OBJECT && --depth === 0) {
          this.at = at;
          return true;
        }
      }
    }
    [this.at, this.depth, this.inString] = [at, depth, (quotes & 1) === 1];
    return false;
  }

  private malformed(): UserError {
    return badInput(`the JSON is malformed at byte ${this.position}.`);
  }

  private overrun(): UserError {
    if (this.ended)
      return badInput(
        `the file is cut short: it ends at byte ${this.dropped + this.bytes.length}, in the middle of its JSON.`,
      );
    return overLimit(
      `the value at byte ${this.position} is larger than the limit of ${this.lookahead / 1024} KB for a single text or price.`,
    );
  }
}
