import type { Resolvers } from '../generated.js';

export const auditResolvers: Resolvers = {
  Query: {
    auditLog: (_, { filter, ...page }, { audit }) => audit.list(filter ?? {}, page),
  },
};
