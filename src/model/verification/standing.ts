import type { Day, Period } from '../dates.js';
import { type BenefitRow, type EligibilityAnswer, memberOf, type Person, referenceDay } from '../eligibility/answer.js';
import { medicareLabel } from '../eligibility/medicare.js';
import { serviceLabel } from '../eligibility/service-labels.js';
import { isPlanWide } from '../eligibility/service-types.js';
import { coverageOn, type Judgement, judge, reasonToDistrust, statusRows } from '../eligibility/status.js';
import { groupBy, indexBy, prefer, present, unique } from '../lists.js';

/** What an answer says of the coverage as a whole. */
export interface Standing extends Judgement {
  /** False for a rejection, which says nothing. */
  trusted: boolean;
  asOf: Day | null;
  member: Person | null;
  payer: EligibilityAnswer['payer'];
  planNames: string[];
  groupNumber: string | null;
  insuranceTypes: string[];
  planPeriod: Period | null;
  terminatesOn: Day | null;
  /** The plans and services that have a status of their own, by name. */
  activeParts: string[];
  inactiveParts: string[];
}

function partsNamedBy(row: BenefitRow): string[] {
  return isPlanWide(row) ? [medicareLabel(row) ?? row.plan].filter(present) : row.serviceTypes.map(serviceLabel);
}

function partsOf(answer: EligibilityAnswer): Pick<Standing, 'activeParts' | 'inactiveParts'> {
  const claims = statusRows(answer).flatMap((row) => partsNamedBy(row).map((name) => ({ name, row })));
  const parts = [...groupBy(reasonToDistrust(answer) ? [] : claims, ({ name }) => name)].map(([name, own]) => ({
    name,
    ...judge(
      own.map(({ row }) => row),
      answer,
      referenceDay(answer),
    ),
  }));
  const named = (wanted: string) => parts.flatMap(({ name, status }) => (status === wanted ? name : [])).sort();
  return { activeParts: named('ACTIVE'), inactiveParts: named('INACTIVE') };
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
    ...partsOf(answer),
    trusted: !reasonToDistrust(answer),
    asOf: referenceDay(answer),
    insuranceTypes: unique(rows.map(({ insuranceType }) => insuranceType).filter(present)).sort(),
    planPeriod: answer.planPeriod,
    member: memberOf(answer),
    payer: answer.payer,
    planNames: [...indexBy(names, (name) => name.toLowerCase()).values()],
    groupNumber: answer.groupNumber,
    terminatesOn: lastDays.every(present) ? (lastDays.sort().at(-1) ?? null) : null,
  };
}

/** So that "O'Brién" and "OBRIEN" are one, and "PPO" and "PPO+" are not. */
function plain(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}+]/gu, '')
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

/** Twins share all but this. A name that is cut short, or has an initial after it, is the same name. */
export function firstNamesDiffer(a: Partial<Person> | null, b: Partial<Person> | null): boolean {
  const [one, other] = [plain(a?.firstName ?? ''), plain(b?.firstName ?? '')];
  return !one.startsWith(other) && !other.startsWith(one);
}
