import { CONTRACT, coverageExport } from '../../src/sandbox/coverage-export.js';

export const IMAGING = {
  number: 99001,
  title: 'Imported imaging',
  contracts: [CONTRACT.west],
  html: '<p>Scans.</p>',
  articles: [99101],
};
export const BILLING = {
  number: 99101,
  title: 'Imported billing',
  contracts: [CONTRACT.west],
  lcds: [99001],
  codes: ['70553'],
  covered: ['G43.909'],
};

let exports = 0;

export function importExport(gateway, { lcds = [IMAGING], articles = [BILLING] } = {}) {
  const folder = `export-${++exports}`;
  for (const [name, content] of Object.entries(coverageExport({ lcds, articles, ncds: [] })))
    if (!name.startsWith('ncd')) gateway.files.write(`${folder}/${name}`, content);
  return gateway.importPolicies(`${gateway.files.path}/${folder}`);
}

/** One price of 70553, for each of the NPIs. */
export function importScanRates(gateway, npis) {
  const price = { negotiated_type: 'negotiated', negotiated_rate: 500, billing_class: 'professional' };
  const negotiated_rates = [{ provider_groups: [{ npi: npis.map(Number) }], negotiated_prices: [price] }];
  const in_network = [
    { negotiation_arrangement: 'ffs', billing_code_type: 'CPT', billing_code: '70553', negotiated_rates },
  ];
  return gateway.importRates([
    gateway.files.write('rates.json', { reporting_entity_name: 'Payer', plan_name: 'Plan', in_network }),
  ]);
}
