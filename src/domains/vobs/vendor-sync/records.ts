import { sql } from 'kysely';
import type { Db } from '../../../platform/database/database.js';

/** A vendor's own record of a patient, and whose it is here. */
export interface VendorRecord {
  source: string;
  recordId: string;
  tenant: string;
  /** Null for a one-off check, and once the VOB is deleted. */
  vobId: string | null;
  syncedVersion: number | null;
}

/** A record stays the first tenant's. A VOB has one at a source, so an earlier one, which the vendor has lost, is let go. */
export async function claimRecord(
  db: Db,
  { source, recordId, tenant, vobId, syncedVersion }: VendorRecord,
): Promise<void> {
  await sql`update vendor_records set vob_id = null where (source, vob_id) = (${source}, ${vobId}) and record_id <> ${recordId}`.execute(
    db,
  );
  await sql`
    insert into vendor_records as r (source, record_id, tenant, vob_id, synced_version)
    values (${source}, ${recordId}, ${tenant}, ${vobId}, ${syncedVersion})
    on conflict (source, record_id) do update set synced_version = excluded.synced_version where r.vob_id = excluded.vob_id
  `.execute(db);
}

export async function findRecord(db: Db, source: string, vobId: string): Promise<VendorRecord | null> {
  const { rows } =
    await sql<VendorRecord>`select * from vendor_records where (source, vob_id) = (${source}, ${vobId})`.execute(db);
  return rows[0] ?? null;
}
