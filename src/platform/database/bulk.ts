import { finished } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { type Database, type Db, queryBuilder } from './database.js';

export type Cell = string | number | boolean | null | readonly string[];

const BATCH_CHARACTERS = 1 << 20;
/** Text that is pieced together is costly to keep, so it soon becomes bytes. */
const PIECE_CHARACTERS = 1 << 14;
/** Each COPY costs round trips, so a table with fewer rows than this waits for a later batch. */
const LEAST_CHARACTERS = BATCH_CHARACTERS >> 4;
const SPECIAL = /[\\\n\r\t\0]/g;
const HAS_SPECIAL = new RegExp(SPECIAL.source);
// PostgreSQL cannot store a NUL.
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t', '\0': '' };

function encodeCell(cell: Cell): string {
  if (cell === null) return '\\N';
  if (typeof cell === 'number' || typeof cell === 'boolean') return String(cell);
  const text =
    typeof cell === 'string' ? cell : `{${cell.map((item) => `"${item.replace(/["\\]/g, '\\$&')}"`).join()}}`;
  return HAS_SPECIAL.test(text) ? text.replace(SPECIAL, (character) => ESCAPES[character] ?? '') : text;
}

interface Batch {
  pieces: Buffer[];
  rest: string;
  characters: number;
}

/** One transaction that takes rows for several tables at once and sends them in batches with COPY. */
export class BulkLoad {
  /** Runs in the same transaction. Call `flush` first. */
  readonly db: Db;
  private readonly batches = new Map<string, Batch>();
  private readonly sequels = new Map<string, string>();
  private buffered = 0;
  private sending: Promise<void> = Promise.resolve();

  constructor(private readonly client: pg.PoolClient) {
    const borrowed = { query: client.query.bind(client), release: () => {} };
    this.db = queryBuilder({ connect: async () => borrowed, end: async () => {} });
  }

  /** `target` is a table and its columns, as COPY names them. */
  add(target: string, cells: Cell[]): void {
    this.addLine(target, `${cells.map(encodeCell).join('\t')}\n`);
  }

  /** For a row that is already in COPY's text form. */
  addLine(target: string, line: string): void {
    let batch = this.batches.get(target);
    if (!batch) {
      batch = { pieces: [], rest: '', characters: 0 };
      this.batches.set(target, batch);
    }
    batch.rest += line;
    batch.characters += line.length;
    this.buffered += line.length;
    if (batch.rest.length < PIECE_CHARACTERS) return;
    batch.pieces.push(Buffer.from(batch.rest));
    batch.rest = '';
  }

  /** Has `statements` run after each batch for `target`, while the next one is read. */
  follow(target: string, statements: string): void {
    this.sequels.set(target, statements);
  }

  /** Call between rows. One batch travels while the next is read, and no more, which bounds memory. */
  async pace(): Promise<void> {
    if (this.buffered >= BATCH_CHARACTERS) await this.startBatch(LEAST_CHARACTERS);
  }

  async flush(): Promise<void> {
    await this.startBatch(0);
    await this.sending;
  }

  /** Waits until the connection is free again, whatever became of the last batch. */
  async idle(): Promise<void> {
    await this.sending.catch(() => {});
  }

  private async startBatch(leastCharacters: number): Promise<void> {
    // Another reader may have started one while this one waited.
    for (let earlier: Promise<void> | undefined; earlier !== this.sending; await earlier) earlier = this.sending;
    const due = [...this.batches].filter(([, { characters }]) => characters >= leastCharacters);
    for (const [target] of due) this.batches.delete(target);
    this.buffered = 0;
    // A reader that went on before the rows are written would hold the event loop while PostgreSQL waits for them.
    await new Promise<void>((written) => {
      this.sending = this.send(due, written);
      // Its failure surfaces at the next wait.
      this.sending.then(written, () => written());
    });
  }

  private async send(batches: [string, Batch][], written: () => void): Promise<void> {
    // The largest goes last, since PostgreSQL works on that one while the next batch is read.
    batches.sort(([, a], [, b]) => a.characters - b.characters);
    for (const [index, [target, { pieces, rest }]] of batches.entries()) {
      const copy = this.client.query(copyFrom(`copy ${target} from stdin; ${this.sequels.get(target) ?? ''}`));
      copy.write(Buffer.concat([...pieces, Buffer.from(rest)]), () => index === batches.length - 1 && written());
      await finished(copy.end());
    }
  }
}

/** Commits all that `work` did or none of it, then refreshes the planner's statistics for `tables`. */
export async function bulkLoad<T>(
  database: Database,
  tables: string[],
  work: (load: BulkLoad) => Promise<T>,
): Promise<T> {
  const client = await database.pool.connect();
  const load = new BulkLoad(client);
  try {
    await client.query(`set statement_timeout = 0; set work_mem = '64MB'; begin`);
    const result = await work(load);
    await load.flush();
    await client.query('commit');
    await client.query(`analyze (skip_locked) ${tables.join()}`);
    return result;
  } finally {
    await load.idle();
    // Closing the connection rolls back what is not committed, and discards its settings and temporary tables.
    client.release(true);
  }
}
