import { readdirSync, readFileSync } from 'node:fs';
import { makeExecutableSchema } from '@graphql-tools/schema';
import type { GraphQLSchema } from 'graphql';
import { authorizationResolvers } from '../domains/authorizations/resolvers.js';
import { codeResolvers } from '../domains/codes/resolvers.js';
import { coverageResolvers } from '../domains/coverage/resolvers.js';
import { eligibilityResolvers } from '../domains/eligibility/resolvers.js';
import { estimateResolvers } from '../domains/estimates/resolvers.js';
import { jobResolvers } from '../domains/jobs/resolvers.js';
import { payerResolvers } from '../domains/payers/resolvers.js';
import { policyResolvers } from '../domains/policies/resolvers.js';
import { policyChangeResolvers } from '../domains/policy-changes/resolvers.js';
import { providerResolvers } from '../domains/providers/resolvers.js';
import { rateResolvers } from '../domains/rates/resolvers.js';
import { rateSearchResolvers } from '../domains/rates/search/resolvers.js';
import { sourceResolvers } from '../domains/sources/resolvers.js';
import { verificationResolvers } from '../domains/verification/resolvers.js';
import { verifyTreatmentAccountResolvers } from '../domains/verifytreatment-account/resolvers.js';
import { verityAccountResolvers } from '../domains/verity-account/resolvers.js';
import { vobResolvers } from '../domains/vobs/resolvers.js';
import { zuubAccountResolvers } from '../domains/zuub-account/resolvers.js';
import { scalars } from './scalars.js';

const SDL_FOLDER = new URL('../../schema/', import.meta.url);

export function buildSchema(): GraphQLSchema {
  const files = readdirSync(SDL_FOLDER).filter((name) => name.endsWith('.graphql'));
  return makeExecutableSchema({
    typeDefs: files.sort().map((name) => readFileSync(new URL(name, SDL_FOLDER), 'utf8')),
    resolvers: [
      scalars,
      providerResolvers,
      codeResolvers,
      rateResolvers,
      rateSearchResolvers,
      policyResolvers,
      policyChangeResolvers,
      coverageResolvers,
      authorizationResolvers,
      verityAccountResolvers,
      eligibilityResolvers,
      verificationResolvers,
      vobResolvers,
      estimateResolvers,
      payerResolvers,
      verifyTreatmentAccountResolvers,
      zuubAccountResolvers,
      jobResolvers,
      sourceResolvers,
    ],
  });
}
