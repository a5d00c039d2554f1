import { ROUNDING, sum } from '../../../base/statistics.js';
import { WEIGHT_TOLERANCE } from '../../state/constraints.js';
import { nearestWeights, relativeEntropy } from './nearest-weights.js';
import type { Bound, BuyingBound } from './scaled-weights.js';

/** The groups of positions that each weigh more than `above` add up to at most `sumAtMost`. */
export interface ConcentrationBound {
  readonly groups: readonly (readonly number[])[];
  readonly above: number;
  readonly sumAtMost: number;
}

export interface WeightProblem {
  readonly start: readonly number[];
  readonly bounds: readonly Bound[];
  readonly buying?: BuyingBound;
  readonly concentrations: readonly ConcentrationBound[];
}

type Group = readonly number[];

/** How many choices of large groups are tried, beyond those that take the heaviest. */
const mostChoices = (size: number): number => Math.max(40, 40_000 / size);

const weightIn = (weights: readonly number[], group: Group): number => sum(group, (i) => weights[i]);

/** Names each group by what bounds it. Two groups with one name can swap weights without breaking anything. */
function likenesses(
  { start, bounds, buying, concentrations }: WeightProblem,
  groups: readonly Group[],
): Map<Group, string> {
  const names = start.map((weight, i) => `${weight > 0} ${buying?.present[i]}`);
  bounds.forEach(({ positions, atLeast, atMost }, b) => {
    for (const i of positions) names[i] += positions.length === 1 ? ` ${atLeast}-${atMost}` : ` in ${b}`;
  });
  const isPlain = (group: Group): boolean => group.length === 1 && concentrations.length === 0;
  return new Map(groups.map((group, g) => [group, isPlain(group) ? names[group[0]] : String(g)]));
}

/**
 * The weights nearest to the start under all of a problem's bounds, or undefined. A concentration rule becomes plain
 * bounds once it is settled which groups may be large. The heaviest one, two and so on are tried, and the nearest
 * result wins. If none of those can hold, other choices are searched, and the first that holds is taken.
 */
export function solveWeights(problem: WeightProblem): number[] | undefined {
  const { start, bounds, buying } = problem;
  if (problem.concentrations.length === 0) return nearestWeights(start, bounds, buying);
  const [{ groups, above, sumAtMost }, ...concentrations] = problem.concentrations;
  const rest = { ...problem, concentrations };
  const isLarge = (weights: readonly number[], group: Group): boolean => weightIn(weights, group) > above + ROUNDING;
  const holds = (weights: readonly number[]): boolean =>
    sum(groups, (group) => (isLarge(weights, group) ? weightIn(weights, group) : 0)) <= sumAtMost + ROUNDING;
  const solveWith = (large: readonly Group[], small: readonly Group[]): number[] | undefined => {
    const held = small.map((positions) => ({ positions, atLeast: 0, atMost: above }));
    return solveWeights({
      ...rest,
      bounds: [...bounds, ...held, { positions: large.flat(), atLeast: 0, atMost: sumAtMost }],
    });
  };

  const free = solveWeights(rest);
  if (!free || holds(free)) return free;
  // Groups that are held at one cap differ only by rounding, and rank as they started.
  const rounded = (group: Group): number => Math.round(weightIn(free, group) / WEIGHT_TOLERANCE);
  const ranked = groups.toSorted((a, b) => rounded(b) - rounded(a) || weightIn(start, b) - weightIn(start, a));
  const mayBeLarge = (count: number): boolean => count === 0 || (count <= ranked.length && count * above < sumAtMost);

  let best: { weights: number[]; distance: number } | undefined;
  for (let count = 0; mayBeLarge(count); count++) {
    const weights = solveWith(ranked.slice(0, count), ranked.slice(count));
    if (!weights) continue;
    const distance = relativeEntropy(weights, start);
    if (!best || distance < best.distance - ROUNDING) best = { weights, distance };
    if (count > 0 && !isLarge(weights, ranked[count - 1])) break;
  }
  if (best) return best.weights;

  const likeness = likenesses(rest, groups);
  let choices = 0;
  const search = (large: readonly Group[], small: readonly Group[], open: readonly Group[]): number[] | undefined => {
    const weights =
      mayBeLarge(large.length) && ++choices <= mostChoices(start.length) ? solveWith(large, small) : undefined;
    const next = weights && !holds(weights) ? open.find((group) => isLarge(weights, group)) : undefined;
    if (!next) return weights;
    const isAlike = (group: Group): boolean => likeness.get(group) === likeness.get(next);
    return (
      search(
        [...large, next],
        small,
        open.filter((group) => group !== next),
      ) ??
      search(
        large,
        [...small, ...open.filter(isAlike)],
        open.filter((group) => !isAlike(group)),
      )
    );
  };
  return search([], [], ranked);
}
