import { finished } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { type Database, type Db, queryBuilder } from './database.js';

export type Cell = string | number | boolean | null | readonly string[];

const BATCH_CHARACTERS = 1 << 20;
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

/** One transaction that takes rows for several tables at once and sends them in batches with COPY. */
export class BulkLoad {
  /** Runs in the same transaction. Call `flush` first. */
  readonly db: Db;
  private readonly batches = new Map<string, string>();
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
    this.batches.set(target, (this.batches.get(target) ?? '') + line);
    this.buffered += line.length;
  }

  /** Call between rows. One batch travels while the next is read, and no more, which bounds memory. */
  async pace(): Promise<void> {
    if (this.buffered >= BATCH_CHARACTERS) await this.startBatch();
  }

  async flush(): Promise<void> {
    await this.startBatch();
    await this.sending;
  }

  /** Waits until the connection is free again, whatever became of the last batch. */
  async idle(): Promise<void> {
    await this.sending.catch(() => {});
  }

  private async startBatch(): Promise<void> {
    // Another reader may have started one while this one waited.
    for (let earlier: Promise<void> | undefined; earlier !== this.sending; await earlier) earlier = this.sending;
    this.sending = this.send([...this.batches]);
    // Its failure surfaces at the next wait.
    this.sending.catch(() => {});
    this.batches.clear();
    this.buffered = 0;
  }

  private async send(batches: [string, string][]): Promise<void> {
    for (const [target, lines] of batches) {
      await finished(this.client.query(copyFrom(`copy ${target} from stdin`)).end(lines));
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
