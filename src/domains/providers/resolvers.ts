import type { Resolvers } from '../generated.js';

export const providerResolvers: Resolvers = {
  Query: {
    provider: (_, { npi }, { providers }) => providers.byNpi(npi),
    providers: (_, { filter, ...page }, { providers }) => providers.search(filter, page),
  },
  Provider: {
    primaryTaxonomy: ({ primaryTaxonomy }) => (primaryTaxonomy ? { code: primaryTaxonomy } : null),
    taxonomies: ({ taxonomies = [] }) => taxonomies.map((code) => ({ code })),
  },
  ProviderConnection: {
    // The only source is the database, whose failure fails the field.
    gaps: () => [],
  },
};
