import type { EligibilityAnswer, Person } from './answer.js';

export interface Mismatch {
  path: string;
  type: 'BOTH_PRESENT' | 'REQUEST_MISSING' | 'RESULT_MISSING';
  requested: string | null;
  returned: string | null;
}

/** Who a source was asked about, in the spelling that it was sent. */
export interface Parties {
  subscriber: Person;
  dependent: Person | null;
  groupNumber: string | null;
  /** Set when the source takes only the patient, who is in `subscriber`, and leaves their role to the payer. */
  eitherRole?: true;
}

function valuesOf(
  subscriber: Person | null,
  dependent: Person | null,
  groupNumber: string | null,
): [path: string, value: string | null][] {
  const ofPerson = (role: string, person: Person | null): [string, string | null][] => [
    [`/${role}/id`, person?.memberId ?? null],
    [`/${role}/firstName`, person?.firstName ?? null],
    [`/${role}/lastName`, person?.lastName ?? null],
    [`/${role}/dateOfBirth`, person?.dateOfBirth ?? null],
  ];
  return [...ofPerson('subscriber', subscriber), ...ofPerson('dependent', dependent), ['/plan/group/id', groupNumber]];
}

function folded(value: string | null): string | null {
  return value?.normalize().trim().toUpperCase() ?? null;
}

function rolesOf(
  { subscriber, dependent, eitherRole }: Parties,
  answer: EligibilityAnswer,
): [Person | null, Person | null] {
  if (!eitherRole || !answer.dependent) return [subscriber, dependent];
  const { memberId } = subscriber;
  if (folded(memberId) === folded(answer.dependent.memberId)) return [null, subscriber];
  return [
    { firstName: null, lastName: null, dateOfBirth: null, memberId },
    { ...subscriber, memberId: null },
  ];
}

/** Who was asked for against who came back, by Zuub's rules: nine paths, three types, and case ignored. */
export function mismatchesOf(asked: Parties, answer: EligibilityAnswer): Mismatch[] {
  const returned = new Map(valuesOf(answer.subscriber, answer.dependent, answer.groupNumber));
  return valuesOf(...rolesOf(asked, answer), asked.groupNumber).flatMap(([path, requested]): Mismatch | [] => {
    const value = returned.get(path) ?? null;
    // Zuub requires every value of the subscriber, so its rules have no case for one that was not sent.
    if (folded(requested) === folded(value) || (requested === null && path.startsWith('/subscriber/'))) return [];
    return {
      path,
      requested,
      returned: value,
      type: requested === null ? 'REQUEST_MISSING' : value === null ? 'RESULT_MISSING' : 'BOTH_PRESENT',
    };
  });
}
