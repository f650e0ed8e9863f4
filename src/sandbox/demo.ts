import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importEligibilityFiles } from '../domains/eligibility/import.js';
import { importPolicies } from '../domains/policies/import.js';
import { importProviders } from '../domains/providers/import.js';
import { importRates } from '../domains/rates/import.js';
import type { Platform } from '../platform/platform.js';
import { demoFiles } from './demo-data.js';

export const DEMO_TENANT = 'demo';
export const DEMO_CHANGE_SECONDS = 15;

export const DEMO_QUERY = `# All of this data is synthetic.
query ($response: ID!) {
  provider(npi: "9000000015") {
    name
    primaryTaxonomy { code }
    rates(filter: { codes: ["70553"] }) {
      nodes {
        amount
        plan { payer }
        code {
          policies(state: "CA") { nodes { id title } }
        }
      }
    }
  }
  coverageEligibilityResponse(id: $response) {
    coverageStatus
    benefits {
      deductible { remaining { value } }
      outOfPocket { remaining { value } }
      coinsurancePercent { value }
    }
  }
}
`;

/** Writes the synthetic files and loads them as a user's would be. Returns the eligibility response's id. */
export async function loadDemoData(platform: Platform): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'payergraph-demo-'));
  const options = { synthetic: true };
  try {
    for (const [name, content] of Object.entries(demoFiles())) await writeFile(join(folder, name), content);
    await importProviders(platform.database, [join(folder, 'synthetic-providers.csv')], options);
    await importRates(platform.database, [join(folder, 'synthetic-rates.json')], options);
    await importPolicies(platform.database, [folder], options);
    const { responses } = await importEligibilityFiles(platform, DEMO_TENANT, [join(folder, 'synthetic.271')], options);
    if (!responses[0]) throw new Error("The demo's 271 gave no response.");
    return responses[0].id;
  } finally {
    await rm(folder, { recursive: true });
  }
}
