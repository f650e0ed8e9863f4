import { afterAll, beforeAll, beforeEach, expect, vi } from 'vitest';
import { startSandbox } from '../../src/sandbox/vendors/sandbox.js';
import { useGateway } from './gateway.js';

/** A five-second poll takes 100 ms. */
export const SPEED = 50;

export function eventually(check) {
  return vi.waitFor(check, { timeout: 80_000, interval: 20 });
}

/** A gateway over the sandbox. Each test starts with a new cache and a sandbox as it was at first. */
export function useVendors(settings = {}) {
  const vendors = {};
  beforeAll(async () => {
    Object.assign(vendors, await startSandbox({ speed: SPEED, tenant: 'clinic' }));
  });
  afterAll(() => vendors.stop());
  // The feed is left alone unless a test asks, so that its calls are not counted.
  const env = () => ({ ...vendors.settings, SANDBOX_SPEED: String(SPEED), VERITY_POLL_SECONDS: '86400', ...settings });
  const gateway = useGateway(env);
  beforeEach(async () => {
    await gateway.stop();
    await gateway.sql('truncate jobs, policy_feeds, secrets cascade');
    vendors.reset();
    await gateway.restart();
  });
  return { gateway, vendors, env: () => ({ ...gateway.env, ...env() }) };
}

const JOB = `query ($id: ID!) { job(id: $id) { id status progress warnings error { code message } finishedAt } }`;

/** The job, once it has ended. */
export function ended(gateway, id, key) {
  return eventually(async () => {
    const { job } = await gateway.query(JOB, { id }, key);
    expect(job.finishedAt).not.toBeNull();
    return job;
  });
}

export const START_SEARCH = `mutation ($input: RateSearchInput!) { startRateSearch(input: $input) { id status warnings } }`;
export const PPO = { payer: 'Synthetic Health', plan: 'Synthetic PPO' };

export function searchInput(input = {}) {
  return { input: { npis: ['9000000015'], codes: ['99213'], feeSchedules: [PPO], ...input } };
}

export async function startSearch(gateway, input, key) {
  return (await gateway.query(START_SEARCH, searchInput(input), key)).startRateSearch;
}

export async function search(gateway, input, key) {
  return ended(gateway, (await startSearch(gateway, input, key)).id, key);
}

export function numbered(count, first) {
  return Array.from({ length: count }, (_, index) => String(first + index));
}

export function clearRates(gateway) {
  return gateway.sql(
    'truncate plans, rate_items, rate_terms, rate_prices, rate_set_groups, rate_group_members cascade',
  );
}
