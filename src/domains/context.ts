import type { Caller } from '../platform/access.js';
import type { Platform } from '../platform/platform.js';
import { CodeService } from './codes/service.js';
import { EligibilityService } from './eligibility/service.js';
import { PolicyService } from './policies/service.js';
import { ProviderService } from './providers/service.js';
import { RateService } from './rates/service.js';

export interface Context {
  providers: ProviderService;
  rates: RateService;
  policies: PolicyService;
  codes: CodeService;
  eligibility: EligibilityService;
}

/** Built for each operation, so a service's loaders never serve a second caller. */
export function createContext({ database: { db }, vault }: Platform, caller: Caller): Context {
  const rates = new RateService(db, caller);
  const policies = new PolicyService(db, caller);
  return {
    rates,
    policies,
    providers: new ProviderService(db, caller, rates),
    codes: new CodeService(caller, policies, rates),
    eligibility: new EligibilityService(db, vault, caller),
  };
}
