import type { EligibilityAnswer } from '../eligibility/answer.js';
import { isDentalPlan } from '../eligibility/scope.js';
import type { JsonObject } from '../json.js';
import { groupBy } from '../lists.js';
import { type Aligned, align } from './alignment.js';
import { type CoverageChange, describeChanges } from './changes.js';
import { benefitsIn } from './projection.js';
import type { RuleSet, Thresholds } from './rules.js';
import { type Standing, standingOf } from './standing.js';
import { type Verification, verify } from './verify.js';

export interface ResponseVerification extends Verification {
  changes: CoverageChange[];
  /** The two PatientCoverage documents that the paths are in. */
  documents: { baseline: JsonObject; current: JsonObject };
}

function withoutUnknowns(fields: object): JsonObject {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined && value !== null));
}

/** A benefit has the same index on both sides. The side that lacks it has a hole there. */
function coverageDocument(standing: Standing, aligned: Aligned[], side: keyof Aligned): JsonObject {
  const { status, member, payer, planNames, groupNumber, terminatesOn } = standing;
  const lists = [...groupBy(aligned, ({ before, after }) => (before ?? after)?.list)].flatMap(([list, pairs]) => {
    const items = pairs.map((pair) => pair[side] && withoutUnknowns({ ...pair[side].identity, ...pair[side].figures }));
    return items.some(Boolean) ? [[list, items]] : [];
  });
  const plan = withoutUnknowns({
    status,
    name: planNames.join(', ') || null,
    groupNumber,
    terminatesOn,
    ...Object.fromEntries(lists),
  });
  return { member: withoutUnknowns(member ?? {}), payer: withoutUnknowns(payer), plan };
}

/** Without `ruleSet`, the kind of coverage chooses: dental norms say nothing of a medical plan. */
export function verifyAnswers(
  baseline: EligibilityAnswer,
  current: EligibilityAnswer,
  ruleSet: RuleSet | null,
  thresholds: Thresholds,
): ResponseVerification {
  const [before, after] = [standingOf(baseline), standingOf(current)];
  const aligned = align(benefitsIn(baseline), benefitsIn(current));
  const documents = {
    baseline: coverageDocument(before, aligned, 'before'),
    current: coverageDocument(after, aligned, 'after'),
  };
  const chosen = ruleSet ?? (isDentalPlan(current.rows) ? 'DENTAL' : 'MEDICAL');
  return {
    ...verify(documents.baseline, documents.current, chosen, thresholds),
    changes: describeChanges(before, after, aligned),
    documents,
  };
}
