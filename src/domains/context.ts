import type { Caller } from '../platform/access.js';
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
import { type Backend, type Operation, operationOf } from './operation.js';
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

/**
 * Made for each operation, and for each event of a subscription, so a loader never serves a second time. A service is
 * built when it is first used.
 */
export class Context {
  private readonly operation: Operation;
  private readonly built = new Map<unknown, unknown>();

  constructor(backend: Backend, caller: Caller, signalOf: () => AbortSignal) {
    this.operation = operationOf(backend, caller, signalOf);
  }

  private get verityCodes(): VerityCodes {
    return this.one(VerityCodes, () => [this.operation]);
  }
  private get verityPolicies(): VerityPolicies {
    return this.one(VerityPolicies, () => [this.operation]);
  }
  get rates(): RateService {
    return this.one(RateService, () => [this.operation.db, this.operation.caller]);
  }
  get medicarePrices(): MedicarePriceService {
    return this.one(MedicarePriceService, () => [this.operation, this.verityCodes]);
  }
  get rateAnalysis(): RateAnalysis {
    return this.one(RateAnalysis, () => [this.operation.db, this.rates, this.providers]);
  }
  get rateExports(): RateExports {
    return this.one(RateExports, () => [this.operation.db, this.rates, this.downloads]);
  }
  get rateSearches(): RateSearchService {
    return this.one(RateSearchService, () => [this.operation, this.rates]);
  }
  get downloads(): DownloadService {
    return this.one(DownloadService, () => [this.operation]);
  }
  get payerLinks(): PayerLinkService {
    return this.one(PayerLinkService, () => [this.operation, this.rates]);
  }
  get estimates(): EstimateService {
    return this.one(EstimateService, () => [
      this.operation,
      {
        vobs: this.vobs,
        eligibility: this.eligibility,
        providers: this.providers,
        pricing: new Pricing(this.rates, this.medicarePrices, this.payerLinks),
        requirements: new Requirements(this.authorizations, this.policies, this.policyDetails),
      },
    ]);
  }
  get policies(): PolicyService {
    return this.one(PolicyService, () => [
      this.operation,
      this.verityPolicies,
      new VerityLists(this.operation, this.verityPolicies, this.verityCodes),
    ]);
  }
  get policyDetails(): PolicyDetails {
    return this.one(PolicyDetails, () => [this.operation.db, this.verityPolicies]);
  }
  get policyChanges(): PolicyChangeService {
    return this.one(PolicyChangeService, () => [this.operation]);
  }
  get providers(): ProviderService {
    return this.one(ProviderService, () => [this.operation, this.rates]);
  }
  get codes(): CodeService {
    return this.one(CodeService, () => [this.operation, this.policies, this.rates, this.verityCodes]);
  }
  get coverage(): CoverageService {
    return this.one(CoverageService, () => [this.operation]);
  }
  get authorizations(): AuthorizationService {
    return this.one(AuthorizationService, () => [this.operation, this.policies]);
  }
  get verityAccount(): VerityAccountService {
    return this.one(VerityAccountService, () => [this.operation]);
  }
  get eligibility(): EligibilityService {
    return this.one(EligibilityService, () => [this.operation.db, this.operation.vault, this.operation.caller]);
  }
  get liveEligibility(): LiveEligibility {
    return this.one(LiveEligibility, () => [this.operation, this.eligibility]);
  }
  get payers(): PayerService {
    return this.one(PayerService, () => [this.operation]);
  }
  get verification(): VerificationService {
    return this.one(VerificationService, () => [this.operation, this.eligibility]);
  }
  get vobs(): VobService {
    return this.one(VobService, () => [this.operation, this.eligibility]);
  }
  get batches(): BatchService {
    return this.one(BatchService, () => [this.operation]);
  }
  get schedules(): ScheduleService {
    return this.one(ScheduleService, () => [this.operation]);
  }
  get pulls(): PullService {
    return this.one(PullService, () => [this.operation]);
  }
  get exports(): ExportService {
    return this.one(ExportService, () => [this.operation, this]);
  }
  get coverageWatch(): CoverageWatch {
    return this.one(CoverageWatch, () => [this.operation, this.vobs]);
  }
  get verifyTreatmentAccount(): VerifyTreatmentAccountService {
    return this.one(VerifyTreatmentAccountService, () => [this.operation]);
  }
  get zuubAccount(): ZuubAccountService {
    return this.one(ZuubAccountService, () => [this.operation]);
  }
  get audit(): AuditService {
    return this.one(AuditService, () => [this.operation]);
  }
  get jobs(): JobService {
    return this.one(JobService, () => [this.operation]);
  }
  get sources(): SourceService {
    return this.one(SourceService, () => [this.operation]);
  }

  private one<Service, Parts extends [unknown, ...unknown[]]>(
    Kind: new (...parts: Parts) => Service,
    parts: () => Parts,
  ): Service {
    if (!this.built.has(Kind)) this.built.set(Kind, new Kind(...parts()));
    return this.built.get(Kind) as Service;
  }
}
