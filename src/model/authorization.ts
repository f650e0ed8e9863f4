export type Requirement = 'REQUIRED' | 'NOT_REQUIRED' | 'UNKNOWN';

/** A source that knows nothing of a service also says "not required", so that needs grounds. */
export function requirementOf(required: boolean | null, grounded: boolean): Requirement {
  if (required) return 'REQUIRED';
  return required === false && grounded ? 'NOT_REQUIRED' : 'UNKNOWN';
}

/** Original Medicare, and not a Medicare Advantage plan, which has its own rules. */
export function isOriginalMedicare(payer: string | null): boolean {
  return payer === null || /^(cms|(original |traditional )?medicare( part [ab]| ffs)?)$/i.test(payer);
}
