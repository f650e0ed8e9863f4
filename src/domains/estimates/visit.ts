import type { Day } from '../../model/dates.js';
import type { Network } from '../../model/eligibility/answer.js';
import type { Working } from '../../model/estimates/working.js';
import type { EligibilityResponse } from '../eligibility/service.js';
import type { Gaps } from '../gaps.js';
import type { Vob } from '../vobs/store.js';
import type { EstimateRequest } from './input.js';

/** A request, with its blanks filled in from the patient's and the provider's records. */
export interface Visit extends EstimateRequest {
  date: Day;
  network: Network;
  vob: Vob | null;
  response: EligibilityResponse | null;
  isOriginalMedicare: boolean;
  working: Working;
  gaps: Gaps;
}
