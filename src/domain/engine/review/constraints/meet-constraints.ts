import type { Constraint, WeightGroup, WeightRange } from '../../state/constraints.js';
import { type ConcentrationBound, solveWeights } from './concentration.js';
import type { Bound, BuyingBound } from './scaled-weights.js';

/** Starting weights by security, in order. They add up to 1. */
type Start = ReadonlyMap<string, number>;

/** One entry of the order in which limits give way. With no `by`, the limit is given up. */
export interface Relaxation {
  readonly limit: string;
  readonly by?: number;
  readonly times?: number;
}

/** How far each limit has been relaxed, by name. Infinity for one that was given up. */
export type Slack = ReadonlyMap<string, number>;

function weightsUnder(start: Start, constraints: readonly Constraint[]): number[] | undefined {
  const securities = [...start.keys()];
  const places = new Map(securities.map((security, i) => [security, i]));
  const positionsOf = (group: WeightGroup): number[] => group.securities.flatMap((one) => places.get(one) ?? []);
  const [bounds, concentrations] = [[] as Bound[], [] as ConcentrationBound[]];
  let buying: BuyingBound | undefined;
  for (const constraint of constraints) {
    if (constraint.kind === 'concentration') {
      concentrations.push({ ...constraint, groups: constraint.groups.map(positionsOf) });
    } else if (constraint.kind === 'turnover') {
      const atMost = Math.min(constraint.atMost / 2, buying?.atMost ?? Infinity);
      buying = { atMost, present: securities.map((security) => constraint.present.get(security) ?? 0) };
    } else {
      for (const group of constraint.groups) {
        const { atLeast = 0, atMost = 1 } = group;
        if (atLeast > 0 || atMost < 1) bounds.push({ positions: positionsOf(group), atLeast, atMost });
      }
    }
  }
  return solveWeights({ start: [...start.values()], bounds, buying, concentrations });
}

function widened<T extends WeightRange>(range: T, by: number): T {
  const { atLeast, atMost } = range;
  return {
    ...range,
    ...(atLeast !== undefined && { atLeast: Math.max(0, atLeast - by) }),
    ...(atMost !== undefined && { atMost: atMost + by }),
  };
}

/** Constraints with their ceilings raised and their floors lowered, less those that were given up. */
export function relaxed<T extends Constraint>(constraints: readonly T[], slack: Slack): T[] {
  return constraints.flatMap((constraint): T | [] => {
    const by = slack.get(constraint.name) ?? 0;
    if (by === 0 || by === Infinity) return by === 0 ? constraint : [];
    if (constraint.kind === 'turnover') return { ...constraint, atMost: constraint.atMost + by };
    if (constraint.kind === 'concentration') return { ...constraint, sumAtMost: constraint.sumAtMost + by };
    const { groups, others } = constraint;
    return {
      ...constraint,
      groups: groups.map((group) => widened(group, by)),
      ...(others && { others: widened(others, by) }),
    };
  });
}

/** No slack, then each step of each relaxation in turn, on top of those before it. */
function* slacksOf(order: readonly Relaxation[]): Generator<Slack> {
  const slack = new Map<string, number>();
  yield new Map(slack);
  for (const { limit, by = Infinity, times = 1 } of order) {
    const before = slack.get(limit) ?? 0;
    for (let step = 1; step <= times; step++) yield new Map(slack.set(limit, before + step * by));
  }
}

/** Some constraints that cannot hold together, although they could with any one of them left out. */
function conflictAmong(start: Start, constraints: readonly Constraint[]): Constraint[] {
  let conflict = [...constraints];
  for (const constraint of constraints) {
    const others = conflict.filter((other) => other !== constraint);
    if (!weightsUnder(start, others)) conflict = others;
  }
  return conflict;
}

/** The nearest weights at the first slack with which all can hold, or else the conflict at the last. `earlier` never give way. */
export function meetConstraints(
  start: Start,
  { earlier, own }: { readonly earlier: readonly Constraint[]; readonly own: readonly Constraint[] },
  order: readonly Relaxation[],
): { readonly slack: Slack; readonly weights?: number[]; readonly conflict: Constraint[] } {
  let slack: Slack = new Map();
  for (slack of slacksOf(order.filter(({ limit }) => own.some(({ name }) => name === limit)))) {
    const weights = weightsUnder(start, [...earlier, ...relaxed(own, slack)]);
    if (weights) return { slack, weights, conflict: [] };
  }
  return { slack, conflict: conflictAmong(start, [...earlier, ...relaxed(own, slack)]) };
}
