// How Verity writes policies, in both editions.
import { z } from 'zod';
import { type BillingCode, type CodeSystem, canonicalCode } from '../../model/codes.js';
import { unique } from '../../model/lists.js';
import type { Disposition, PolicyReference, PolicyStatus, PolicyType } from '../../model/policies.js';
import { isMedicarePolicy } from '../../model/policies.js';
import { optionalDay, optionalList, optionalText, text } from '../wire.js';

const TYPES: Record<string, PolicyType> = {
  lcd: 'LCD',
  ncd: 'NCD',
  article: 'ARTICLE',
  payerpolicy: 'PAYER_POLICY',
  medicalpolicy: 'PAYER_POLICY',
  drugpolicy: 'PAYER_POLICY',
};
const DISPOSITIONS: Record<string, Disposition> = {
  covered: 'COVERED',
  notcovered: 'NOT_COVERED',
  conditional: 'CONDITIONAL',
  requirespa: 'REQUIRES_AUTHORIZATION',
};
const STATUSES: Record<string, PolicyStatus> = { active: 'ACTIVE', retired: 'RETIRED' };
const SYSTEMS: Record<string, CodeSystem> = {
  cpt: 'CPT',
  hcpcs: 'HCPCS',
  icd10cm: 'ICD10CM',
  icd10pcs: 'ICD10PCS',
  ndc: 'NDC',
};

/** Verity's name for each type of ours that it can filter by. */
export const WIRE_TYPES: Partial<Record<PolicyType, string>> = {
  LCD: 'LCD',
  NCD: 'NCD',
  ARTICLE: 'Article',
  PAYER_POLICY: 'PayerPolicy',
};

/** One of a vendor's words, whatever its case and spacing. A word that is not in `table` is `other`. */
export function word<Known, Other>(table: Record<string, Known>, other: Other) {
  const known = new Map(Object.entries(table));
  return optionalText.transform((value) => known.get(value?.toLowerCase().replace(/[^a-z\d]/g, '') ?? '') ?? other);
}

export const policyType = word(TYPES, 'OTHER' as const);
export const disposition = word(DISPOSITIONS, 'UNKNOWN' as const);
export const policyStatus = word(STATUSES, 'UNKNOWN' as const);
export const codeSystem = word(SYSTEMS, null);

/** Verity has not published how it spells an NCD's id. Ours is "NCD 240.4". */
export function publicPolicyId(vendorId: string, type: PolicyType): string {
  const section = /^(NCD[\s_-]*)?(\d+(?:\.\d+)*)$/i.exec(vendorId);
  return section && (section[1] || type === 'NCD') ? `NCD ${section[2]}` : vendorId;
}

/** The ids under which Verity may hold a policy of ours. */
export function vendorSpellings(id: string): string[] {
  const section = /^NCD (\d+(?:\.\d+)*)$/.exec(id)?.[1];
  return section ? [id, `NCD-${section}`, `NCD${section}`, section] : [id];
}

/** Extend it, and read it with `toReference`, where a reply says more of the policy. */
export const referenceShape = z.object({
  policy_id: text,
  title: text,
  policy_type: policyType,
  jurisdiction: optionalText,
  effective_date: optionalDay,
  source_url: optionalText,
});

export function toReference(wire: z.output<typeof referenceShape>): PolicyReference {
  return {
    id: publicPolicyId(wire.policy_id, wire.policy_type),
    vendorId: wire.policy_id,
    title: wire.title,
    type: wire.policy_type,
    jurisdiction: wire.jurisdiction,
    effectiveOn: wire.effective_date,
    sourceUrl: wire.source_url,
  };
}

export const policyReference = referenceShape.transform(toReference);

export interface ListedCode {
  code: BillingCode;
  disposition: Disposition;
}

/** `{code, code_system, disposition}`, as comparisons and authorization checks list them. */
export const listedCode = z
  .object({ code: text, code_system: codeSystem, disposition })
  .transform(
    (wire): ListedCode => ({ code: canonicalCode(wire.code, wire.code_system), disposition: wire.disposition }),
  );

/** A policy that an answer rests on. One edition gives a disposition for the policy, and the other for each code. */
export const mentionedPolicy = referenceShape
  .extend({ disposition, codes: optionalList(listedCode) })
  .transform((wire) => {
    const [only, ...others] = unique(wire.codes.map((listed) => listed.disposition));
    const shared = only && others.length === 0 ? only : null;
    return {
      ...toReference(wire),
      codes: wire.codes,
      disposition: wire.disposition === 'UNKNOWN' ? shared : wire.disposition,
    };
  });

export type PolicyMention = PolicyReference & Partial<z.output<typeof mentionedPolicy>>;

export const coverageVerdict = word(
  { covered: 'COVERED', conditional: 'CONDITIONAL', notcovered: 'NOT_COVERED' } as const,
  'UNKNOWN' as const,
);
export const level = word({ low: 'LOW', medium: 'MEDIUM', high: 'HIGH' } as const, null);

/** Whether an answer rests on Medicare's policies and no others. */
export function areMedicares(policies: Pick<PolicyReference, 'type'>[]): boolean {
  return policies.length > 0 && policies.every(isMedicarePolicy);
}
