import { Refusal } from '../../../base/refusal.js';
import { sum } from '../../../base/statistics.js';
import { breachesOf, type Constraint, WEIGHT_TOLERANCE } from '../../state/constraints.js';
import type { Candidate } from '../candidates/candidate.js';
import type { ReviewData } from '../data/review-data.js';
import type { Weights } from '../outcomes/weights.js';

/** The most that each of some groups may weigh, as a share of the index. */
export interface WeightLimit {
  readonly step: string;
  /** The field whose values name the groups. */
  readonly per: string;
  readonly limit: number;
  readonly groups: readonly (readonly [label: string, members: readonly Candidate[]])[];
}

/** The first group that weighs more than the limit. */
export function breachOf(
  { groups, limit }: WeightLimit,
  weightOf: (candidate: Candidate) => number,
  tolerance: number,
): { label: string; weight: number } | undefined {
  return groups
    .map(([label, members]) => ({ label, weight: sum(members, weightOf) }))
    .find(({ weight }) => weight > limit + tolerance);
}

const percent = (share: number): string => `${Number((100 * share).toPrecision(9))}%`;

/** Stops a review whose final weights break a limit that one of its steps states, or do not add up to 1. */
export function checkFinalWeights(
  { methodology, scheduled }: ReviewData,
  limits: readonly WeightLimit[],
  weights: Weights,
): void {
  const stop = (cause: string): never => {
    throw new Refusal('cannot-calculate', `The review of ${methodology.id} (${scheduled.key}) stopped: ${cause}`);
  };
  const total = sum([...weights.values()], (weight) => weight);
  if (weights.size > 0 && !(Math.abs(total - 1) <= WEIGHT_TOLERANCE)) {
    stop(`its weights add up to ${percent(total)}, and must add up to 100%.`);
  }
  for (const stated of limits) {
    const breach = breachOf(stated, ({ security }) => weights.get(security) ?? 0, WEIGHT_TOLERANCE);
    if (!breach) continue;
    stop(
      `the ${stated.per} "${breach.label}" would weigh ${percent(breach.weight)}, and the step "${stated.step}" allows ` +
        `${percent(stated.limit)}. Put that step after those that drop members or set weights.`,
    );
  }
}

/** Stops a review whose final weights break a constraint that an earlier step had met. */
export function checkConstraints(
  { methodology, scheduled }: ReviewData,
  constraints: readonly Constraint[],
  weights: Weights,
): void {
  for (const constraint of constraints) {
    const breach = breachesOf(constraint, weights).at(0);
    if (!breach) continue;
    const { label, weight, limit } = breach;
    const found = `${label === undefined ? 'the index' : `"${label}"`} would have ${percent(weight)} against ${percent(limit)}`;
    throw new Refusal(
      'cannot-calculate',
      `The review of ${methodology.id} (${scheduled.key}) stopped: a later step breaks the limit "${constraint.name}" of the ` +
        `step "${constraint.step}": ${found}. Put that step after those that drop members or set weights.`,
    );
  }
}
