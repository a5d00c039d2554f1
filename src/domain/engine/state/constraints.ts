import { sum } from '../../base/statistics.js';

/** How far past a limit, or off a sum of 1, weights may be through rounding. */
export const WEIGHT_TOLERANCE = 1e-9;

/** Shares of the index. */
export interface WeightRange {
  readonly atLeast?: number;
  readonly atMost?: number;
}

export interface WeightGroup {
  readonly label: string;
  readonly securities: readonly string[];
}

/** The step that states a constraint, and its name there. */
interface Stated {
  readonly step: string;
  readonly name: string;
}

/** A floor or a ceiling for each of some groups. */
export interface GroupLimits extends Stated {
  readonly kind: 'groups';
  readonly groups: readonly (WeightGroup & WeightRange)[];
  /** The range of each member that is in none of the groups. */
  readonly others?: WeightRange;
}

/** The groups that each weigh more than `above` may together weigh `sumAtMost`. */
export interface Concentration extends Stated {
  readonly kind: 'concentration';
  readonly above: number;
  readonly sumAtMost: number;
  readonly groups: readonly WeightGroup[];
  /** Whether each member that is in none of the groups counts as one. */
  readonly countsOthers?: boolean;
}

/** Weight bought plus weight sold, from the present weights, is at most `atMost`. */
export interface TurnoverLimit extends Stated {
  readonly kind: 'turnover';
  readonly atMost: number;
  readonly present: ReadonlyMap<string, number>;
}

/** What the daily calculation watches between reviews. It is plain JSON. */
export type MonitoredConstraint = GroupLimits | Concentration;
export type Constraint = MonitoredConstraint | TurnoverLimit;

/** A weight that is past a limit. It has no `label` where the weight is the whole index's. */
export interface Breach {
  readonly label?: string;
  readonly weight: number;
  readonly limit: number;
}

/** Weight bought plus weight sold. */
export function twoWayTurnover(before: ReadonlyMap<string, number>, after: ReadonlyMap<string, number>): number {
  const sold = sum([...before], ([security, weight]) => (after.has(security) ? 0 : weight));
  return sold + sum([...after], ([security, weight]) => Math.abs(weight - (before.get(security) ?? 0)));
}

function ungrouped(groups: readonly WeightGroup[], weights: ReadonlyMap<string, number>): WeightGroup[] {
  const grouped = new Set(groups.flatMap(({ securities }) => securities));
  return [...weights.keys()].filter((one) => !grouped.has(one)).map((one) => ({ label: one, securities: [one] }));
}

export function breachesOf(constraint: Constraint, weights: ReadonlyMap<string, number>): Breach[] {
  const weightOf = ({ securities }: WeightGroup): number => sum(securities, (security) => weights.get(security) ?? 0);
  const over = (weight: number, limit: number): Breach[] =>
    weight > limit + WEIGHT_TOLERANCE ? [{ weight, limit }] : [];
  if (constraint.kind === 'turnover') return over(twoWayTurnover(constraint.present, weights), constraint.atMost);
  if (constraint.kind === 'concentration') {
    const { groups, countsOthers, above, sumAtMost } = constraint;
    const all = [...groups, ...(countsOthers ? ungrouped(groups, weights) : [])].map(weightOf);
    return over(
      sum(all, (weight) => (weight > above + WEIGHT_TOLERANCE ? weight : 0)),
      sumAtMost,
    );
  }
  const { groups, others } = constraint;
  const singles = others ? ungrouped(groups, weights).map((group) => ({ ...group, ...others })) : [];
  return [...groups, ...singles].flatMap((group) => {
    const [{ label, atLeast = 0, atMost = 1 }, weight] = [group, weightOf(group)];
    if (weight < atLeast - WEIGHT_TOLERANCE) return { label, weight, limit: atLeast };
    return over(weight, atMost).map((breach) => ({ label, ...breach }));
  });
}

export const percentOf = (share: number): string => `${Number((100 * share).toPrecision(6))}%`;
