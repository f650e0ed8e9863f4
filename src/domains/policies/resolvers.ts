import type { Resolvers } from '../generated.js';

export const policyResolvers: Resolvers = {
  Query: {
    policy: (_, { id }, { policies }) => policies.get(id),
    policies: (_, { filter, ...page }, { policies }) => policies.search(filter, page),
  },
  BillingCode: {
    policies: (code, { state, ...page }, { policies }) => policies.ofCode(code, state, page),
  },
  PolicyConnection: {
    // The only source is the database, whose failure fails the field.
    gaps: () => [],
  },
  Policy: {
    national: ({ type }) => type === 'NCD',
    related: (policy, _, { policies }) => policies.linked(policy, 'outgoing'),
    referencedBy: (policy, _, { policies }) => policies.linked(policy, 'incoming'),
    sections: (policy, _, { policies }) => policies.sections(policy),
    text: async (policy, _, { policies }) =>
      (await policies.sections(policy)).map(({ heading, text }) => `${heading}\n\n${text}`).join('\n\n') || null,
    codeGroups: (policy, { role, code }, { policies }) => policies.codeGroups(policy, role, code),
    codes: (policy, _, { policies }) => policies.codes(policy, 'PROCEDURE'),
    coveredDiagnoses: (policy, _, { policies }) => policies.codes(policy, 'COVERED_DIAGNOSIS'),
    nonCoveredDiagnoses: (policy, _, { policies }) => policies.codes(policy, 'NON_COVERED_DIAGNOSIS'),
    provenance: ({ sourceUrl, publishedOn, importedAt, synthetic }) => ({
      source: 'MEDICARE_FILE',
      detail: sourceUrl,
      publishedOn,
      retrievedAt: importedAt,
      synthetic,
    }),
  },
};
