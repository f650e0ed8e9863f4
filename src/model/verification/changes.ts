// The differences that a front desk acts on, in plain words.
import { formatDollars } from '../decimal.js';
import { serviceLabel } from '../eligibility/service-labels.js';
import { WHOLE_PLAN } from '../eligibility/service-types.js';
import { groupBy, unique } from '../lists.js';
import type { Aligned } from './alignment.js';
import type { Figures, Identity, List } from './projection.js';
import { differ, isAnotherPerson, type Standing } from './standing.js';

/** The weightiest first. */
const KINDS = [
  'MEMBER_DIFFERS',
  'COVERAGE_ENDED',
  'COVERAGE_UNKNOWN',
  'COVERAGE_ENDING',
  'COVERAGE_BEGAN',
  'PLAN_CHANGED',
  'MEMBER_ID_CHANGED',
  'SERVICE_EXCLUDED',
  'AUTHORIZATION_REQUIRED',
  'DEDUCTIBLE_RESET',
  'DEDUCTIBLE_CHANGED',
  'COPAY_ROSE',
  'COINSURANCE_ROSE',
  'DEDUCTIBLE_MET',
  'DEDUCTIBLE_REMAINING_CHANGED',
  'OUT_OF_POCKET_CHANGED',
  'MAXIMUM_CHANGED',
  'COPAY_FELL',
  'COINSURANCE_FELL',
  'BENEFIT_ADDED',
  'BENEFIT_NO_LONGER_STATED',
  'MORE',
] as const;

export type ChangeKind = (typeof KINDS)[number];

export interface CoverageChange {
  kind: ChangeKind;
  message: string;
}

const MOST_CHANGES = 12;
const MOST_NAMED = 4;
const NOUNS: Partial<Record<List, string>> = {
  deductibles: 'deductible',
  outOfPocketLimits: 'out-of-pocket limit',
  maximums: 'plan maximum',
  copays: 'copay',
  coinsurances: 'coinsurance',
  exclusions: 'coverage',
  authorizations: 'coverage',
};

/** A kind, and what follows the benefit's name in a sentence. */
type Finding = [ChangeKind, string];

function statusChange(before: Standing, after: Standing): Finding | null {
  if (after.status === before.status) return null;
  if (after.status === 'UNKNOWN')
    return ['COVERAGE_UNKNOWN', `Coverage could not be confirmed this time. ${after.reason.replace(/\.?$/, '.')}`];
  if (after.status === 'INACTIVE')
    return ['COVERAGE_ENDED', `Coverage ${before.status === 'ACTIVE' ? 'ended' : 'is not in force'}. ${after.reason}`];
  return [
    'COVERAGE_BEGAN',
    `Coverage is ${before.status === 'INACTIVE' ? 'active again' : 'now confirmed as active'}.`,
  ];
}

function standingChanges(before: Standing, after: Standing): (Finding | null | false)[] {
  const [oldPlan, newPlan] = [before.planNames.join(', '), after.planNames.join(', ')];
  const otherPerson =
    isAnotherPerson(before.member, after.member) || differ(before.member?.firstName?.[0], after.member?.firstName?.[0]);
  const otherPayer =
    differ(before.payer.name, after.payer.name) && (!before.payer.id || before.payer.id !== after.payer.id);
  const { terminatesOn } = after;
  return [
    otherPerson && [
      'MEMBER_DIFFERS',
      'The two answers may be about different people. Check the name, birth date and member id.',
    ],
    statusChange(before, after),
    after.status === 'ACTIVE' &&
      terminatesOn !== null &&
      terminatesOn !== before.terminatesOn && ['COVERAGE_ENDING', `Coverage will end on ${terminatesOn}.`],
    otherPayer && ['PLAN_CHANGED', `The payer changed from ${before.payer.name} to ${after.payer.name}.`],
    differ(oldPlan, newPlan) && ['PLAN_CHANGED', `The plan changed from ${oldPlan} to ${newPlan}.`],
    differ(before.groupNumber, after.groupNumber) && [
      'PLAN_CHANGED',
      `The group number changed from ${before.groupNumber} to ${after.groupNumber}.`,
    ],
    !otherPerson &&
      differ(before.member?.memberId, after.member?.memberId) && ['MEMBER_ID_CHANGED', 'The member id changed.'],
  ];
}

function moved(from: number, to: number, format: (value: number) => string = formatDollars): string {
  return `${to > from ? 'rose' : 'fell'} from ${format(from)} to ${format(to)}`;
}

function accumulatorChanges(list: List, before: Figures, after: Figures): Finding[] {
  const other = list === 'maximums' ? 'MAXIMUM_CHANGED' : 'OUT_OF_POCKET_CHANGED';
  const kind = (ofDeductible: ChangeKind) => (list === 'deductibles' ? ofDeductible : other);
  const findings: Finding[] = [];
  if (before.totalAmount !== undefined && after.totalAmount !== undefined && before.totalAmount !== after.totalAmount) {
    findings.push([kind('DEDUCTIBLE_CHANGED'), moved(before.totalAmount, after.totalAmount)]);
  }
  const [was, is] = [before.remainingAmount, after.remainingAmount];
  if (typeof was !== 'number' || typeof is !== 'number' || was === is) return findings;
  const isUntouched = is === after.totalAmount;
  // An untouched total that changes takes its remainder along, which is no second change.
  if (isUntouched && was === before.totalAmount) return findings;
  const left = `${formatDollars(is)} left, ${is > was ? 'up' : 'down'} from ${formatDollars(was)}`;
  if (isUntouched && is > 0) return [...findings, [kind('DEDUCTIBLE_RESET'), `was reset, and has ${left}`]];
  if (is === 0) return [...findings, [kind('DEDUCTIBLE_MET'), list === 'maximums' ? 'is now used up' : 'is now met']];
  return [...findings, [kind('DEDUCTIBLE_REMAINING_CHANGED'), `has ${left}`]];
}

function benefitChanges(list: List, before?: Figures, after?: Figures): Finding[] {
  if (list === 'exclusions') return before ? [] : [['SERVICE_EXCLUDED', 'is now excluded']];
  if (list === 'authorizations') return before ? [] : [['AUTHORIZATION_REQUIRED', 'now needs prior authorization']];
  const percent = (planShare: number) => `${Number((100 - planShare).toFixed(4))}%`;
  if (!after) return [['BENEFIT_NO_LONGER_STATED', 'is no longer stated']];
  if (!before) {
    const dollars = after.amount ?? after.totalAmount;
    const stated =
      after.percentage === undefined ? dollars !== undefined && formatDollars(dollars) : percent(after.percentage);
    return stated ? [['BENEFIT_ADDED', `is now stated, as ${stated}`]] : [];
  }
  if (before.amount !== undefined && after.amount !== undefined && before.amount !== after.amount) {
    return [[after.amount > before.amount ? 'COPAY_ROSE' : 'COPAY_FELL', moved(before.amount, after.amount)]];
  }
  if (before.percentage !== undefined && after.percentage !== undefined && before.percentage !== after.percentage) {
    const rose = after.percentage < before.percentage;
    const shares = `from ${percent(before.percentage)} to ${percent(after.percentage)}`;
    return [
      [rose ? 'COINSURANCE_ROSE' : 'COINSURANCE_FELL', `${rose ? 'rose' : 'fell'} ${shares}, as the patient's share`],
    ];
  }
  return accumulatorChanges(list, before, after);
}

function listed(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** Names benefits that differ only in service and network, such as "The in-network copay for office visits". */
function nameOf(noun: string, identities: [Identity, ...Identity[]]): string {
  const [{ level, tier, label, placesOfService, period }] = identities;
  const [network, otherNetwork] = unique(identities.map((identity) => identity.network));
  const services = identities.flatMap(
    ({ serviceType, procedureCodes }) => procedureCodes ?? (serviceType ? serviceLabel(serviceType) : []),
  );
  const isWholePlan = identities.every(
    ({ serviceType, procedureCodes }) => serviceType === WHOLE_PLAN && !procedureCodes,
  );
  const conditions = [
    tier && `tier ${tier}`,
    label,
    placesOfService && `place of service ${placesOfService.join(', ')}`,
    period,
  ].filter(Boolean);
  return [
    'The',
    network && !otherNetwork && (network === 'in' ? 'in-network' : 'out-of-network'),
    level,
    noun,
    !isWholePlan && `for ${listed(unique(services))}`,
    conditions.length > 0 && `(${conditions.join('; ')})`,
  ]
    .filter(Boolean)
    .join(' ');
}

function describeBenefits(aligned: Aligned[]): CoverageChange[] {
  const found = aligned.flatMap(({ before, after }) => {
    const benefit = after ?? before;
    const noun = benefit && NOUNS[benefit.list];
    return noun
      ? benefitChanges(benefit.list, before?.figures, after?.figures).map((finding) => ({
          finding,
          noun,
          identity: benefit.identity,
        }))
      : [];
  });
  type Found = (typeof found)[number];
  const allButService = ({ finding, noun, identity: { serviceType, procedureCodes, network, ...rest } }: Found) =>
    JSON.stringify([finding, noun, rest]);
  const servicesOf = (some: Found[]) =>
    JSON.stringify(some.map(({ identity }) => [identity.serviceType, identity.procedureCodes]));
  // The same change of many services is one sentence, and of both networks too when their services are the same.
  const byNetwork = [...groupBy(found, (one) => allButService(one) + one.identity.network).values()];
  const sentences = [...groupBy(byNetwork, (some) => allButService(some[0]) + servicesOf(some)).values()];
  const isOutOfNetwork = (groups: Found[][]) => groups.flat().every(({ identity }) => identity.network === 'out');
  return sentences
    .sort((a, b) => Number(isOutOfNetwork(a)) - Number(isOutOfNetwork(b)))
    .map(([[first, ...others], ...more]) => {
      const [kind, predicate] = first.finding;
      const rest = [...others, ...more.flat()].map(({ identity }) => identity);
      return { kind, message: `${nameOf(first.noun, [first.identity, ...rest])} ${predicate}.` };
    });
}

export function describeChanges(before: Standing, after: Standing, aligned: Aligned[]): CoverageChange[] {
  const ofStanding = standingChanges(before, after).flatMap((finding) =>
    finding ? { kind: finding[0], message: finding[1] } : [],
  );
  // When coverage ends or an answer is a rejection, every benefit goes with it, and that is no further news.
  const comparable = before.status === after.status || [before, after].every(({ status }) => status !== 'INACTIVE');
  const bothSpeak = aligned.some((pair) => pair.before) && aligned.some((pair) => pair.after);
  const ofBenefits = describeBenefits(
    bothSpeak && comparable ? aligned : aligned.filter((pair) => pair.before && pair.after),
  );
  const all = [...ofStanding, ...ofBenefits].sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
  if (all.length <= MOST_CHANGES) return all;
  const shown = all.slice(0, MOST_CHANGES - 1);
  return [
    ...shown,
    {
      kind: 'MORE',
      message: `There are ${all.length - shown.length} lesser changes too. The report's differences list them.`,
    },
  ];
}
