import { createHmac, randomBytes } from 'node:crypto';
import type { Answer, Incoming } from '../exchange.js';
import { gzippedCsv, parquetShard } from './files.js';
import type { KeeperOptions } from './options.js';
import type { Table } from './rows.js';

/** Result files behind signed URLs, as an object store serves them. */
export class Storage {
  readonly #secret = randomBytes(32);
  readonly #files = new Map<string, Answer>();

  /** Returns the paths of the result's files. */
  store(jobId: string, table: Table, { edition, shardRows, rowGroupRows }: KeeperOptions): string[] {
    if (edition !== 'C') {
      const headers: Answer['headers'] =
        edition === 'A'
          ? { 'content-type': 'text/csv', 'content-encoding': 'gzip' }
          : { 'content-type': 'application/gzip' };
      return [this.#add(`${jobId}.csv.gz`, { headers, file: () => gzippedCsv(table) })];
    }
    return Array.from({ length: Math.max(1, Math.ceil(table.length / shardRows)) }, (_, shard) =>
      this.#add(`${jobId}-${shard}.parquet`, {
        headers: { 'content-type': 'application/octet-stream' },
        file: () => parquetShard(table, shard * shardRows, (shard + 1) * shardRows, rowGroupRows),
      }),
    );
  }

  signed(path: string, expiresAt: number): string {
    return `${path}?Expires=${expiresAt}&X-Amz-Signature=${this.#signature(path, String(expiresAt))}`;
  }

  download({ path, query, headers }: Incoming): Answer {
    const { Expires: expiresAt = '', 'X-Amz-Signature': signature } = query;
    if ('authorization' in headers)
      return storageError(400, 'InvalidArgument', 'A signed URL takes no Authorization header.');
    if (signature !== this.#signature(path, expiresAt))
      return storageError(403, 'SignatureDoesNotMatch', 'The signature is wrong.');
    if (Date.now() > Number(expiresAt)) return storageError(403, 'AccessDenied', 'The URL has expired.');
    return this.#files.get(path) ?? storageError(404, 'NoSuchKey', 'There is no such file.');
  }

  #add(name: string, content: Omit<Answer, 'status'>): string {
    const path = `/results/${name}`;
    this.#files.set(path, { status: 200, ...content });
    return path;
  }

  #signature(path: string, expiresAt: string): string {
    return createHmac('sha256', this.#secret).update(`${path} ${expiresAt}`).digest('hex');
  }
}

function storageError(status: number, code: string, message: string): Answer {
  const body = `<Error><Code>${code}</Code><Message>${message}</Message></Error>`;
  return { status, headers: { 'content-type': 'application/xml' }, body };
}
