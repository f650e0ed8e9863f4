import { basename } from 'node:path';
import { sql } from 'kysely';
import { badInput } from '../../model/errors.js';
import { groupBy, unique } from '../../model/lists.js';
import { type BulkLoad, bulkLoad } from '../../platform/database/bulk.js';
import type { Database } from '../../platform/database/database.js';
import { fileBytes, reading } from '../../platform/files/input.js';
import { Tally } from '../../platform/files/tally.js';
import { planNameFromFile } from '../../sources/rate-file/plan-name.js';
import { type Findings, readRateFile } from '../../sources/rate-file/read.js';
import { optionalText, requiredText } from '../arguments.js';
import type { ImportFindings, ImportOptions } from '../importing.js';
import { type EditionSummary, type LoadedFile, publishEdition, RATE_TABLES } from './editions.js';
import { RateFileWriter } from './file-writer.js';
import { planKey } from './plans.js';

export interface RateImportOptions extends ImportOptions {
  payer?: string;
  plan?: string;
}

export interface RateImport extends ImportFindings {
  editions: EditionSummary[];
}

async function loadFile(
  load: BulkLoad,
  path: string,
  options: RateImportOptions,
  findings: Findings,
): Promise<LoadedFile> {
  const writer = await RateFileWriter.begin(load, basename(path));
  const header = await readRateFile(fileBytes(path, options.onBytes), writer, findings);
  const payer = options.payer ?? header.payer;
  // Every pipe is called stdin or the like.
  const name = options.plan ?? header.plan ?? (/^\/(dev|proc)\//.test(path) ? null : planNameFromFile(basename(path)));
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
    namedByUser: options.plan !== undefined,
    publishedOn: header.publishedOn,
    statedPlanId,
  };
}

function nothingToStore(files: LoadedFile[], { skipped }: Findings): Error {
  const reasons = skipped.list().map(({ reason, count }) => `${reason}: ${count}`);
  const cause =
    reasons.length > 0
      ? `no item has a usable price. Skipped ${reasons.join('; ')}`
      : 'it is empty: "in_network" has no items';
  return badInput(`${files.map(({ path }) => path).join(', ')}: ${cause}.`);
}

/** Imports Transparency in Coverage files, all or nothing. The files of one payer and plan are one edition. */
export function importRates(database: Database, paths: string[], options: RateImportOptions): Promise<RateImport> {
  optionalText('--payer', options.payer);
  optionalText('--plan', options.plan);
  return bulkLoad(database, RATE_TABLES, async (load) => {
    const findings = { skipped: new Tally(), doubts: new Tally() };
    const files: LoadedFile[] = [];
    for (const path of unique(paths)) files.push(await reading(path, () => loadFile(load, path, options, findings)));

    const warnings = findings.doubts.list().map(({ reason, count }) => `${reason}: ${count}`);
    const editions: EditionSummary[] = [];
    const byPlan = groupBy(files, (file) => JSON.stringify(planKey(file)));
    // A fixed order, so that two imports cannot each hold a plan that the other waits for.
    for (const [, planFiles] of [...byPlan].sort(([a], [b]) => (a < b ? -1 : 1))) {
      if (planFiles.every(({ items }) => items === 0)) throw nothingToStore(planFiles, findings);
      const published = await publishEdition(load.db, planFiles, options.synthetic ?? false);
      editions.push(published.edition);
      warnings.push(...published.warnings);
    }
    return { editions, skipped: findings.skipped.list(), warnings };
  });
}
