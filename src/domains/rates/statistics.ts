import { type RawBuilder, sql } from 'kysely';
import { PAYER_SPECIFIC_SYSTEMS } from '../../model/codes.js';
import { today } from '../../model/dates.js';
import type { Decimal } from '../../model/decimal.js';
import { present } from '../../model/lists.js';
import { PER_SERVICE_KINDS } from '../../model/rates.js';
import { type Db, oneRow } from '../../platform/database/database.js';
import { allOf } from '../sql.js';
import { ITEMS, itemConditions, JOIN_PRICES, type PriceCriteria, SET_MEMBERS, termConditions } from './criteria.js';

type Percentile = 'min' | 'p25' | 'median' | 'p75' | 'max';

export interface RateSummary extends Record<Percentile, Decimal | null> {
  count: number;
  excluded: number;
  providerCount: number;
  notes: string[];
}

/**
 * `prices` has each distinct price with the provider sets that get it, and `members` the providers of each distinct
 * combination of sets. There are few combinations, so rates are counted without ever being listed.
 */
function matching(npis: readonly string[] | null, criteria: PriceCriteria): RawBuilder<unknown> {
  const setId = sql`(p.file_id::bigint << 32) + p.set_no`;
  return sql`
    with prices as materialized (
      select e.plan_id, e.source, e.synthetic, i.system, i.code, i.severity, p.amount, t.billing_class, t.modifiers, t.expires_on,
        i.arrangement = 'FEE_FOR_SERVICE' and t.kind = any(${PER_SERVICE_KINDS})
          and bool_and(f.candidate_schedules is null) as per_service,
        array_agg(distinct ${setId} order by ${setId}) as sets
      from ${ITEMS} ${JOIN_PRICES}
      where ${allOf(
        itemConditions(criteria),
        termConditions(criteria),
        npis &&
          sql`(p.file_id, p.set_no) in (select g.file_id, g.set_no from ${SET_MEMBERS} where m.npi = any(${npis}))`,
      )}
      group by e.id, i.code, i.system, p.amount, i.variant, p.terms_id,
        i.arrangement, i.severity, t.kind, t.billing_class, t.modifiers, t.expires_on
    ),
    combinations as materialized (select row_number() over () as id, sets from (select distinct sets from prices) d),
    members as (
      select c.id, x.npi from combinations c
      cross join lateral (
        select distinct m.npi from unnest(c.sets) set_id
        join (${SET_MEMBERS}) on (g.file_id, g.set_no) = ((set_id >> 32)::integer, (set_id & 4294967295)::integer)
        where ${allOf(npis && sql`m.npi = any(${npis})`)}
      ) x
    ),
    weighted as (
      select prices.*, id as combination, rates
      from prices join combinations using (sets) join (select id, count(*) as rates from members group by id) n using (id)
    )`;
}

export async function countRates(db: Db, npis: readonly string[] | null, criteria: PriceCriteria): Promise<number> {
  const statement = sql<{
    count: string;
  }>`${matching(npis, criteria)} select coalesce(sum(rates), 0) as count from weighted`;
  return Number((await oneRow(db, statement)).count);
}

/** Each provider's own count, in one statement. */
export async function countRatesByProvider(
  db: Db,
  npis: readonly string[],
  criteria: PriceCriteria,
): Promise<Map<string, number>> {
  const { rows } = await sql<{ npi: string; count: string }>`
    ${matching(npis, criteria)}
    select lpad(npi::text, 10, '0') as npi, sum(prices) as count
    from (select sets, count(*) as prices from prices group by sets) n join combinations using (sets) join members using (id)
    group by npi
  `.execute(db);
  return new Map(rows.map(({ npi, count }) => [npi, Number(count)]));
}

/** Linear interpolation between the two nearest ranks, in exact arithmetic. */
function percentile(fraction: number): RawBuilder<unknown> {
  const rank = sql`((select max(reached) - 1 from ranked) * ${fraction}::numeric)`;
  const at = (position: RawBuilder<unknown>) => sql`(select min(amount) from ranked where reached > ${position})`;
  return sql`${at(sql`floor(${rank})`)} * (1 - ${rank} % 1) + ${at(sql`ceil(${rank})`)} * (${rank} % 1)`;
}

type Counts =
  | 'count'
  | 'matched'
  | 'providers'
  | 'codes'
  | 'classes'
  | 'modifiers'
  | 'severities'
  | 'expired'
  | 'zeros'
  | 'sources'
  | 'synthetic';

export async function summarizeRates(db: Db, npis: string[] | null, criteria: PriceCriteria): Promise<RateSummary> {
  const {
    count,
    matched,
    providers,
    codes,
    classes,
    modifiers,
    severities,
    expired,
    zeros,
    sources,
    synthetic,
    ...percentiles
  } = await oneRow(
    db,
    sql<Record<Counts, string> & Record<Percentile, Decimal | null>>`
      ${matching(npis, criteria)},
      counted as (
        select * from weighted
        where per_service and code <> 'CSTM-00' and (not synthetic or (select bool_and(synthetic) from prices))
          and (system <> all(${PAYER_SPECIFIC_SYSTEMS}) or (select count(distinct plan_id) from prices) = 1)
      ),
      ranked as (select amount, sum(sum(rates)) over (order by amount) as reached from counted group by amount)
      select coalesce(sum(rates), 0) as count,
        (select coalesce(sum(rates), 0) from weighted) as matched,
        (select count(distinct npi) from members where id in (select combination from counted)) as providers,
        count(distinct system || code) as codes,
        count(distinct billing_class) filter (where billing_class <> 'BOTH') as classes,
        count(distinct modifiers) as modifiers,
        count(distinct severity) as severities,
        count(distinct source) as sources,
        count(*) filter (where synthetic) as synthetic,
        coalesce(sum(rates) filter (where expires_on < ${today()}), 0) as expired,
        coalesce(sum(rates) filter (where amount = 0), 0) as zeros,
        min(amount), ${percentile(0.25)} as p25, ${percentile(0.5)} as median, ${percentile(0.75)} as p75, max(amount)
      from counted`,
  );
  return {
    ...percentiles,
    count: Number(count),
    excluded: Number(matched) - Number(count),
    providerCount: Number(providers),
    notes: [
      Number(codes) > 1 ? `Pools ${codes} codes. Narrow it with codes and codeSystem.` : null,
      Number(classes) > 1 ? 'Pools professional and institutional fees. Narrow it with billingClass.' : null,
      Number(modifiers) > 1 ? 'Pools prices with different modifiers. Narrow it with modifiers.' : null,
      Number(severities) > 1 ? 'Pools prices for different severities of illness.' : null,
      Number(sources) > 1
        ? "Pools payers' files and Keeper, which can both list a price. Narrow it with source."
        : null,
      Number(synthetic) > 0 ? 'These rates are synthetic.' : null,
      Number(expired) > 0 ? `Rates that have expired: ${expired}.` : null,
      Number(zeros) > 0 ? `Rates of 0, which is often a placeholder: ${zeros}.` : null,
    ].filter(present),
  };
}
