import type { Resolvers } from '../generated.js';

export const codeResolvers: Resolvers = {
  Query: {
    billingCode: (_, { code, system }, { codes }) => codes.named(code, system),
  },
  BillingCode: {
    description: (code, _, { codes }) => codes.description(code),
  },
};
