// What a cached answer depends on, so that a policy change evicts it.

/** For an answer that any change of any policy can alter, such as a search. */
export const ANY_POLICY = 'policies';

/** On every list of a code's policies, for a change whose codes are unknown. */
export const ANY_CODE = 'policies of any code';

/** A bare "20.4" is taken for an NCD and may be a payer's id, so the two share a tag. */
export function policyTag(id: string): string {
  return `policy ${id.toUpperCase().replace(/^NCD /, '')}`;
}

/** For the list of a code's policies. */
export function codeTag(code: string): string {
  return `policies of ${code}`;
}
