import { type BillingCode, type CodeSystem, canonicalCode, PAYER_SPECIFIC_SYSTEMS } from '../../model/codes.js';
import { type Caller, requireScope } from '../../platform/access.js';
import { type Optional, requiredText } from '../arguments.js';
import type { PolicyService } from '../policies/service.js';
import type { RateService } from '../rates/service.js';

export class CodeService {
  constructor(
    private readonly caller: Caller,
    private readonly policies: PolicyService,
    private readonly rates: RateService,
  ) {}

  named(code: string, system: Optional<CodeSystem>): BillingCode {
    requireScope(this.caller, 'read');
    return canonicalCode(requiredText('code', code), system);
  }

  /** The words of the record at hand, else CMS's, else a payer's. */
  async description(code: BillingCode): Promise<string | null> {
    if (code.description || PAYER_SPECIFIC_SYSTEMS.includes(code.system)) return code.description ?? null;
    const [byCms, byPayer] = await Promise.all([this.policies.describe(code), this.rates.describe(code)]);
    return byCms ?? byPayer;
  }
}
