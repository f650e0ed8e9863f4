import { badInput } from '../../model/errors.js';
import { hasScope, requireScope } from '../../platform/access.js';
import { type Optional, searchText } from '../arguments.js';
import type { Operation } from '../operation.js';
import type { PageArguments } from '../paging.js';
import { VendorPaging } from '../vendor-paging.js';

const facilityPaging = new VendorPaging('verifyTreatmentFacilities');

/** The deployment's one account at VerifyTreatment: its authorization and its facilities. */
export class VerifyTreatmentAccountService {
  constructor(private readonly operation: Operation) {}

  async authorize(): Promise<string> {
    requireScope(this.operation.caller, 'operator');
    return this.operation.sources.verifyTreatment.require().beginAuthorization();
  }

  async facilities({ search, ...page }: PageArguments & { search?: Optional<string> }) {
    const { caller, sources } = this.operation;
    if (!hasScope(caller, 'operator')) requireScope(caller, 'phi:read');
    const account = sources.verifyTreatment.require();
    account.validate(caller);
    const text = searchText('search', search);
    return facilityPaging.connection(page, {
      async fetch(cursor) {
        if (!/^\d{1,9}$/.test(cursor ?? '0')) throw badInput('after is not a cursor of this list.', 'after');
        const { value, provenance } = await account.facilities(text, Number(cursor));
        return { value: { items: value.facilities, next: value.next?.toString() ?? null }, provenance };
      },
    });
  }
}
