import { sql } from 'kysely';
import type { RateSearch } from '../../../model/rates.js';
import { type Db, oneRow } from '../../../platform/database/database.js';
import { FILE_TABLES } from '../editions.js';
import { nameKey } from '../plans.js';
import { scheduleKey } from './request.js';
import type { PlanResult } from './writer.js';

const PRICES_WITH_PROVIDERS = sql`
  rate_items i join rate_group_members m using (file_id)`;
const PRICE_OF_BOTH = sql`(p.file_id, p.item_no, p.set_no) = (i.file_id, i.item_no, m.group_no)`;

/** Locks the edition until the transaction ends. A plan that has never had a rate is not made for the sake of none. */
async function lockEdition(db: Db, { payer, plan, files }: PlanResult, synthetic: boolean): Promise<number | null> {
  const [payerKey, planKey] = [nameKey(payer), nameKey(plan)];
  if (files.size > 0) {
    await sql`
      insert into plans (payer, name, payer_key, name_key) values (${payer}, ${plan}, ${payerKey}, ${planKey})
      on conflict do nothing`.execute(db);
    const statement = sql<{ id: number }>`
      insert into rate_editions (plan_id, source, synthetic, imported_at)
      select id, 'KEEPER', ${synthetic}, now() from plans where (payer_key, name_key) = (${payerKey}, ${planKey})
      on conflict (plan_id, source, synthetic) do update set imported_at = now() returning id`;
    return (await oneRow(db, statement)).id;
  }
  const { rows } = await sql<{ id: number }>`
    select e.id from rate_editions e join plans on plans.id = e.plan_id
    where (payer_key, name_key, source, synthetic) = (${payerKey}, ${planKey}, 'KEEPER', ${synthetic}) for update of e
  `.execute(db);
  return rows[0]?.id ?? null;
}

/**
 * Removes the earlier answers to the same question. A search of one state says nothing of providers elsewhere, so
 * of what a search of all states found, it replaces only what it found again.
 */
async function removeAnswered(
  db: Db,
  editionId: number,
  { npis, codes, state }: RateSearch,
  newFileIds: number[],
): Promise<number[]> {
  const foundAgain = sql`(m.npi, i.code) in (
    select m.npi, i.code from rate_prices p, ${PRICES_WITH_PROVIDERS} where p.file_id = any(${newFileIds}) and ${PRICE_OF_BOTH})`;
  const { rows } = await sql<{ fileId: number }>`
    with removed as (
      delete from rate_prices p using ${PRICES_WITH_PROVIDERS} join rate_files f on f.id = i.file_id
      where f.edition_id = ${editionId} and i.code = any(${codes}) and m.npi = any(${npis}) and ${PRICE_OF_BOTH}
        ${state === null ? sql`` : sql`and (f.searched_state = ${state} or (f.searched_state is null and ${foundAgain}))`}
      returning p.file_id
    )
    select distinct file_id from removed`.execute(db);
  return rows.map(({ fileId }) => fileId);
}

async function removeUnpriced(db: Db, fileIds: number[]): Promise<void> {
  const unpriced = (table: string, priceColumn: string, ownColumn: string) => sql`
    delete from ${sql.table(table)} x where file_id = any(${fileIds})
      and not exists (select from rate_prices p where (p.file_id, ${sql.ref(priceColumn)}) = (x.file_id, ${sql.ref(ownColumn)}))`;
  await unpriced('rate_items', 'p.item_no', 'x.item_no').execute(db);
  await unpriced('rate_group_members', 'p.set_no', 'x.group_no').execute(db);
  const { rows } = await sql<{ id: number }>`
    delete from rate_files f where id = any(${fileIds}) and not exists (select from rate_items where file_id = f.id) returning id
  `.execute(db);
  for (const table of FILE_TABLES) {
    await sql`delete from ${sql.table(table)} where file_id = any(${rows.map(({ id }) => id)})`.execute(db);
  }
}

/** Puts a search's rows in place of Keeper's earlier ones for what it asked. Gives the editions that hold them. */
export async function refreshEditions(
  db: Db,
  search: RateSearch,
  plans: Map<string, PlanResult>,
  synthetic: boolean,
): Promise<number[]> {
  const inDoubt = new Set([...plans.values()].flatMap(({ candidates }) => candidates.map(scheduleKey)));
  const editionIds: number[] = [];
  // In the order that imports lock plans in.
  for (const [key, plan] of [...plans].sort(([a], [b]) => (a < b ? -1 : 1))) {
    // Its rates may be among the unmatched rows, so their absence here proves nothing.
    if (plan.files.size === 0 && inDoubt.has(key)) continue;
    const editionId = await lockEdition(db, plan, synthetic);
    if (editionId === null) continue;
    const fileIds = [...plan.files.values()].map(({ id }) => id);
    const thinned = await removeAnswered(db, editionId, search, fileIds);
    if (thinned.length > 0) await removeUnpriced(db, thinned);
    await sql`update rate_files set edition_id = ${editionId} where id = any(${fileIds})`.execute(db);
    if (fileIds.length > 0) editionIds.push(editionId);
  }
  return editionIds;
}
