import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { UserError } from '../../model/errors.js';
import { requireAnyScope } from '../../platform/access.js';
import type { Db } from '../../platform/database/database.js';
import { isUuid } from '../../platform/patient-records.js';
import { HOUR } from '../../platform/timing.js';
import type { Operation } from '../operation.js';
import type { RateOrder } from '../rates/export.js';
import type { VobOrder } from '../vobs/exports/service.js';

const LIFE_MS = HOUR;

/** A file's name is seen in many places, so it holds no patient's. */
type Order = (RateOrder | VobOrder) & { fileName: string };

export interface Download {
  url: string;
  fileName: string;
  contentType: string;
  expiresAt: Date;
}

function describe(id: string, { fileName, format }: Order, expiresAt: Date): Download {
  const contentType = format === 'pdf' ? 'application/pdf' : 'text/csv; charset=utf-8';
  return { url: `/files/${id}`, fileName, contentType, expiresAt };
}

export async function pruneDownloads(db: Db): Promise<void> {
  await sql`delete from downloads where expires_at < now()`.execute(db);
}

/** Only the order is stored. A file is made as it is fetched, so that no copy outlives a deleted record. */
export class DownloadService {
  constructor(private readonly operation: Operation) {}

  async place(order: Order): Promise<Download> {
    const { db, vault, caller } = this.operation;
    const [id, expiresAt] = [randomUUID(), new Date(Date.now() + LIFE_MS)];
    const sealed = vault.seal(JSON.stringify(order), `download ${id}`);
    await sql`insert into downloads values (${id}, ${caller.tenant}, ${sealed}, ${expiresAt})`.execute(db);
    return describe(id, order, expiresAt);
  }

  /** Whoever makes the file checks the scope that it needs. */
  async find(id: string): Promise<Download & { order: Order }> {
    const { db, vault, caller } = this.operation;
    requireAnyScope(caller, ['phi:read', 'read']);
    const { rows } = await sql<{ sealed: Buffer; expiresAt: Date }>`
      select sealed, expires_at from downloads
      where id = ${isUuid(id) ? id : null} and tenant = ${caller.tenant} and expires_at > now()`.execute(db);
    if (!rows[0]) throw new UserError('NOT_FOUND', 'There is no such file. A download expires after an hour.');
    const order: Order = JSON.parse(vault.open(rows[0].sealed, `download ${id}`));
    return { ...describe(id, order, rows[0].expiresAt), order };
  }
}
