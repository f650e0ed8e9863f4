import { setMaxListeners } from 'node:events';
import type { Caller } from '../platform/access.js';
import { Patience } from '../platform/upstream/patience.js';
import { AuditService } from './audit/service.js';
import { AuthorizationService } from './authorizations/service.js';
import { CodeService } from './codes/service.js';
import { VerityCodes } from './codes/verity.js';
import { CoverageService } from './coverage/service.js';
import { DownloadService } from './downloads/service.js';
import { LiveEligibility } from './eligibility/live.js';
import { EligibilityService } from './eligibility/service.js';
import { PayerLinkService } from './estimates/links.js';
import { Pricing } from './estimates/pricing.js';
import { Requirements } from './estimates/requirements.js';
import { EstimateService } from './estimates/service.js';
import { JobService } from './jobs/service.js';
import type { Backend, Operation } from './operation.js';
import { PayerService } from './payers/service.js';
import { PolicyDetails } from './policies/details.js';
import { PolicyService } from './policies/service.js';
import { VerityPolicies } from './policies/verity.js';
import { VerityLists } from './policies/verity-lists.js';
import { PolicyChangeService } from './policy-changes/service.js';
import { ProviderService } from './providers/service.js';
import { RateAnalysis } from './rates/analysis.js';
import { RateExports } from './rates/export.js';
import { MedicarePriceService } from './rates/medicare/service.js';
import { RateSearchService } from './rates/search/service.js';
import { RateService } from './rates/service.js';
import { SourceService } from './sources/service.js';
import { VerificationService } from './verification/service.js';
import { VerifyTreatmentAccountService } from './verifytreatment-account/service.js';
import { VerityAccountService } from './verity-account/service.js';
import { BatchService } from './vobs/checks/service.js';
import { ExportService } from './vobs/exports/service.js';
import { ScheduleService } from './vobs/schedules/service.js';
import { VobService } from './vobs/service.js';
import { PullService } from './vobs/vendor-sync/pull.js';
import { CoverageWatch } from './vobs/watching.js';
import { ZuubAccountService } from './zuub-account/service.js';

/** Built for each operation, and for each event of a subscription, so a loader never serves a second time. */
export function createContext(backend: Backend, caller: Caller, signal: AbortSignal) {
  // Every vendor call of the operation listens to it.
  setMaxListeners(0, signal);
  const { db } = backend.database;
  const operation: Operation = { ...backend, db, caller, signal, patience: new Patience() };
  const verityCodes = new VerityCodes(operation);
  const verityPolicies = new VerityPolicies(operation);
  const rates = new RateService(db, caller);
  const policies = new PolicyService(
    operation,
    verityPolicies,
    new VerityLists(operation, verityPolicies, verityCodes),
  );
  const eligibility = new EligibilityService(db, backend.vault, caller);
  const verification = new VerificationService(operation, eligibility);
  const vobs = new VobService(operation, eligibility);
  const policyDetails = new PolicyDetails(db, verityPolicies);
  const providers = new ProviderService(operation, rates);
  const authorizations = new AuthorizationService(operation, policies);
  const medicarePrices = new MedicarePriceService(operation, verityCodes);
  const payerLinks = new PayerLinkService(operation, rates);
  const downloads = new DownloadService(operation);
  return {
    rates,
    medicarePrices,
    rateAnalysis: new RateAnalysis(db, rates, providers),
    rateExports: new RateExports(db, rates, downloads),
    downloads,
    payerLinks,
    estimates: new EstimateService(operation, {
      vobs,
      eligibility,
      providers,
      pricing: new Pricing(rates, medicarePrices, payerLinks),
      requirements: new Requirements(authorizations, policies, policyDetails),
    }),
    rateSearches: new RateSearchService(operation, rates),
    policies,
    policyDetails,
    policyChanges: new PolicyChangeService(operation),
    providers,
    codes: new CodeService(operation, policies, rates, verityCodes),
    coverage: new CoverageService(operation),
    authorizations,
    verityAccount: new VerityAccountService(operation),
    eligibility,
    liveEligibility: new LiveEligibility(operation, eligibility),
    payers: new PayerService(operation),
    verification,
    vobs,
    batches: new BatchService(operation),
    schedules: new ScheduleService(operation),
    pulls: new PullService(operation),
    exports: new ExportService(operation, { vobs, eligibility, verification, downloads }),
    coverageWatch: new CoverageWatch(operation, vobs),
    verifyTreatmentAccount: new VerifyTreatmentAccountService(operation),
    zuubAccount: new ZuubAccountService(operation),
    audit: new AuditService(operation),
    jobs: new JobService(operation),
    sources: new SourceService(operation),
  };
}

export type Context = ReturnType<typeof createContext>;
