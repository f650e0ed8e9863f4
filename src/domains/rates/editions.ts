import { basename } from 'node:path';
import { sql } from 'kysely';
import type { Day } from '../../model/dates.js';
import { badInput } from '../../model/errors.js';
import { present, unique } from '../../model/lists.js';
import { type Db, oneRow } from '../../platform/database/database.js';
import { statedPartCount } from '../../sources/rate-file/plan-name.js';
import type { FileCounts } from './file-writer.js';
import { savePlan } from './plans.js';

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

interface StoredFile {
  id: number;
  publishedOn: Day | null;
  /** The kind of id and the id, such as "ein 123456789". */
  statedPlanId: string | null;
}

export interface LoadedFile extends StoredFile, FileCounts {
  path: string;
  payer: string;
  name: string;
  /** The user named the plan, and so has decided what belongs to it. */
  namedByUser: boolean;
}

export const FILE_TABLES = ['rate_items', 'rate_terms', 'rate_prices', 'rate_set_groups', 'rate_group_members'];
export const RATE_TABLES = ['plans', 'rate_editions', 'rate_files', ...FILE_TABLES];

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

function planIdsOf(files: StoredFile[]): string[] {
  return unique(files.map(({ statedPlanId }) => statedPlanId).filter(present));
}

/** Employers' plans often share a name. Only their EINs tell them apart. */
function isAnotherEmployer(files: StoredFile[], earlier: StoredFile[]): boolean {
  const [now = [], before = []] = [files, earlier].map((some) => planIdsOf(some).filter((id) => id.startsWith('ein ')));
  return now.length > 0 && before.length > 0 && !now.some((id) => before.includes(id));
}

function doubtsAbout(files: LoadedFile[], earlier: StoredFile[]): string[] {
  const datesOf = (some: StoredFile[]) => some.flatMap(({ publishedOn }) => publishedOn ?? []).sort();
  const [latest, latestBefore] = [datesOf(files).at(-1), datesOf(earlier).at(-1)];
  const months = unique(datesOf(files).map((day) => day.slice(0, 7)));
  const parts = Math.max(...files.map(({ path }) => statedPartCount(basename(path))));
  return [
    files.every(({ prices }) => prices === 0) && 'has no rates: none of its prices reaches an NPI.',
    files.length < parts &&
      `has ${files.length} of the ${parts} parts that its file names state. Give all in one command.`,
    months.length > 1 && `mixes files of ${months.join(' and ')}, so old and new prices stand side by side.`,
    latest &&
      latestBefore &&
      latest < latestBefore &&
      `is of ${latest}, and replaces a newer edition of ${latestBefore}.`,
    planIdsOf([...earlier, ...files]).length > 1 &&
      'has files that differ in plan_id. If they are different plans, use --plan.',
  ].filter((doubt) => typeof doubt === 'string');
}

/** Swaps the files of a plan's edition. Readers see the earlier ones until the transaction commits. */
export async function publishEdition(
  db: Db,
  files: [LoadedFile, ...LoadedFile[]],
  synthetic: boolean,
): Promise<{ edition: EditionSummary; warnings: string[] }> {
  const paths = files.map(({ path }) => path);
  const total = (count: keyof FileCounts) => files.reduce((sum, file) => sum + file[count], 0);
  const plan = await savePlan(db, files[0].payer, files[0].name);
  const label = `${plan.payer} / ${plan.name}`;
  const edition = await oneRow(
    db,
    sql<{ id: number }>`
      insert into rate_editions (plan_id, source, synthetic, imported_at)
      values (${plan.id}, 'RATE_FILE', ${synthetic}, now())
      on conflict (plan_id, source) where source = 'RATE_FILE'
      do update set synthetic = excluded.synthetic, imported_at = now()
      returning id`,
  );
  const { rows: earlier } = await sql<StoredFile & { hadPrices: boolean }>`
    delete from rate_files f where edition_id = ${edition.id}
    returning id, published_on, stated_plan_id, exists (select from rate_prices where file_id = f.id) as had_prices
  `.execute(db);
  if (total('prices') === 0 && earlier.some(({ hadPrices }) => hadPrices)) {
    throw badInput(`${paths.join(', ')}: no price in it reaches an NPI, so it would only erase the rates of ${label}.`);
  }
  if (!files[0].namedByUser && isAnotherEmployer(files, earlier)) {
    throw badInput(`${paths.join(', ')}: its plan_id is not that of the stored ${label}. Name the plan with --plan.`);
  }

  const fileIds = files.map(({ id }) => id);
  for (const table of FILE_TABLES) {
    await sql`delete from ${sql.table(table)} where file_id = any(${earlier.map(({ id }) => id)})`.execute(db);
  }
  await sql`update rate_files set edition_id = ${edition.id} where id = any(${fileIds})`.execute(db);
  const summary = {
    planId: String(plan.id),
    payer: plan.payer,
    plan: plan.name,
    files: paths,
    items: total('items'),
    prices: total('prices'),
    providers: await countProviders(db, fileIds),
    replaced: earlier.length > 0,
  };
  return { edition: summary, warnings: doubtsAbout(files, earlier).map((doubt) => `${label} ${doubt}`) };
}
