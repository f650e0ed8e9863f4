import { basename } from 'node:path';
import { sql } from 'kysely';
import { badInput } from '../../model/errors.js';
import { groupBy, present, unique } from '../../model/lists.js';
import { type BulkLoad, bulkLoad } from '../../platform/database/bulk.js';
import { type Database, type Db, oneRow } from '../../platform/database/database.js';
import { fileBytes, reading } from '../../platform/files/input.js';
import { Tally } from '../../platform/files/tally.js';
import { planNameFromFile } from '../../sources/rate-file/plan-name.js';
import { type Findings, readRateFile } from '../../sources/rate-file/read.js';
import { optionalText, requiredText } from '../arguments.js';
import type { ImportFindings, ImportOptions } from '../importing.js';
import { type FileCounts, RateFileWriter } from './file-writer.js';
import { planKey, savePlan } from './plans.js';

export interface RateImportOptions extends ImportOptions {
  payer?: string;
  plan?: string;
}

export interface EditionSummary extends FileCounts {
  planId: string;
  payer: string;
  plan: string;
  files: string[];
  /** Distinct NPIs that have a price. */
  providers: number;
  /** Whether the plan had an earlier edition. */
  replaced: boolean;
}

export interface RateImport extends ImportFindings {
  editions: EditionSummary[];
}

interface LoadedFile extends FileCounts {
  id: number;
  path: string;
  payer: string;
  name: string;
  statedPlanId: string | null;
}

const FILE_TABLES = ['rate_items', 'rate_terms', 'rate_prices', 'rate_set_groups', 'rate_group_members'];

async function loadFile(
  load: BulkLoad,
  path: string,
  options: RateImportOptions,
  findings: Findings,
): Promise<LoadedFile> {
  const writer = await RateFileWriter.begin(load, basename(path));
  const header = await readRateFile(fileBytes(path, options.onBytes), writer, findings);
  const payer = options.payer ?? header.payer;
  const name = options.plan ?? header.plan ?? planNameFromFile(basename(path));
  if (!payer) throw badInput('it has no reporting_entity_name. Name the payer with --payer.');
  if (!name) throw badInput('it has no plan_name, and its file name gives none. Name the plan with --plan.');
  const counts = await writer.finish(findings);
  const statedPlanId = optionalText('plan_id', header.planId);
  await sql`
    update rate_files set published_on = ${header.publishedOn}, stated_plan_id = ${statedPlanId}
    where id = ${writer.fileId}
  `.execute(load.db);
  return {
    ...counts,
    id: writer.fileId,
    path,
    payer: requiredText('reporting_entity_name', payer),
    name: requiredText('plan_name', name),
    statedPlanId,
  };
}

async function countProviders(db: Db, fileIds: number[]): Promise<number> {
  // The planner has no statistics on files this new, and would take them for one row each.
  await sql`set local enable_nestloop = off`.execute(db);
  const { count } = await oneRow(
    db,
    sql<{ count: string }>`
      select count(distinct npi) from rate_group_members
      where file_id = any(${fileIds})
        and (file_id, group_no) in (select file_id, group_no from rate_set_groups where file_id = any(${fileIds}))`,
  );
  await sql`set local enable_nestloop = on`.execute(db);
  return Number(count);
}

/** Swaps the files of a plan's edition. Readers see the earlier ones until the transaction commits. */
async function publishEdition(
  db: Db,
  files: [LoadedFile, ...LoadedFile[]],
  synthetic: boolean,
  warnings: string[],
): Promise<EditionSummary> {
  const paths = files.map(({ path }) => path);
  const total = (count: keyof FileCounts) => files.reduce((sum, file) => sum + file[count], 0);
  if (total('items') === 0) throw badInput(`${paths.join(', ')}: it is empty: no item has a usable price.`);

  const plan = await savePlan(db, files[0].payer, files[0].name);
  const label = `${plan.payer} / ${plan.name}`;
  const edition = await oneRow(
    db,
    sql<{ id: number }>`
      insert into rate_editions (plan_id, source, synthetic, imported_at)
      values (${plan.id}, 'RATE_FILE', ${synthetic}, now())
      on conflict (plan_id, source) do update set synthetic = excluded.synthetic, imported_at = now()
      returning id`,
  );
  const { rows: earlier } = await sql<{ id: number; statedPlanId: string | null; hadPrices: boolean }>`
    delete from rate_files f where edition_id = ${edition.id}
    returning id, stated_plan_id, exists (select from rate_prices where file_id = f.id) as had_prices
  `.execute(db);

  if (total('prices') === 0) {
    if (earlier.some(({ hadPrices }) => hadPrices)) {
      throw badInput(
        `${paths.join(', ')}: no price in it reaches an NPI, so it would only erase the rates of ${label}.`,
      );
    }
    warnings.push(`${label} has no rates: none of its prices reaches an NPI.`);
  }
  if (unique([...earlier, ...files].map(({ statedPlanId }) => statedPlanId).filter(present)).length > 1) {
    warnings.push(`The files of ${label} differ in plan_id. If they are different plans, name each with --plan.`);
  }

  const fileIds = files.map(({ id }) => id);
  for (const table of FILE_TABLES) {
    await sql`delete from ${sql.table(table)} where file_id = any(${earlier.map(({ id }) => id)})`.execute(db);
  }
  await sql`update rate_files set edition_id = ${edition.id} where id = any(${fileIds})`.execute(db);
  return {
    planId: String(plan.id),
    payer: plan.payer,
    plan: plan.name,
    files: paths,
    items: total('items'),
    prices: total('prices'),
    providers: await countProviders(db, fileIds),
    replaced: earlier.length > 0,
  };
}

/** Imports Transparency in Coverage files, all or nothing. The files of one payer and plan are one edition. */
export function importRates(database: Database, paths: string[], options: RateImportOptions): Promise<RateImport> {
  optionalText('--payer', options.payer);
  optionalText('--plan', options.plan);
  return bulkLoad(database, ['plans', 'rate_editions', 'rate_files', ...FILE_TABLES], async (load) => {
    const findings = { skipped: new Tally(), doubts: new Tally() };
    const files: LoadedFile[] = [];
    for (const path of unique(paths)) files.push(await reading(path, () => loadFile(load, path, options, findings)));

    const warnings = findings.doubts.list().map(({ reason, count }) => `${reason}: ${count}`);
    const editions: EditionSummary[] = [];
    const byPlan = groupBy(files, (file) => JSON.stringify(planKey(file)));
    // A fixed order, so that two imports cannot each hold a plan that the other waits for.
    for (const [, planFiles] of [...byPlan].sort(([a], [b]) => (a < b ? -1 : 1))) {
      editions.push(await publishEdition(load.db, planFiles, options.synthetic ?? false, warnings));
    }
    return { editions, skipped: findings.skipped.list(), warnings };
  });
}
