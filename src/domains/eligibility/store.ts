import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import type { EligibilityAnswer } from '../../model/eligibility/answer.js';
import type { Mismatch } from '../../model/eligibility/mismatches.js';
import { badInput } from '../../model/errors.js';
import type { Source } from '../../model/provenance.js';
import type { Db } from '../../platform/database/database.js';
import type { Vault } from '../../platform/vault.js';

const FORMAT_VERSION = 1;
const ROWS_PER_INSERT = 500;

/** What is sealed. A file's name is in here because it often holds the patient's. */
export interface ResponseContent {
  answer: EligibilityAnswer;
  source: Source;
  fileName: string | null;
  synthetic: boolean;
  /** Set when the gateway asked the question. */
  mismatches?: Mismatch[];
}

export interface StoredResponse extends ResponseContent {
  id: string;
  receivedAt: Date;
}

function ownerOf(tenant: string, id: string): string {
  return `eligibility response ${id} of ${tenant}`;
}

export async function insertResponses(
  db: Db,
  vault: Vault,
  tenant: string,
  contents: ResponseContent[],
  receivedAt: Date,
): Promise<StoredResponse[]> {
  const identified = contents.map((content) => ({ id: randomUUID(), content }));
  for (let start = 0; start < identified.length; start += ROWS_PER_INSERT) {
    const rows = identified.slice(start, start + ROWS_PER_INSERT).map(({ id, content }) => ({
      id,
      tenant,
      formatVersion: FORMAT_VERSION,
      sealed: vault.seal(JSON.stringify(content), ownerOf(tenant, id)),
      createdAt: receivedAt,
    }));
    await db.insertInto('eligibilityResponses').values(rows).execute();
  }
  return identified.map(({ id, content }) => ({ id, receivedAt, ...content }));
}

export async function findResponses(db: Db, vault: Vault, tenant: string, ids: string[]): Promise<StoredResponse[]> {
  const rows = await db
    .selectFrom('eligibilityResponses')
    .select(['id', 'sealed', 'createdAt'])
    .where('tenant', '=', tenant)
    .where((where) => where('id', '=', where.fn.any(where.val(ids))))
    .execute();
  return rows.map(({ id, sealed, createdAt }) => {
    // The seal proves that we wrote it.
    const content: ResponseContent = JSON.parse(vault.open(sealed, ownerOf(tenant, id)));
    return { id, receivedAt: createdAt, ...content };
  });
}

/** Stops a process with the wrong secret before it fails every read, or adds rows under a second key. */
export async function checkSecret(db: Db, vault: Vault): Promise<void> {
  const samples = ['eligibility_responses', 'vobs', 'vob_schedules', 'secrets'].map(
    (table) => sql`(select sealed from ${sql.table(table)} limit 1)`,
  );
  const { rows } = await sql<{ sealed: Buffer }>`${sql.join(samples, sql` union all `)}`.execute(db);
  if (!rows.every(({ sealed }) => vault.holdsKeyFor(sealed))) {
    throw badInput('PAYERGRAPH_SECRET is not the secret that the stored patient data was encrypted with.');
  }
}
