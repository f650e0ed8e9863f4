import request from 'supertest';
import { beforeEach } from 'vitest';
import { pagesOf } from './pdf.js';
import { ended, useVendors } from './vendors.js';

export const ZUUB_SECRET = 'a-zuub-secret-for-the-tests';
export const PAT = { firstName: 'Pat', lastName: 'Synthetic', dateOfBirth: '1980-01-02', memberId: 'SYN0001' };
export const PORTAL = { clinicId: 'clinic-1', portalId: 'portal-1' };

export const CREATE =
  'mutation ($input: VOBInput!, $verify: Boolean) { vob: createVOB(input: $input, verify: $verify) { id version pendingJob { id } } }';
export const UPDATE = `mutation ($id: ID!, $version: Int!, $input: VOBChangesInput!, $verify: Boolean) {
  vob: updateVOB(id: $id, version: $version, input: $input, verify: $verify) { id version pendingJob { id } } }`;
export const CHECK = (fields) =>
  `mutation ($input: EligibilityInput!) { response: checkEligibility(input: $input) { ${fields} } }`;

/** A gateway over the sandbox, with no VOB at the start of each test. */
export function useVobs(settings = {}) {
  const { gateway, vendors, env } = useVendors({ ZUUB_WEBHOOK_SECRET: ZUUB_SECRET, ...settings });
  const pointWebhook = () => vendors.zuub.configure({ webhookUrl: `${gateway.url()}/webhooks/zuub/${ZUUB_SECRET}` });
  beforeEach(async () => {
    await gateway.sql(
      'delete from vobs; delete from vendor_records; delete from vendor_deliveries; delete from vob_schedules; delete from eligibility_responses; delete from expected_records; delete from eligibility_keys; delete from vob_keys',
    );
    pointWebhook();
  });

  const vobs = {
    pointWebhook,
    /** Only stores it. */
    save: async (input = {}, key) =>
      (await gateway.query(CREATE, { input: { patient: PAT, payerId: 'SYNTH', ...input }, verify: false }, key)).vob.id,
    /** Stores it, and waits for its verification. */
    async create(input = {}, key) {
      const { vob } = await gateway.query(CREATE, { input: { patient: PAT, payerId: 'SYNTH', ...input } }, key);
      return { id: vob.id, job: await ended(gateway, vob.pendingJob.id, key) };
    },
    start: async (id) =>
      (await gateway.query('mutation ($id: ID!) { verifyVOB(id: $id) { id } }', { id })).verifyVOB.id,
    verify: async (id) => ended(gateway, await vobs.start(id)),
    read: async (id, fields, key) =>
      (await gateway.query(`query ($id: ID!) { vob(id: $id) { ${fields} } }`, { id }, key)).vob,
    update: async (id, version, input, verify) => (await gateway.query(UPDATE, { id, version, input, verify })).vob,
    resultOf: async (id, fields) =>
      (await gateway.query(`{ job(id: "${id}") { result { ... on VOBVerificationResult { ${fields} } } } }`)).job
        .result,
    async pull(key) {
      const { id } = (await gateway.query('mutation { pullVerifyTreatmentVOBs { id } }', {}, key))
        .pullVerifyTreatmentVOBs;
      await ended(gateway, id, key);
      const counts = `{ job(id: "${id}") { result { ... on VOBPullResult { created updated unchanged skipped } } } }`;
      return (await gateway.query(counts, {}, key)).job.result;
    },
    async pdfText(id) {
      const { url } = (await gateway.query(`mutation { exportVOB(id: "${id}") { url } }`)).exportVOB;
      return pagesOf((await vobs.download(url)).body).join(' ');
    },
    upload: (body, query = '', key = gateway.token()) =>
      request(gateway.url()).post(`/files${query}`).auth(key, { type: 'bearer' }).type('text/csv').send(body),
    download: (url, key = gateway.token()) =>
      request(gateway.url()).get(url).auth(key, { type: 'bearer' }).buffer(true),
  };
  return { gateway, vendors, env, vobs };
}

/** A roster of synthetic clients, whose member ids are M0, M1 and so on. */
export function roster(count) {
  const rows = Array.from({ length: count }, (_, index) => `Pat,Synthetic ${index},01/02/1980,M${index},SYNTH,client`);
  return ['first_name,last_name,date_of_birth,member_id,payer_id,client_type', ...rows].join('\n');
}
