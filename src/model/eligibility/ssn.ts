const SSN = String.raw`(?<!\d)(?<ssn>\d{3}[- ]?\d\d[- ]?\d{4})(?!\d)`;
/** X12's is any mark, or a control character, which JSON escapes. */
const SEPARATOR = String.raw`(?:[^\w\s]|\\u001[c-f])`;
const LABEL = '(?:ssn(?![a-z])|social[ _-]?security)';

/** Nine digits may be a member id or a postal code, so an SSN is known by what stands beside it. */
const CLUES = [
  // X12: REF01 of SY, and NM108 of 34.
  `REF${SEPARATOR}SY${SEPARATOR}${SSN}`,
  `${SEPARATOR}34${SEPARATOR}${SSN}`,
  // A JSON member or a sentence; a member that is an object; FHIR's identifier, in either order.
  String.raw`${LABEL}[^\d,]{0,40}${SSN}`,
  String.raw`${LABEL}\w{0,20}"\s*:\s*\{[^\d}]{0,200}${SSN}`,
  String.raw`us-ssn[^\d}]{0,200}${SSN}`,
  String.raw`${SSN}"[^\d}]{0,200}us-ssn`,
  String.raw`\b(?<ssn>\d{3}-\d\d-\d{4})\b`,
].map((pattern) => new RegExp(pattern, 'gi'));

const digitsOf = (text: string) => text.replace(/\D/g, '');

/** Leaves the last four digits, wherever the number recurs. The mask is X, since `*` separates X12's elements. */
export function maskSsns(reply: string): string {
  const found = new Set(
    CLUES.flatMap((clue) => [...reply.matchAll(clue)].map(({ groups }) => digitsOf(groups?.ssn ?? ''))),
  );
  if (found.size === 0) return reply;
  return reply.replace(new RegExp(SSN, 'g'), (number) =>
    found.has(digitsOf(number)) ? number.slice(0, -4).replace(/\d/g, 'X') + number.slice(-4) : number,
  );
}
