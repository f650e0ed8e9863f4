import type { Resolvers } from '../generated.js';
import { selectionOf } from '../selection.js';
import { provenanceOf } from './service.js';

export const rateResolvers: Resolvers = {
  Query: {
    rates: (_, { filter, ...page }, { rates }) => rates.search(filter, page),
    rateSummary: (_, { filter }, { rates }) => rates.summary(filter),
    plans: (_, { search, ...page }, { rates }) => rates.plans(search, page),
  },
  Provider: {
    rates: ({ npi }, { filter, ...page }, { rates }) => rates.ofProvider(npi, filter, page),
  },
  RateConnection: {
    totalCount: (connection) => connection.count(),
  },
  Rate: {
    provider: ({ npi }, _, { providers }, info) => providers.byNpi(npi, selectionOf(info)),
    code: ({ system, code, description }) => ({ system, code, description }),
    plan: ({ planId, payer, planName }) => ({ id: planId, payer, name: planName }),
    // The unit of an unknown kind is unknown too, so it is offered as neither.
    amount: ({ kind, amount }) => (kind === 'PERCENTAGE' || kind === 'OTHER' ? null : amount),
    percentOfCharges: ({ kind, amount }) => (kind === 'PERCENTAGE' ? amount : null),
    statedValue: ({ amount }) => amount,
    provenance: provenanceOf,
  },
};
