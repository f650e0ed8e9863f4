import type { BillingCode } from './codes.js';
import type { Day } from './dates.js';

export type PolicyType = 'LCD' | 'NCD' | 'ARTICLE' | 'PAYER_POLICY' | 'OTHER';
export type PolicyStatus = 'ACTIVE' | 'FUTURE' | 'PROPOSED' | 'RETIRED' | 'UNKNOWN';
export type CodeRole = 'PROCEDURE' | 'COVERED_DIAGNOSIS' | 'NON_COVERED_DIAGNOSIS';

export interface PolicySection {
  heading: string;
  text: string;
}

/** A policy as its publisher states it. Whether it is in force also depends on the day of asking. */
export interface PolicyDocument {
  /** The publisher's internal key, which links use. It differs from the public id for NCDs and proposals. */
  ref: string;
  id: string;
  type: PolicyType;
  title: string;
  version: string;
  statedStatus: PolicyStatus;
  effectiveOn: Day | null;
  endsOn: Day | null;
  states: string[];
  additionalPartAStates: string[];
  contractors: string[];
  sourceUrl: string;
  keywords: string;
  sections: PolicySection[];
}

export interface CodeGroup {
  role: CodeRole;
  number: number;
  paragraph: string | null;
  codes: BillingCode[];
}
