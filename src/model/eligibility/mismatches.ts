import type { VobDetails } from '../vobs/details.js';
import type { EligibilityAnswer, Person } from './answer.js';

export interface Mismatch {
  path: string;
  type: 'BOTH_PRESENT' | 'REQUEST_MISSING' | 'RESULT_MISSING';
  requested: string | null;
  returned: string | null;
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

/** Who was asked for against who came back, by Zuub's rules: nine paths, three types, and case ignored. */
export function mismatchesOf({ patient, subscriber, groupNumber }: VobDetails, answer: EligibilityAnswer): Mismatch[] {
  const returned = new Map(valuesOf(answer.subscriber, answer.dependent, answer.groupNumber));
  return valuesOf(subscriber ?? patient, subscriber && patient, groupNumber).flatMap(
    ([path, requested]): Mismatch | [] => {
      const value = returned.get(path) ?? null;
      // Zuub requires every value of the subscriber, so its rules have no case for one that was not sent.
      if (folded(requested) === folded(value) || (requested === null && path.startsWith('/subscriber/'))) return [];
      return {
        path,
        requested,
        returned: value,
        type: requested === null ? 'REQUEST_MISSING' : value === null ? 'RESULT_MISSING' : 'BOTH_PRESENT',
      };
    },
  );
}
