import type { CodegenConfig } from '@graphql-codegen/cli';

const config: CodegenConfig = {
  schema: 'schema/*.graphql',
  generates: {
    'src/domains/generated.ts': {
      plugins: ['typescript', 'typescript-resolvers'],
      // The plugins' helper types use `any`, which would let a scalar's serializer return anything.
      hooks: { beforeOneFileWrite: (_: string, content: string) => content.replace(/\bany\b/g, 'unknown') },
      config: {
        contextType: './context.js#Context',
        useTypeImports: true,
        enumsAsTypes: true,
        disableDescriptions: true,
        skipTypename: true,
        strictScalars: true,
        scalars: {
          ID: { input: 'string', output: 'string | number' },
          Date: 'string',
          DateTime: { input: 'Date', output: 'Date | string' },
          FhirDateTime: 'string',
          SafeInt: 'number',
          JSON: 'unknown',
          NPI: 'string',
          Decimal: { input: 'string', output: 'string | number' },
        },
        mapperTypeSuffix: 'Model',
        mappers: {
          Provider: '../model/providers.js#Provider',
          ProviderConnection: './providers/service.js#ProviderConnection',
          BillingCode: '../model/codes.js#BillingCode',
          Rate: './rates/listing.js#Rate',
          RateConnection: './rates/service.js#RateConnection',
          Policy: './policies/details.js#Policy',
          PolicyMention: '../sources/verity/policy-shapes.js#PolicyMention',
          PolicyChange: './policy-changes/service.js#SourcedChange',
          PriorAuthorization: './authorizations/service.js#PriorAuthorization',
          AuthorizationResearch: './authorizations/service.js#AuthorizationResearch',
          Provenance: '../model/provenance.js#Provenance',
          Job: '../platform/jobs/job.js#Job',
          JobEvent: './jobs/service.js#JobEvent',
          RateSearchResult: './rates/search/service.js#RateSearchResult',
          KeeperPayer: '../sources/keeper/client.js#KeeperPayer',
          PolicyConnection: './policies/service.js#PolicyConnection',
          CoverageEligibilityResponse: './eligibility/service.js#EligibilityResponse',
          VerificationReport: './verification/service.js#Report',
          VOB: './vobs/store.js#Vob',
          VOBConnection: './vobs/listing.js#VobConnection',
          VOBRevision: './vobs/revisions.js#Revision',
          VOBCheck: './vobs/checks/store.js#Check',
          VOBVerificationResult: './vobs/checks/service.js#VerificationResult',
          VOBSchedule: './vobs/schedules/store.js#Schedule',
          VOBCoverageEvent: './vobs/watching.js#CoverageEvent',
          BenefitSummary: '../model/eligibility/benefits.js#BenefitSummary',
          BenefitRow: '../model/eligibility/answer.js#BenefitRow',
        },
      },
    },
  },
};

export default config;
