import type { Day } from '../dates.js';
import { type EligibilityAnswer, memberOf, type Person, referenceDay } from '../eligibility/answer.js';
import { isPlanWide } from '../eligibility/service-types.js';
import { coverageOn, type Judgement, statusRows } from '../eligibility/status.js';
import { indexBy, prefer, present } from '../lists.js';

/** What an answer says of the coverage as a whole. */
export interface Standing extends Judgement {
  asOf: Day | null;
  member: Person | null;
  payer: EligibilityAnswer['payer'];
  planNames: string[];
  groupNumber: string | null;
  terminatesOn: Day | null;
}

export function standingOf(answer: EligibilityAnswer): Standing {
  const rows = prefer(prefer(statusRows(answer), isPlanWide), ({ kind }) => kind === 'ACTIVE');
  const lastDays = rows.map(({ dates }) => dates.terminatesOn ?? answer.dates.terminatesOn);
  const names = rows
    .map(({ plan }) => plan)
    .filter(present)
    .sort();
  return {
    ...coverageOn(answer),
    asOf: referenceDay(answer),
    member: memberOf(answer),
    payer: answer.payer,
    planNames: [...indexBy(names, (name) => name.toLowerCase()).values()],
    groupNumber: answer.groupNumber,
    terminatesOn: lastDays.every(present) ? (lastDays.sort().at(-1) ?? null) : null,
  };
}

/** Letters and digits alone, so that "O'Brién" and "OBRIEN" are one. */
function plain(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();
}

/** Only when both are known. */
export function differ(a: string | null | undefined, b: string | null | undefined): boolean {
  return !!a && !!b && plain(a) !== plain(b);
}

/** A member id changes with the plan, and a name with marriage, but hardly both at once. */
export function isAnotherPerson(a: Partial<Person> | null, b: Partial<Person> | null): boolean {
  return (
    differ(a?.dateOfBirth, b?.dateOfBirth) || (differ(a?.memberId, b?.memberId) && differ(a?.lastName, b?.lastName))
  );
}
