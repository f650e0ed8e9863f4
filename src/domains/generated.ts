import type { GraphQLResolveInfo, GraphQLScalarType, GraphQLScalarTypeConfig } from 'graphql';
import type { Provider as ProviderModel } from '../model/providers.js';
import type { ProviderConnection as ProviderConnectionModel } from './providers/service.js';
import type { BillingCode as BillingCodeModel } from '../model/codes.js';
import type { Rate as RateModel } from './rates/listing.js';
import type { RateConnection as RateConnectionModel } from './rates/service.js';
import type { Policy as PolicyModel } from './policies/store.js';
import type { PolicyConnection as PolicyConnectionModel } from './policies/service.js';
import type { EligibilityResponse as EligibilityResponseModel } from './eligibility/service.js';
import type { BenefitSummary as BenefitSummaryModel } from '../model/eligibility/benefits.js';
import type { BenefitRow as BenefitRowModel } from '../model/eligibility/answer.js';
import type { Context } from './context.js';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type Omit<T, K extends keyof T> = Pick<T, Exclude<keyof T, K>>;
export type RequireFields<T, K extends keyof T> = Omit<T, K> & { [P in K]-?: NonNullable<T[P]> };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string | number; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  Date: { input: string; output: string; }
  DateTime: { input: Date; output: Date; }
  Decimal: { input: string; output: string | number; }
  FhirDateTime: { input: string; output: string; }
  JSON: { input: unknown; output: unknown; }
  NPI: { input: string; output: string; }
  SafeInt: { input: number; output: number; }
};

export type Accumulator = {
  met?: Maybe<Figure>;
  remaining?: Maybe<Figure>;
  total?: Maybe<Figure>;
};

export type Address = {
  city?: Maybe<Scalars['String']['output']>;
  lines: Array<Scalars['String']['output']>;
  postalCode?: Maybe<Scalars['String']['output']>;
  state?: Maybe<Scalars['String']['output']>;
};

export type Arrangement =
  | 'BUNDLE'
  | 'CAPITATION'
  | 'FEE_FOR_SERVICE'
  | 'OTHER';

export type BenefitKind =
  | 'ACTIVE'
  | 'CANNOT_PROCESS'
  | 'COINSURANCE'
  | 'CONTACT_OTHER'
  | 'COPAY'
  | 'DEDUCTIBLE'
  | 'INACTIVE'
  | 'INCLUDED'
  | 'LIMIT'
  | 'NOT_COVERED'
  | 'OTHER'
  | 'OTHER_PAYER'
  | 'OUT_OF_POCKET';

export type BenefitRow = {
  amount?: Maybe<Scalars['Decimal']['output']>;
  authorizationRequired?: Maybe<Scalars['Boolean']['output']>;
  code: Scalars['String']['output'];
  delivery: Array<Scalars['String']['output']>;
  insuranceType?: Maybe<Scalars['String']['output']>;
  kind: BenefitKind;
  level?: Maybe<Scalars['String']['output']>;
  messages: Array<Scalars['String']['output']>;
  networks: Array<Network>;
  percent?: Maybe<Scalars['Decimal']['output']>;
  periods?: Maybe<Array<DatePeriod>>;
  placesOfService: Array<Scalars['String']['output']>;
  plan?: Maybe<Scalars['String']['output']>;
  procedureCode?: Maybe<Scalars['String']['output']>;
  quantity?: Maybe<Scalars['Decimal']['output']>;
  quantityUnit?: Maybe<Scalars['String']['output']>;
  rejected: Scalars['Boolean']['output'];
  relatedParties: Array<Scalars['String']['output']>;
  serviceTypes: Array<Scalars['String']['output']>;
  timeQualifier?: Maybe<Scalars['String']['output']>;
};

export type BenefitSummary = {
  authorization: Requirement;
  coinsurancePercent?: Maybe<Figure>;
  copay?: Maybe<Figure>;
  covered?: Maybe<Scalars['Boolean']['output']>;
  deductible?: Maybe<Accumulator>;
  notes: Array<Scalars['String']['output']>;
  outOfPocket?: Maybe<Accumulator>;
  planMaximum?: Maybe<Accumulator>;
};


export type BenefitSummaryDeductibleArgs = {
  level?: InputMaybe<CoverageLevel>;
};


export type BenefitSummaryOutOfPocketArgs = {
  level?: InputMaybe<CoverageLevel>;
};

export type BillingClass =
  | 'BOTH'
  | 'INSTITUTIONAL'
  | 'PROFESSIONAL';

export type BillingCode = {
  code: Scalars['String']['output'];
  description?: Maybe<Scalars['String']['output']>;
  policies?: Maybe<PolicyConnection>;
  system: CodeSystem;
};


export type BillingCodePoliciesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  state?: InputMaybe<Scalars['String']['input']>;
};

export type CodeRole =
  | 'COVERED_DIAGNOSIS'
  | 'NON_COVERED_DIAGNOSIS'
  | 'PROCEDURE';

export type CodeSystem =
  | 'APC'
  | 'APR_DRG'
  | 'APS_DRG'
  | 'AP_DRG'
  | 'CDT'
  | 'CPT'
  | 'EAPG'
  | 'HCPCS'
  | 'HIPPS'
  | 'ICD10CM'
  | 'ICD10PCS'
  | 'LOCAL'
  | 'MS_DRG'
  | 'NDC'
  | 'OTHER'
  | 'REVENUE'
  | 'R_DRG'
  | 'S_DRG';

export type CodeableConcept = {
  coding?: Maybe<Array<Coding>>;
  extension?: Maybe<Array<Scalars['JSON']['output']>>;
  id?: Maybe<Scalars['String']['output']>;
  text?: Maybe<Scalars['String']['output']>;
};

export type Coding = {
  code?: Maybe<Scalars['String']['output']>;
  display?: Maybe<Scalars['String']['output']>;
  extension?: Maybe<Array<Scalars['JSON']['output']>>;
  id?: Maybe<Scalars['String']['output']>;
  system?: Maybe<Scalars['String']['output']>;
  userSelected?: Maybe<Scalars['Boolean']['output']>;
  version?: Maybe<Scalars['String']['output']>;
};

export type CoverageEligibilityResponse = {
  asOf?: Maybe<Scalars['Date']['output']>;
  authorization: Array<ItemAuthorization>;
  benefitRows: Array<BenefitRow>;
  benefits: BenefitSummary;
  contained?: Maybe<Array<Scalars['JSON']['output']>>;
  coverageStatus: CoverageStatus;
  coverageStatusReason: Scalars['String']['output'];
  created: Scalars['FhirDateTime']['output'];
  disposition?: Maybe<Scalars['String']['output']>;
  error?: Maybe<Array<EligibilityError>>;
  extension?: Maybe<Array<Scalars['JSON']['output']>>;
  form?: Maybe<CodeableConcept>;
  format: DocumentFormat;
  groupNumber?: Maybe<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
  identifier?: Maybe<Array<Identifier>>;
  implicitRules?: Maybe<Scalars['String']['output']>;
  insurance: Array<EligibilityInsurance>;
  insurer: Reference;
  language?: Maybe<Scalars['String']['output']>;
  member?: Maybe<Person>;
  meta?: Maybe<Scalars['JSON']['output']>;
  modifierExtension?: Maybe<Array<Scalars['JSON']['output']>>;
  outcome: Scalars['String']['output'];
  patient: Reference;
  payer: RespondingPayer;
  payerReply: Scalars['String']['output'];
  preAuthRef?: Maybe<Scalars['String']['output']>;
  provenance: Provenance;
  purpose: Array<Scalars['String']['output']>;
  rejections: Array<Rejection>;
  request: Reference;
  requestor?: Maybe<Reference>;
  resource: Scalars['JSON']['output'];
  servicedDate?: Maybe<Scalars['FhirDateTime']['output']>;
  servicedPeriod?: Maybe<Period>;
  status: Scalars['String']['output'];
  subscriber?: Maybe<Person>;
  text?: Maybe<Narrative>;
  warnings: Array<Scalars['String']['output']>;
};


export type CoverageEligibilityResponseBenefitsArgs = {
  date?: InputMaybe<Scalars['Date']['input']>;
  network?: InputMaybe<Network>;
  placeOfService?: InputMaybe<Scalars['String']['input']>;
  procedureCode?: InputMaybe<Scalars['String']['input']>;
  serviceType?: InputMaybe<Scalars['String']['input']>;
};


export type CoverageEligibilityResponseCoverageStatusArgs = {
  date?: InputMaybe<Scalars['Date']['input']>;
};


export type CoverageEligibilityResponseCoverageStatusReasonArgs = {
  date?: InputMaybe<Scalars['Date']['input']>;
};

export type CoverageLevel =
  | 'FAMILY'
  | 'INDIVIDUAL';

export type CoverageStatus =
  | 'ACTIVE'
  | 'INACTIVE'
  | 'UNKNOWN';

export type DatePeriod = {
  end?: Maybe<Scalars['Date']['output']>;
  start?: Maybe<Scalars['Date']['output']>;
};

export type DocumentFormat =
  | 'CLEARINGHOUSE_JSON'
  | 'FHIR_PRE_R4'
  | 'FHIR_R4'
  | 'X12_271';

export type EligibilityBenefit = {
  allowedMoney?: Maybe<Money>;
  allowedString?: Maybe<Scalars['String']['output']>;
  allowedUnsignedInt?: Maybe<Scalars['Int']['output']>;
  extension?: Maybe<Array<Scalars['JSON']['output']>>;
  id?: Maybe<Scalars['String']['output']>;
  modifierExtension?: Maybe<Array<Scalars['JSON']['output']>>;
  type: CodeableConcept;
  usedMoney?: Maybe<Money>;
  usedString?: Maybe<Scalars['String']['output']>;
  usedUnsignedInt?: Maybe<Scalars['Int']['output']>;
};

export type EligibilityError = {
  code: CodeableConcept;
  extension?: Maybe<Array<Scalars['JSON']['output']>>;
  id?: Maybe<Scalars['String']['output']>;
  modifierExtension?: Maybe<Array<Scalars['JSON']['output']>>;
};

export type EligibilityInsurance = {
  benefitPeriod?: Maybe<Period>;
  coverage: Reference;
  extension?: Maybe<Array<Scalars['JSON']['output']>>;
  id?: Maybe<Scalars['String']['output']>;
  inforce?: Maybe<Scalars['Boolean']['output']>;
  item?: Maybe<Array<EligibilityItem>>;
  modifierExtension?: Maybe<Array<Scalars['JSON']['output']>>;
};

export type EligibilityItem = {
  authorizationRequired?: Maybe<Scalars['Boolean']['output']>;
  authorizationSupporting?: Maybe<Array<CodeableConcept>>;
  authorizationUrl?: Maybe<Scalars['String']['output']>;
  benefit?: Maybe<Array<EligibilityBenefit>>;
  category?: Maybe<CodeableConcept>;
  description?: Maybe<Scalars['String']['output']>;
  excluded?: Maybe<Scalars['Boolean']['output']>;
  extension?: Maybe<Array<Scalars['JSON']['output']>>;
  id?: Maybe<Scalars['String']['output']>;
  modifier?: Maybe<Array<CodeableConcept>>;
  modifierExtension?: Maybe<Array<Scalars['JSON']['output']>>;
  name?: Maybe<Scalars['String']['output']>;
  network?: Maybe<CodeableConcept>;
  productOrService?: Maybe<CodeableConcept>;
  provider?: Maybe<Reference>;
  term?: Maybe<CodeableConcept>;
  unit?: Maybe<CodeableConcept>;
};

export type Figure = {
  high: Scalars['Decimal']['output'];
  low: Scalars['Decimal']['output'];
  notes: Array<Scalars['String']['output']>;
  value?: Maybe<Scalars['Decimal']['output']>;
};

export type Identifier = {
  assigner?: Maybe<Reference>;
  extension?: Maybe<Array<Scalars['JSON']['output']>>;
  id?: Maybe<Scalars['String']['output']>;
  period?: Maybe<Period>;
  system?: Maybe<Scalars['String']['output']>;
  type?: Maybe<CodeableConcept>;
  use?: Maybe<Scalars['String']['output']>;
  value?: Maybe<Scalars['String']['output']>;
};

export type ItemAuthorization = {
  notes: Array<Scalars['String']['output']>;
  required?: Maybe<Scalars['Boolean']['output']>;
  sequence?: Maybe<Scalars['Int']['output']>;
};

export type Money = {
  currency?: Maybe<Scalars['String']['output']>;
  extension?: Maybe<Array<Scalars['JSON']['output']>>;
  id?: Maybe<Scalars['String']['output']>;
  value?: Maybe<Scalars['Decimal']['output']>;
};

export type Mutation = {
  importEligibility?: Maybe<Array<CoverageEligibilityResponse>>;
};


export type MutationImportEligibilityArgs = {
  document: Scalars['String']['input'];
};

export type Narrative = {
  div: Scalars['String']['output'];
  extension?: Maybe<Array<Scalars['JSON']['output']>>;
  id?: Maybe<Scalars['String']['output']>;
  status: Scalars['String']['output'];
};

export type Network =
  | 'IN'
  | 'OUT';

export type PageInfo = {
  endCursor?: Maybe<Scalars['String']['output']>;
  hasNextPage: Scalars['Boolean']['output'];
  hasPreviousPage: Scalars['Boolean']['output'];
  startCursor?: Maybe<Scalars['String']['output']>;
};

export type Period = {
  end?: Maybe<Scalars['FhirDateTime']['output']>;
  extension?: Maybe<Array<Scalars['JSON']['output']>>;
  id?: Maybe<Scalars['String']['output']>;
  start?: Maybe<Scalars['FhirDateTime']['output']>;
};

export type Person = {
  dateOfBirth?: Maybe<Scalars['Date']['output']>;
  firstName?: Maybe<Scalars['String']['output']>;
  lastName?: Maybe<Scalars['String']['output']>;
  memberId?: Maybe<Scalars['String']['output']>;
};

export type Plan = {
  id: Scalars['ID']['output'];
  name: Scalars['String']['output'];
  payer: Scalars['String']['output'];
};

export type PlanConnection = {
  edges: Array<PlanEdge>;
  nodes: Array<Plan>;
  pageInfo: PageInfo;
};

export type PlanEdge = {
  cursor: Scalars['String']['output'];
  node: Plan;
};

export type Policy = {
  additionalPartAStates: Array<Scalars['String']['output']>;
  codeGroups: Array<PolicyCodeGroup>;
  codes: Array<BillingCode>;
  contractors: Array<Scalars['String']['output']>;
  coveredDiagnoses: Array<BillingCode>;
  effectiveOn?: Maybe<Scalars['Date']['output']>;
  endsOn?: Maybe<Scalars['Date']['output']>;
  id: Scalars['ID']['output'];
  national: Scalars['Boolean']['output'];
  nonCoveredDiagnoses: Array<BillingCode>;
  provenance: Provenance;
  referencedBy: Array<Policy>;
  related: Array<Policy>;
  sections: Array<PolicySection>;
  sourceUrl?: Maybe<Scalars['String']['output']>;
  states: Array<Scalars['String']['output']>;
  status: PolicyStatus;
  text?: Maybe<Scalars['String']['output']>;
  title: Scalars['String']['output'];
  type: PolicyType;
  version?: Maybe<Scalars['String']['output']>;
};


export type PolicyCodeGroupsArgs = {
  code?: InputMaybe<Scalars['String']['input']>;
  role?: InputMaybe<CodeRole>;
};

export type PolicyCodeGroup = {
  codes: Array<BillingCode>;
  number: Scalars['Int']['output'];
  paragraph?: Maybe<Scalars['String']['output']>;
  role: CodeRole;
};

export type PolicyConnection = {
  edges: Array<PolicyEdge>;
  gaps: Array<SourceGap>;
  nodes: Array<Policy>;
  pageInfo: PageInfo;
};

export type PolicyEdge = {
  cursor: Scalars['String']['output'];
  node: Policy;
};

export type PolicyFilter = {
  code?: InputMaybe<Scalars['String']['input']>;
  diagnosis?: InputMaybe<Scalars['String']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
  source?: InputMaybe<Source>;
  state?: InputMaybe<Scalars['String']['input']>;
  statuses?: InputMaybe<Array<PolicyStatus>>;
  type?: InputMaybe<PolicyType>;
};

export type PolicySection = {
  heading: Scalars['String']['output'];
  text: Scalars['String']['output'];
};

export type PolicyStatus =
  | 'ACTIVE'
  | 'FUTURE'
  | 'PROPOSED'
  | 'RETIRED'
  | 'UNKNOWN';

export type PolicyType =
  | 'ARTICLE'
  | 'LCD'
  | 'NCD'
  | 'OTHER'
  | 'PAYER_POLICY';

export type Provenance = {
  detail?: Maybe<Scalars['String']['output']>;
  publishedOn?: Maybe<Scalars['Date']['output']>;
  retrievedAt: Scalars['DateTime']['output'];
  source: Source;
  synthetic: Scalars['Boolean']['output'];
};

export type Provider = {
  active?: Maybe<Scalars['Boolean']['output']>;
  credential?: Maybe<Scalars['String']['output']>;
  deactivatedOn?: Maybe<Scalars['Date']['output']>;
  kind?: Maybe<ProviderKind>;
  middleName?: Maybe<Scalars['String']['output']>;
  name?: Maybe<Scalars['String']['output']>;
  npi: Scalars['NPI']['output'];
  otherName?: Maybe<Scalars['String']['output']>;
  phone?: Maybe<Scalars['String']['output']>;
  practiceAddress?: Maybe<Address>;
  primaryTaxonomy?: Maybe<Taxonomy>;
  provenance: Provenance;
  rates?: Maybe<RateConnection>;
  reactivatedOn?: Maybe<Scalars['Date']['output']>;
  taxonomies: Array<Taxonomy>;
};


export type ProviderRatesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<RateFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
};

export type ProviderConnection = {
  edges: Array<ProviderEdge>;
  gaps: Array<SourceGap>;
  nodes: Array<Provider>;
  pageInfo: PageInfo;
};

export type ProviderEdge = {
  cursor: Scalars['String']['output'];
  node: Provider;
};

export type ProviderFilter = {
  name?: InputMaybe<Scalars['String']['input']>;
  npis?: InputMaybe<Array<Scalars['NPI']['input']>>;
  postalCode?: InputMaybe<Scalars['String']['input']>;
  state?: InputMaybe<Scalars['String']['input']>;
  taxonomy?: InputMaybe<Scalars['String']['input']>;
};

export type ProviderKind =
  | 'INDIVIDUAL'
  | 'ORGANIZATION';

export type Query = {
  billingCode?: Maybe<BillingCode>;
  coverageEligibilityResponse?: Maybe<CoverageEligibilityResponse>;
  plans?: Maybe<PlanConnection>;
  policies?: Maybe<PolicyConnection>;
  policy?: Maybe<Policy>;
  provider?: Maybe<Provider>;
  providers?: Maybe<ProviderConnection>;
  rateSummary?: Maybe<RateSummary>;
  rates?: Maybe<RateConnection>;
};


export type QueryBillingCodeArgs = {
  code: Scalars['String']['input'];
  system?: InputMaybe<CodeSystem>;
};


export type QueryCoverageEligibilityResponseArgs = {
  id: Scalars['ID']['input'];
};


export type QueryPlansArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
};


export type QueryPoliciesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<PolicyFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryPolicyArgs = {
  id: Scalars['ID']['input'];
};


export type QueryProviderArgs = {
  npi: Scalars['NPI']['input'];
};


export type QueryProvidersArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  filter: ProviderFilter;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryRateSummaryArgs = {
  filter: RateFilter;
};


export type QueryRatesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  filter: RateFilter;
  first?: InputMaybe<Scalars['Int']['input']>;
};

export type Rate = {
  additionalInformation?: Maybe<Scalars['String']['output']>;
  amount?: Maybe<Scalars['Decimal']['output']>;
  arrangement: Arrangement;
  billingClass?: Maybe<BillingClass>;
  code: BillingCode;
  components: Array<BillingCode>;
  expiresOn?: Maybe<Scalars['Date']['output']>;
  kind: RateKind;
  modifiers: Array<Scalars['String']['output']>;
  percentOfCharges?: Maybe<Scalars['Decimal']['output']>;
  placesOfService: Array<Scalars['String']['output']>;
  plan: Plan;
  provenance: Provenance;
  provider?: Maybe<Provider>;
  setting?: Maybe<Scalars['String']['output']>;
  severity?: Maybe<Scalars['String']['output']>;
  statedValue: Scalars['Decimal']['output'];
};

export type RateConnection = {
  edges: Array<RateEdge>;
  nodes: Array<Rate>;
  pageInfo: PageInfo;
  totalCount?: Maybe<Scalars['SafeInt']['output']>;
};

export type RateEdge = {
  cursor: Scalars['String']['output'];
  node: Rate;
};

export type RateFilter = {
  billingClass?: InputMaybe<BillingClass>;
  codeSystem?: InputMaybe<CodeSystem>;
  codes?: InputMaybe<Array<Scalars['String']['input']>>;
  kinds?: InputMaybe<Array<RateKind>>;
  modifiers?: InputMaybe<Array<Scalars['String']['input']>>;
  npis?: InputMaybe<Array<Scalars['NPI']['input']>>;
  payer?: InputMaybe<Scalars['String']['input']>;
  placeOfService?: InputMaybe<Scalars['String']['input']>;
  plan?: InputMaybe<Scalars['String']['input']>;
  planId?: InputMaybe<Scalars['ID']['input']>;
};

export type RateKind =
  | 'DERIVED'
  | 'FEE_SCHEDULE'
  | 'NEGOTIATED'
  | 'OTHER'
  | 'PERCENTAGE'
  | 'PER_DIEM';

export type RateSummary = {
  count: Scalars['SafeInt']['output'];
  excluded: Scalars['SafeInt']['output'];
  max?: Maybe<Scalars['Decimal']['output']>;
  median?: Maybe<Scalars['Decimal']['output']>;
  min?: Maybe<Scalars['Decimal']['output']>;
  notes: Array<Scalars['String']['output']>;
  p25?: Maybe<Scalars['Decimal']['output']>;
  p75?: Maybe<Scalars['Decimal']['output']>;
  providerCount: Scalars['Int']['output'];
};

export type Reference = {
  display?: Maybe<Scalars['String']['output']>;
  extension?: Maybe<Array<Scalars['JSON']['output']>>;
  id?: Maybe<Scalars['String']['output']>;
  identifier?: Maybe<Identifier>;
  reference?: Maybe<Scalars['String']['output']>;
  type?: Maybe<Scalars['String']['output']>;
};

export type Rejection = {
  about: RejectionSubject;
  code: Scalars['String']['output'];
  followUp?: Maybe<Scalars['String']['output']>;
  message: Scalars['String']['output'];
  retryable: Scalars['Boolean']['output'];
};

export type RejectionSubject =
  | 'BENEFIT'
  | 'DEPENDENT'
  | 'PAYER'
  | 'PROVIDER'
  | 'REQUEST'
  | 'SUBSCRIBER';

export type Requirement =
  | 'NOT_REQUIRED'
  | 'REQUIRED'
  | 'UNKNOWN';

export type RespondingPayer = {
  id?: Maybe<Scalars['String']['output']>;
  name?: Maybe<Scalars['String']['output']>;
};

export type Source =
  | 'KEEPER'
  | 'MEDICARE_FILE'
  | 'NPPES_API'
  | 'NPPES_FILE'
  | 'RATE_FILE'
  | 'STEDI'
  | 'UPLOAD'
  | 'VERIFYTREATMENT'
  | 'VERITY'
  | 'ZUUB';

export type SourceGap = {
  code: Scalars['String']['output'];
  message: Scalars['String']['output'];
  source: Source;
};

export type Taxonomy = {
  code: Scalars['String']['output'];
  description?: Maybe<Scalars['String']['output']>;
};



export type ResolverTypeWrapper<T> = Promise<T> | T;


export type ResolverWithResolve<TResult, TParent, TContext, TArgs> = {
  resolve: ResolverFn<TResult, TParent, TContext, TArgs>;
};
export type Resolver<TResult, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = ResolverFn<TResult, TParent, TContext, TArgs> | ResolverWithResolve<TResult, TParent, TContext, TArgs>;

export type ResolverFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => Promise<TResult> | TResult;

export type SubscriptionSubscribeFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => AsyncIterable<TResult> | Promise<AsyncIterable<TResult>>;

export type SubscriptionResolveFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;

export interface SubscriptionSubscriberObject<TResult, TKey extends string, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<{ [key in TKey]: TResult }, TParent, TContext, TArgs>;
  resolve?: SubscriptionResolveFn<TResult, { [key in TKey]: TResult }, TContext, TArgs>;
}

export interface SubscriptionResolverObject<TResult, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<unknown, TParent, TContext, TArgs>;
  resolve: SubscriptionResolveFn<TResult, unknown, TContext, TArgs>;
}

export type SubscriptionObject<TResult, TKey extends string, TParent, TContext, TArgs> =
  | SubscriptionSubscriberObject<TResult, TKey, TParent, TContext, TArgs>
  | SubscriptionResolverObject<TResult, TParent, TContext, TArgs>;

export type SubscriptionResolver<TResult, TKey extends string, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> =
  | ((...args: unknown[]) => SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>)
  | SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>;

export type TypeResolveFn<TTypes, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (
  parent: TParent,
  context: TContext,
  info: GraphQLResolveInfo
) => Maybe<TTypes> | Promise<Maybe<TTypes>>;

export type IsTypeOfResolverFn<T = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (obj: T, context: TContext, info: GraphQLResolveInfo) => boolean | Promise<boolean>;

export type NextResolverFn<T> = () => Promise<T>;

export type DirectiveResolverFn<TResult = Record<PropertyKey, never>, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = (
  next: NextResolverFn<TResult>,
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;





/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  Accumulator: ResolverTypeWrapper<Accumulator>;
  Address: ResolverTypeWrapper<Address>;
  Arrangement: Arrangement;
  BenefitKind: BenefitKind;
  BenefitRow: ResolverTypeWrapper<BenefitRowModel>;
  BenefitSummary: ResolverTypeWrapper<BenefitSummaryModel>;
  BillingClass: BillingClass;
  BillingCode: ResolverTypeWrapper<BillingCodeModel>;
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
  CodeRole: CodeRole;
  CodeSystem: CodeSystem;
  CodeableConcept: ResolverTypeWrapper<CodeableConcept>;
  Coding: ResolverTypeWrapper<Coding>;
  CoverageEligibilityResponse: ResolverTypeWrapper<EligibilityResponseModel>;
  CoverageLevel: CoverageLevel;
  CoverageStatus: CoverageStatus;
  Date: ResolverTypeWrapper<Scalars['Date']['output']>;
  DatePeriod: ResolverTypeWrapper<DatePeriod>;
  DateTime: ResolverTypeWrapper<Scalars['DateTime']['output']>;
  Decimal: ResolverTypeWrapper<Scalars['Decimal']['output']>;
  DocumentFormat: DocumentFormat;
  EligibilityBenefit: ResolverTypeWrapper<EligibilityBenefit>;
  EligibilityError: ResolverTypeWrapper<EligibilityError>;
  EligibilityInsurance: ResolverTypeWrapper<EligibilityInsurance>;
  EligibilityItem: ResolverTypeWrapper<EligibilityItem>;
  FhirDateTime: ResolverTypeWrapper<Scalars['FhirDateTime']['output']>;
  Figure: ResolverTypeWrapper<Figure>;
  ID: ResolverTypeWrapper<Scalars['ID']['output']>;
  Identifier: ResolverTypeWrapper<Identifier>;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  ItemAuthorization: ResolverTypeWrapper<ItemAuthorization>;
  JSON: ResolverTypeWrapper<Scalars['JSON']['output']>;
  Money: ResolverTypeWrapper<Money>;
  Mutation: ResolverTypeWrapper<Record<PropertyKey, never>>;
  NPI: ResolverTypeWrapper<Scalars['NPI']['output']>;
  Narrative: ResolverTypeWrapper<Narrative>;
  Network: Network;
  PageInfo: ResolverTypeWrapper<PageInfo>;
  Period: ResolverTypeWrapper<Period>;
  Person: ResolverTypeWrapper<Person>;
  Plan: ResolverTypeWrapper<Plan>;
  PlanConnection: ResolverTypeWrapper<PlanConnection>;
  PlanEdge: ResolverTypeWrapper<PlanEdge>;
  Policy: ResolverTypeWrapper<PolicyModel>;
  PolicyCodeGroup: ResolverTypeWrapper<Omit<PolicyCodeGroup, 'codes'> & { codes: Array<ResolversTypes['BillingCode']> }>;
  PolicyConnection: ResolverTypeWrapper<PolicyConnectionModel>;
  PolicyEdge: ResolverTypeWrapper<Omit<PolicyEdge, 'node'> & { node: ResolversTypes['Policy'] }>;
  PolicyFilter: PolicyFilter;
  PolicySection: ResolverTypeWrapper<PolicySection>;
  PolicyStatus: PolicyStatus;
  PolicyType: PolicyType;
  Provenance: ResolverTypeWrapper<Provenance>;
  Provider: ResolverTypeWrapper<ProviderModel>;
  ProviderConnection: ResolverTypeWrapper<ProviderConnectionModel>;
  ProviderEdge: ResolverTypeWrapper<Omit<ProviderEdge, 'node'> & { node: ResolversTypes['Provider'] }>;
  ProviderFilter: ProviderFilter;
  ProviderKind: ProviderKind;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  Rate: ResolverTypeWrapper<RateModel>;
  RateConnection: ResolverTypeWrapper<RateConnectionModel>;
  RateEdge: ResolverTypeWrapper<Omit<RateEdge, 'node'> & { node: ResolversTypes['Rate'] }>;
  RateFilter: RateFilter;
  RateKind: RateKind;
  RateSummary: ResolverTypeWrapper<RateSummary>;
  Reference: ResolverTypeWrapper<Reference>;
  Rejection: ResolverTypeWrapper<Rejection>;
  RejectionSubject: RejectionSubject;
  Requirement: Requirement;
  RespondingPayer: ResolverTypeWrapper<RespondingPayer>;
  SafeInt: ResolverTypeWrapper<Scalars['SafeInt']['output']>;
  Source: Source;
  SourceGap: ResolverTypeWrapper<SourceGap>;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
  Taxonomy: ResolverTypeWrapper<Taxonomy>;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  Accumulator: Accumulator;
  Address: Address;
  BenefitRow: BenefitRowModel;
  BenefitSummary: BenefitSummaryModel;
  BillingCode: BillingCodeModel;
  Boolean: Scalars['Boolean']['output'];
  CodeableConcept: CodeableConcept;
  Coding: Coding;
  CoverageEligibilityResponse: EligibilityResponseModel;
  Date: Scalars['Date']['output'];
  DatePeriod: DatePeriod;
  DateTime: Scalars['DateTime']['output'];
  Decimal: Scalars['Decimal']['output'];
  EligibilityBenefit: EligibilityBenefit;
  EligibilityError: EligibilityError;
  EligibilityInsurance: EligibilityInsurance;
  EligibilityItem: EligibilityItem;
  FhirDateTime: Scalars['FhirDateTime']['output'];
  Figure: Figure;
  ID: Scalars['ID']['output'];
  Identifier: Identifier;
  Int: Scalars['Int']['output'];
  ItemAuthorization: ItemAuthorization;
  JSON: Scalars['JSON']['output'];
  Money: Money;
  Mutation: Record<PropertyKey, never>;
  NPI: Scalars['NPI']['output'];
  Narrative: Narrative;
  PageInfo: PageInfo;
  Period: Period;
  Person: Person;
  Plan: Plan;
  PlanConnection: PlanConnection;
  PlanEdge: PlanEdge;
  Policy: PolicyModel;
  PolicyCodeGroup: Omit<PolicyCodeGroup, 'codes'> & { codes: Array<ResolversParentTypes['BillingCode']> };
  PolicyConnection: PolicyConnectionModel;
  PolicyEdge: Omit<PolicyEdge, 'node'> & { node: ResolversParentTypes['Policy'] };
  PolicyFilter: PolicyFilter;
  PolicySection: PolicySection;
  Provenance: Provenance;
  Provider: ProviderModel;
  ProviderConnection: ProviderConnectionModel;
  ProviderEdge: Omit<ProviderEdge, 'node'> & { node: ResolversParentTypes['Provider'] };
  ProviderFilter: ProviderFilter;
  Query: Record<PropertyKey, never>;
  Rate: RateModel;
  RateConnection: RateConnectionModel;
  RateEdge: Omit<RateEdge, 'node'> & { node: ResolversParentTypes['Rate'] };
  RateFilter: RateFilter;
  RateSummary: RateSummary;
  Reference: Reference;
  Rejection: Rejection;
  RespondingPayer: RespondingPayer;
  SafeInt: Scalars['SafeInt']['output'];
  SourceGap: SourceGap;
  String: Scalars['String']['output'];
  Taxonomy: Taxonomy;
};

export type AccumulatorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Accumulator'] = ResolversParentTypes['Accumulator']> = {
  met?: Resolver<Maybe<ResolversTypes['Figure']>, ParentType, ContextType>;
  remaining?: Resolver<Maybe<ResolversTypes['Figure']>, ParentType, ContextType>;
  total?: Resolver<Maybe<ResolversTypes['Figure']>, ParentType, ContextType>;
};

export type AddressResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Address'] = ResolversParentTypes['Address']> = {
  city?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  lines?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  postalCode?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  state?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type BenefitRowResolvers<ContextType = Context, ParentType extends ResolversParentTypes['BenefitRow'] = ResolversParentTypes['BenefitRow']> = {
  amount?: Resolver<Maybe<ResolversTypes['Decimal']>, ParentType, ContextType>;
  authorizationRequired?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  delivery?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  insuranceType?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['BenefitKind'], ParentType, ContextType>;
  level?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  messages?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  networks?: Resolver<Array<ResolversTypes['Network']>, ParentType, ContextType>;
  percent?: Resolver<Maybe<ResolversTypes['Decimal']>, ParentType, ContextType>;
  periods?: Resolver<Maybe<Array<ResolversTypes['DatePeriod']>>, ParentType, ContextType>;
  placesOfService?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  plan?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  procedureCode?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  quantity?: Resolver<Maybe<ResolversTypes['Decimal']>, ParentType, ContextType>;
  quantityUnit?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  rejected?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  relatedParties?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  serviceTypes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  timeQualifier?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type BenefitSummaryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['BenefitSummary'] = ResolversParentTypes['BenefitSummary']> = {
  authorization?: Resolver<ResolversTypes['Requirement'], ParentType, ContextType>;
  coinsurancePercent?: Resolver<Maybe<ResolversTypes['Figure']>, ParentType, ContextType>;
  copay?: Resolver<Maybe<ResolversTypes['Figure']>, ParentType, ContextType>;
  covered?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  deductible?: Resolver<Maybe<ResolversTypes['Accumulator']>, ParentType, ContextType, RequireFields<BenefitSummaryDeductibleArgs, 'level'>>;
  notes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  outOfPocket?: Resolver<Maybe<ResolversTypes['Accumulator']>, ParentType, ContextType, RequireFields<BenefitSummaryOutOfPocketArgs, 'level'>>;
  planMaximum?: Resolver<Maybe<ResolversTypes['Accumulator']>, ParentType, ContextType>;
};

export type BillingCodeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['BillingCode'] = ResolversParentTypes['BillingCode']> = {
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  policies?: Resolver<Maybe<ResolversTypes['PolicyConnection']>, ParentType, ContextType, RequireFields<BillingCodePoliciesArgs, 'first'>>;
  system?: Resolver<ResolversTypes['CodeSystem'], ParentType, ContextType>;
};

export type CodeableConceptResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CodeableConcept'] = ResolversParentTypes['CodeableConcept']> = {
  coding?: Resolver<Maybe<Array<ResolversTypes['Coding']>>, ParentType, ContextType>;
  extension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
  id?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  text?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type CodingResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Coding'] = ResolversParentTypes['Coding']> = {
  code?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  display?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  extension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
  id?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  system?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  userSelected?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  version?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type CoverageEligibilityResponseResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CoverageEligibilityResponse'] = ResolversParentTypes['CoverageEligibilityResponse']> = {
  asOf?: Resolver<Maybe<ResolversTypes['Date']>, ParentType, ContextType>;
  authorization?: Resolver<Array<ResolversTypes['ItemAuthorization']>, ParentType, ContextType>;
  benefitRows?: Resolver<Array<ResolversTypes['BenefitRow']>, ParentType, ContextType>;
  benefits?: Resolver<ResolversTypes['BenefitSummary'], ParentType, ContextType, RequireFields<CoverageEligibilityResponseBenefitsArgs, 'network' | 'serviceType'>>;
  contained?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
  coverageStatus?: Resolver<ResolversTypes['CoverageStatus'], ParentType, ContextType, Partial<CoverageEligibilityResponseCoverageStatusArgs>>;
  coverageStatusReason?: Resolver<ResolversTypes['String'], ParentType, ContextType, Partial<CoverageEligibilityResponseCoverageStatusReasonArgs>>;
  created?: Resolver<ResolversTypes['FhirDateTime'], ParentType, ContextType>;
  disposition?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  error?: Resolver<Maybe<Array<ResolversTypes['EligibilityError']>>, ParentType, ContextType>;
  extension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
  form?: Resolver<Maybe<ResolversTypes['CodeableConcept']>, ParentType, ContextType>;
  format?: Resolver<ResolversTypes['DocumentFormat'], ParentType, ContextType>;
  groupNumber?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  identifier?: Resolver<Maybe<Array<ResolversTypes['Identifier']>>, ParentType, ContextType>;
  implicitRules?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  insurance?: Resolver<Array<ResolversTypes['EligibilityInsurance']>, ParentType, ContextType>;
  insurer?: Resolver<ResolversTypes['Reference'], ParentType, ContextType>;
  language?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  member?: Resolver<Maybe<ResolversTypes['Person']>, ParentType, ContextType>;
  meta?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType>;
  modifierExtension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
  outcome?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  patient?: Resolver<ResolversTypes['Reference'], ParentType, ContextType>;
  payer?: Resolver<ResolversTypes['RespondingPayer'], ParentType, ContextType>;
  payerReply?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  preAuthRef?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  provenance?: Resolver<ResolversTypes['Provenance'], ParentType, ContextType>;
  purpose?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  rejections?: Resolver<Array<ResolversTypes['Rejection']>, ParentType, ContextType>;
  request?: Resolver<ResolversTypes['Reference'], ParentType, ContextType>;
  requestor?: Resolver<Maybe<ResolversTypes['Reference']>, ParentType, ContextType>;
  resource?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  servicedDate?: Resolver<Maybe<ResolversTypes['FhirDateTime']>, ParentType, ContextType>;
  servicedPeriod?: Resolver<Maybe<ResolversTypes['Period']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  subscriber?: Resolver<Maybe<ResolversTypes['Person']>, ParentType, ContextType>;
  text?: Resolver<Maybe<ResolversTypes['Narrative']>, ParentType, ContextType>;
  warnings?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export interface DateScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['Date'], unknown> {
  name: 'Date';
}

export type DatePeriodResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DatePeriod'] = ResolversParentTypes['DatePeriod']> = {
  end?: Resolver<Maybe<ResolversTypes['Date']>, ParentType, ContextType>;
  start?: Resolver<Maybe<ResolversTypes['Date']>, ParentType, ContextType>;
};

export interface DateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['DateTime'], unknown> {
  name: 'DateTime';
}

export interface DecimalScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['Decimal'], unknown> {
  name: 'Decimal';
}

export type EligibilityBenefitResolvers<ContextType = Context, ParentType extends ResolversParentTypes['EligibilityBenefit'] = ResolversParentTypes['EligibilityBenefit']> = {
  allowedMoney?: Resolver<Maybe<ResolversTypes['Money']>, ParentType, ContextType>;
  allowedString?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  allowedUnsignedInt?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  extension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
  id?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  modifierExtension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
  type?: Resolver<ResolversTypes['CodeableConcept'], ParentType, ContextType>;
  usedMoney?: Resolver<Maybe<ResolversTypes['Money']>, ParentType, ContextType>;
  usedString?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  usedUnsignedInt?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
};

export type EligibilityErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['EligibilityError'] = ResolversParentTypes['EligibilityError']> = {
  code?: Resolver<ResolversTypes['CodeableConcept'], ParentType, ContextType>;
  extension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
  id?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  modifierExtension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
};

export type EligibilityInsuranceResolvers<ContextType = Context, ParentType extends ResolversParentTypes['EligibilityInsurance'] = ResolversParentTypes['EligibilityInsurance']> = {
  benefitPeriod?: Resolver<Maybe<ResolversTypes['Period']>, ParentType, ContextType>;
  coverage?: Resolver<ResolversTypes['Reference'], ParentType, ContextType>;
  extension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
  id?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  inforce?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  item?: Resolver<Maybe<Array<ResolversTypes['EligibilityItem']>>, ParentType, ContextType>;
  modifierExtension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
};

export type EligibilityItemResolvers<ContextType = Context, ParentType extends ResolversParentTypes['EligibilityItem'] = ResolversParentTypes['EligibilityItem']> = {
  authorizationRequired?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  authorizationSupporting?: Resolver<Maybe<Array<ResolversTypes['CodeableConcept']>>, ParentType, ContextType>;
  authorizationUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  benefit?: Resolver<Maybe<Array<ResolversTypes['EligibilityBenefit']>>, ParentType, ContextType>;
  category?: Resolver<Maybe<ResolversTypes['CodeableConcept']>, ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  excluded?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  extension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
  id?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  modifier?: Resolver<Maybe<Array<ResolversTypes['CodeableConcept']>>, ParentType, ContextType>;
  modifierExtension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
  name?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  network?: Resolver<Maybe<ResolversTypes['CodeableConcept']>, ParentType, ContextType>;
  productOrService?: Resolver<Maybe<ResolversTypes['CodeableConcept']>, ParentType, ContextType>;
  provider?: Resolver<Maybe<ResolversTypes['Reference']>, ParentType, ContextType>;
  term?: Resolver<Maybe<ResolversTypes['CodeableConcept']>, ParentType, ContextType>;
  unit?: Resolver<Maybe<ResolversTypes['CodeableConcept']>, ParentType, ContextType>;
};

export interface FhirDateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['FhirDateTime'], unknown> {
  name: 'FhirDateTime';
}

export type FigureResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Figure'] = ResolversParentTypes['Figure']> = {
  high?: Resolver<ResolversTypes['Decimal'], ParentType, ContextType>;
  low?: Resolver<ResolversTypes['Decimal'], ParentType, ContextType>;
  notes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  value?: Resolver<Maybe<ResolversTypes['Decimal']>, ParentType, ContextType>;
};

export type IdentifierResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Identifier'] = ResolversParentTypes['Identifier']> = {
  assigner?: Resolver<Maybe<ResolversTypes['Reference']>, ParentType, ContextType>;
  extension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
  id?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  period?: Resolver<Maybe<ResolversTypes['Period']>, ParentType, ContextType>;
  system?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  type?: Resolver<Maybe<ResolversTypes['CodeableConcept']>, ParentType, ContextType>;
  use?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  value?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type ItemAuthorizationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ItemAuthorization'] = ResolversParentTypes['ItemAuthorization']> = {
  notes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  required?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  sequence?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
};

export interface JsonScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['JSON'], unknown> {
  name: 'JSON';
}

export type MoneyResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Money'] = ResolversParentTypes['Money']> = {
  currency?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  extension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
  id?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  value?: Resolver<Maybe<ResolversTypes['Decimal']>, ParentType, ContextType>;
};

export type MutationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Mutation'] = ResolversParentTypes['Mutation']> = {
  importEligibility?: Resolver<Maybe<Array<ResolversTypes['CoverageEligibilityResponse']>>, ParentType, ContextType, RequireFields<MutationImportEligibilityArgs, 'document'>>;
};

export interface NpiScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['NPI'], unknown> {
  name: 'NPI';
}

export type NarrativeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Narrative'] = ResolversParentTypes['Narrative']> = {
  div?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  extension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
  id?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type PageInfoResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PageInfo'] = ResolversParentTypes['PageInfo']> = {
  endCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  hasNextPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  hasPreviousPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  startCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type PeriodResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Period'] = ResolversParentTypes['Period']> = {
  end?: Resolver<Maybe<ResolversTypes['FhirDateTime']>, ParentType, ContextType>;
  extension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
  id?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  start?: Resolver<Maybe<ResolversTypes['FhirDateTime']>, ParentType, ContextType>;
};

export type PersonResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Person'] = ResolversParentTypes['Person']> = {
  dateOfBirth?: Resolver<Maybe<ResolversTypes['Date']>, ParentType, ContextType>;
  firstName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  lastName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  memberId?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type PlanResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Plan'] = ResolversParentTypes['Plan']> = {
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  payer?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type PlanConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PlanConnection'] = ResolversParentTypes['PlanConnection']> = {
  edges?: Resolver<Array<ResolversTypes['PlanEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Plan']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type PlanEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PlanEdge'] = ResolversParentTypes['PlanEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Plan'], ParentType, ContextType>;
};

export type PolicyResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Policy'] = ResolversParentTypes['Policy']> = {
  additionalPartAStates?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  codeGroups?: Resolver<Array<ResolversTypes['PolicyCodeGroup']>, ParentType, ContextType, Partial<PolicyCodeGroupsArgs>>;
  codes?: Resolver<Array<ResolversTypes['BillingCode']>, ParentType, ContextType>;
  contractors?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  coveredDiagnoses?: Resolver<Array<ResolversTypes['BillingCode']>, ParentType, ContextType>;
  effectiveOn?: Resolver<Maybe<ResolversTypes['Date']>, ParentType, ContextType>;
  endsOn?: Resolver<Maybe<ResolversTypes['Date']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  national?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  nonCoveredDiagnoses?: Resolver<Array<ResolversTypes['BillingCode']>, ParentType, ContextType>;
  provenance?: Resolver<ResolversTypes['Provenance'], ParentType, ContextType>;
  referencedBy?: Resolver<Array<ResolversTypes['Policy']>, ParentType, ContextType>;
  related?: Resolver<Array<ResolversTypes['Policy']>, ParentType, ContextType>;
  sections?: Resolver<Array<ResolversTypes['PolicySection']>, ParentType, ContextType>;
  sourceUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  states?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['PolicyStatus'], ParentType, ContextType>;
  text?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  title?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  type?: Resolver<ResolversTypes['PolicyType'], ParentType, ContextType>;
  version?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type PolicyCodeGroupResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PolicyCodeGroup'] = ResolversParentTypes['PolicyCodeGroup']> = {
  codes?: Resolver<Array<ResolversTypes['BillingCode']>, ParentType, ContextType>;
  number?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  paragraph?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  role?: Resolver<ResolversTypes['CodeRole'], ParentType, ContextType>;
};

export type PolicyConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PolicyConnection'] = ResolversParentTypes['PolicyConnection']> = {
  edges?: Resolver<Array<ResolversTypes['PolicyEdge']>, ParentType, ContextType>;
  gaps?: Resolver<Array<ResolversTypes['SourceGap']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Policy']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type PolicyEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PolicyEdge'] = ResolversParentTypes['PolicyEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Policy'], ParentType, ContextType>;
};

export type PolicySectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PolicySection'] = ResolversParentTypes['PolicySection']> = {
  heading?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  text?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type ProvenanceResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Provenance'] = ResolversParentTypes['Provenance']> = {
  detail?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  publishedOn?: Resolver<Maybe<ResolversTypes['Date']>, ParentType, ContextType>;
  retrievedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  source?: Resolver<ResolversTypes['Source'], ParentType, ContextType>;
  synthetic?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type ProviderResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Provider'] = ResolversParentTypes['Provider']> = {
  active?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  credential?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  deactivatedOn?: Resolver<Maybe<ResolversTypes['Date']>, ParentType, ContextType>;
  kind?: Resolver<Maybe<ResolversTypes['ProviderKind']>, ParentType, ContextType>;
  middleName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  npi?: Resolver<ResolversTypes['NPI'], ParentType, ContextType>;
  otherName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  phone?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  practiceAddress?: Resolver<Maybe<ResolversTypes['Address']>, ParentType, ContextType>;
  primaryTaxonomy?: Resolver<Maybe<ResolversTypes['Taxonomy']>, ParentType, ContextType>;
  provenance?: Resolver<ResolversTypes['Provenance'], ParentType, ContextType>;
  rates?: Resolver<Maybe<ResolversTypes['RateConnection']>, ParentType, ContextType, RequireFields<ProviderRatesArgs, 'first'>>;
  reactivatedOn?: Resolver<Maybe<ResolversTypes['Date']>, ParentType, ContextType>;
  taxonomies?: Resolver<Array<ResolversTypes['Taxonomy']>, ParentType, ContextType>;
};

export type ProviderConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ProviderConnection'] = ResolversParentTypes['ProviderConnection']> = {
  edges?: Resolver<Array<ResolversTypes['ProviderEdge']>, ParentType, ContextType>;
  gaps?: Resolver<Array<ResolversTypes['SourceGap']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Provider']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type ProviderEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ProviderEdge'] = ResolversParentTypes['ProviderEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Provider'], ParentType, ContextType>;
};

export type QueryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  billingCode?: Resolver<Maybe<ResolversTypes['BillingCode']>, ParentType, ContextType, RequireFields<QueryBillingCodeArgs, 'code'>>;
  coverageEligibilityResponse?: Resolver<Maybe<ResolversTypes['CoverageEligibilityResponse']>, ParentType, ContextType, RequireFields<QueryCoverageEligibilityResponseArgs, 'id'>>;
  plans?: Resolver<Maybe<ResolversTypes['PlanConnection']>, ParentType, ContextType, RequireFields<QueryPlansArgs, 'first'>>;
  policies?: Resolver<Maybe<ResolversTypes['PolicyConnection']>, ParentType, ContextType, RequireFields<QueryPoliciesArgs, 'first'>>;
  policy?: Resolver<Maybe<ResolversTypes['Policy']>, ParentType, ContextType, RequireFields<QueryPolicyArgs, 'id'>>;
  provider?: Resolver<Maybe<ResolversTypes['Provider']>, ParentType, ContextType, RequireFields<QueryProviderArgs, 'npi'>>;
  providers?: Resolver<Maybe<ResolversTypes['ProviderConnection']>, ParentType, ContextType, RequireFields<QueryProvidersArgs, 'filter' | 'first'>>;
  rateSummary?: Resolver<Maybe<ResolversTypes['RateSummary']>, ParentType, ContextType, RequireFields<QueryRateSummaryArgs, 'filter'>>;
  rates?: Resolver<Maybe<ResolversTypes['RateConnection']>, ParentType, ContextType, RequireFields<QueryRatesArgs, 'filter' | 'first'>>;
};

export type RateResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Rate'] = ResolversParentTypes['Rate']> = {
  additionalInformation?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  amount?: Resolver<Maybe<ResolversTypes['Decimal']>, ParentType, ContextType>;
  arrangement?: Resolver<ResolversTypes['Arrangement'], ParentType, ContextType>;
  billingClass?: Resolver<Maybe<ResolversTypes['BillingClass']>, ParentType, ContextType>;
  code?: Resolver<ResolversTypes['BillingCode'], ParentType, ContextType>;
  components?: Resolver<Array<ResolversTypes['BillingCode']>, ParentType, ContextType>;
  expiresOn?: Resolver<Maybe<ResolversTypes['Date']>, ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['RateKind'], ParentType, ContextType>;
  modifiers?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  percentOfCharges?: Resolver<Maybe<ResolversTypes['Decimal']>, ParentType, ContextType>;
  placesOfService?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  plan?: Resolver<ResolversTypes['Plan'], ParentType, ContextType>;
  provenance?: Resolver<ResolversTypes['Provenance'], ParentType, ContextType>;
  provider?: Resolver<Maybe<ResolversTypes['Provider']>, ParentType, ContextType>;
  setting?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  severity?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  statedValue?: Resolver<ResolversTypes['Decimal'], ParentType, ContextType>;
};

export type RateConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RateConnection'] = ResolversParentTypes['RateConnection']> = {
  edges?: Resolver<Array<ResolversTypes['RateEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Rate']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<Maybe<ResolversTypes['SafeInt']>, ParentType, ContextType>;
};

export type RateEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RateEdge'] = ResolversParentTypes['RateEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Rate'], ParentType, ContextType>;
};

export type RateSummaryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RateSummary'] = ResolversParentTypes['RateSummary']> = {
  count?: Resolver<ResolversTypes['SafeInt'], ParentType, ContextType>;
  excluded?: Resolver<ResolversTypes['SafeInt'], ParentType, ContextType>;
  max?: Resolver<Maybe<ResolversTypes['Decimal']>, ParentType, ContextType>;
  median?: Resolver<Maybe<ResolversTypes['Decimal']>, ParentType, ContextType>;
  min?: Resolver<Maybe<ResolversTypes['Decimal']>, ParentType, ContextType>;
  notes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  p25?: Resolver<Maybe<ResolversTypes['Decimal']>, ParentType, ContextType>;
  p75?: Resolver<Maybe<ResolversTypes['Decimal']>, ParentType, ContextType>;
  providerCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ReferenceResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Reference'] = ResolversParentTypes['Reference']> = {
  display?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  extension?: Resolver<Maybe<Array<ResolversTypes['JSON']>>, ParentType, ContextType>;
  id?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  identifier?: Resolver<Maybe<ResolversTypes['Identifier']>, ParentType, ContextType>;
  reference?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  type?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type RejectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Rejection'] = ResolversParentTypes['Rejection']> = {
  about?: Resolver<ResolversTypes['RejectionSubject'], ParentType, ContextType>;
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  followUp?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  retryable?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type RespondingPayerResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RespondingPayer'] = ResolversParentTypes['RespondingPayer']> = {
  id?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export interface SafeIntScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['SafeInt'], unknown> {
  name: 'SafeInt';
}

export type SourceGapResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SourceGap'] = ResolversParentTypes['SourceGap']> = {
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  source?: Resolver<ResolversTypes['Source'], ParentType, ContextType>;
};

export type TaxonomyResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Taxonomy'] = ResolversParentTypes['Taxonomy']> = {
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type Resolvers<ContextType = Context> = {
  Accumulator?: AccumulatorResolvers<ContextType>;
  Address?: AddressResolvers<ContextType>;
  BenefitRow?: BenefitRowResolvers<ContextType>;
  BenefitSummary?: BenefitSummaryResolvers<ContextType>;
  BillingCode?: BillingCodeResolvers<ContextType>;
  CodeableConcept?: CodeableConceptResolvers<ContextType>;
  Coding?: CodingResolvers<ContextType>;
  CoverageEligibilityResponse?: CoverageEligibilityResponseResolvers<ContextType>;
  Date?: GraphQLScalarType;
  DatePeriod?: DatePeriodResolvers<ContextType>;
  DateTime?: GraphQLScalarType;
  Decimal?: GraphQLScalarType;
  EligibilityBenefit?: EligibilityBenefitResolvers<ContextType>;
  EligibilityError?: EligibilityErrorResolvers<ContextType>;
  EligibilityInsurance?: EligibilityInsuranceResolvers<ContextType>;
  EligibilityItem?: EligibilityItemResolvers<ContextType>;
  FhirDateTime?: GraphQLScalarType;
  Figure?: FigureResolvers<ContextType>;
  Identifier?: IdentifierResolvers<ContextType>;
  ItemAuthorization?: ItemAuthorizationResolvers<ContextType>;
  JSON?: GraphQLScalarType;
  Money?: MoneyResolvers<ContextType>;
  Mutation?: MutationResolvers<ContextType>;
  NPI?: GraphQLScalarType;
  Narrative?: NarrativeResolvers<ContextType>;
  PageInfo?: PageInfoResolvers<ContextType>;
  Period?: PeriodResolvers<ContextType>;
  Person?: PersonResolvers<ContextType>;
  Plan?: PlanResolvers<ContextType>;
  PlanConnection?: PlanConnectionResolvers<ContextType>;
  PlanEdge?: PlanEdgeResolvers<ContextType>;
  Policy?: PolicyResolvers<ContextType>;
  PolicyCodeGroup?: PolicyCodeGroupResolvers<ContextType>;
  PolicyConnection?: PolicyConnectionResolvers<ContextType>;
  PolicyEdge?: PolicyEdgeResolvers<ContextType>;
  PolicySection?: PolicySectionResolvers<ContextType>;
  Provenance?: ProvenanceResolvers<ContextType>;
  Provider?: ProviderResolvers<ContextType>;
  ProviderConnection?: ProviderConnectionResolvers<ContextType>;
  ProviderEdge?: ProviderEdgeResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
  Rate?: RateResolvers<ContextType>;
  RateConnection?: RateConnectionResolvers<ContextType>;
  RateEdge?: RateEdgeResolvers<ContextType>;
  RateSummary?: RateSummaryResolvers<ContextType>;
  Reference?: ReferenceResolvers<ContextType>;
  Rejection?: RejectionResolvers<ContextType>;
  RespondingPayer?: RespondingPayerResolvers<ContextType>;
  SafeInt?: GraphQLScalarType;
  SourceGap?: SourceGapResolvers<ContextType>;
  Taxonomy?: TaxonomyResolvers<ContextType>;
};

