import type { FileHandle } from 'node:fs/promises';
import type { RateSearch } from '../../../model/rates.js';
import { bulkLoad } from '../../../platform/database/bulk.js';
import type { Database, Db } from '../../../platform/database/database.js';
import { Tally } from '../../../platform/files/tally.js';
import { download } from '../../../platform/upstream/download.js';
import { Canceled, UnreadableReply } from '../../../platform/upstream/errors.js';
import { unavailable } from '../../../platform/upstream/failures.js';
import type { Keeper, SearchResult } from '../../../sources/keeper/client.js';
import { ResultReader } from '../../../sources/keeper/results.js';
import { RATE_TABLES } from '../editions.js';
import { refreshEditions } from './refresh.js';
import { SearchWriter } from './writer.js';

export interface Loaded {
  rowCount: number;
  editionIds: number[];
  warnings: string[];
}

export interface Loading extends SearchResult {
  search: RateSearch;
  vendorId: string;
  synthetic: boolean;
  signal: AbortSignal;
  /** Runs in the transaction that stores the rows, so that both happen or neither. */
  record(db: Db, loaded: Loaded): Promise<void>;
}

async function store(database: Database, files: FileHandle[], loading: Loading): Promise<void> {
  const { search, vendorId, rowCount, signal } = loading;
  await bulkLoad(database, RATE_TABLES, async (load) => {
    const findings = { skipped: new Tally(), doubts: new Tally() };
    const reader = new ResultReader(findings.skipped, findings.doubts);
    const writer = new SearchWriter(load, search, `Keeper search ${vendorId}`, findings);
    for (const file of files) {
      for await (const rate of reader.read(file)) {
        if (signal.aborted) throw new Canceled();
        await writer.add(rate);
      }
    }
    const skipped = findings.skipped.list().map(({ reason, count }) => `Skipped ${reason}: ${count}`);
    if (reader.rowCount < (rowCount ?? 0))
      throw new UnreadableReply(`it has ${reader.rowCount} of its ${rowCount} rows`);
    if (reader.rowCount > 0 && writer.stored === 0)
      throw new UnreadableReply(`none of its rows is usable. ${skipped.join('; ')}`);
    await load.flush();
    const refresh = { search, plans: writer.results(), synthetic: loading.synthetic, unread: [...reader.unread] };
    // With neither a file nor a count, nothing says that the earlier rates are gone.
    const editionIds = files.length === 0 && rowCount === null ? [] : await refreshEditions(load.db, refresh);
    const doubts = findings.doubts.list().map(({ reason, count }) => `Kept ${reason}: ${count}`);
    await loading.record(load.db, { rowCount: writer.stored, editionIds, warnings: [...skipped, ...doubts] });
  });
}

/** All or nothing. The files are fetched first, so that no transaction waits on the network. */
export async function loadResult(database: Database, { upstream }: Keeper, loading: Loading): Promise<void> {
  const files: FileHandle[] = [];
  try {
    for (const url of loading.rowCount === 0 ? [] : loading.urls)
      files.push(await download(upstream, url, loading.signal));
    await store(database, files, loading);
  } catch (error) {
    throw error instanceof UnreadableReply
      ? unavailable(upstream.vendor, `sent a result that cannot be read: ${error.message}`)
      : error;
  } finally {
    await Promise.all(files.map((file) => file.close()));
  }
}
