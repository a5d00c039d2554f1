import ln from '@stdlib/math-base-special-ln';
import { ROUNDING, sum } from '../../../base/statistics.js';
import { takeNewtonStep } from './newton-step.js';
import { type Bound, type BuyingBound, ScaledWeights, type Scaling } from './scaled-weights.js';

/** One bound is met to within the first, and passes end once no sum moves by more than the second. */
const [MET, SETTLED] = [5e-14, 2e-13];
const MOST_PASSES = 5000;
const PASSES_A_TEST = 3;
const MOST_STEPS = 200;
/** A factor beyond this is running away. */
const GREATEST_FACTOR = 1e100;

/** A sum rises with its factor along straight pieces, so following their slopes, between two limits, soon ends. */
function changeFor(
  weights: ScaledWeights,
  scaling: Scaling,
  target: number,
  [lowest, highest]: readonly number[],
): number {
  let [low, high] = [lowest, highest];
  let change = Math.max(low, Math.min(high, 1));
  for (let step = 0; step < MOST_STEPS; step++) {
    const gap = target - weights.total(scaling, change);
    if (Math.abs(gap) <= MET) break;
    if (gap > 0) low = change;
    else high = change;
    const next = change * (1 + gap / weights.moving);
    if (next > low && next < high) change = next;
    else change = high === Infinity ? 2 * low : low === 0 ? high / 2 : Math.sqrt(low * high);
  }
  return change;
}

/** Sets one factor so that its bound holds, given the others. Returns how far that moves the bound's sum. */
function meet(weights: ScaledWeights, scaling: Scaling): number {
  const { atLeast, atMost, factor } = scaling;
  const now = weights.total(scaling);
  if (atLeast === atMost) {
    weights.setFactor(scaling, factor * changeFor(weights, scaling, atMost, [0, Infinity]));
    return Math.abs(atMost - now);
  }
  const unscaled = factor === 1 ? now : weights.total(scaling, 1 / factor);
  const target = Math.max(atLeast, Math.min(atMost, unscaled));
  const range = target < unscaled ? [0, 1 / factor] : [1 / factor, Infinity];
  const isSlack = Math.abs(target - unscaled) <= MET;
  weights.setFactor(scaling, isSlack ? 1 : factor * changeFor(weights, scaling, target, range));
  return Math.abs(target - now);
}

/**
 * Farkas' lemma. Multiply each bound by the logarithm of its factor's change since `earlier`, and add them up. If no
 * weights within their own limits reach that sum, the bounds contradict each other.
 */
function isContradiction({ least, most, present, scalings }: ScaledWeights, earlier: readonly number[]): boolean {
  const pulls = new Float64Array(least.length);
  let [needed, size, buyingCost] = [0, 0, 0];
  scalings.forEach(({ positions, atLeast, atMost, isBuying, factor }, b) => {
    const change = ln(factor / earlier[b]);
    const pull = isBuying ? Math.min(0, change) : change;
    needed += pull * (pull > 0 ? atLeast : atMost);
    size += Math.abs(pull);
    if (isBuying) buyingCost = -pull;
    else for (const i of positions) pulls[i] += pull;
  });
  let reachable = 0;
  pulls.forEach((pull, i) => {
    const best = pull <= 0 ? least[i] : pull > buyingCost ? most[i] : Math.max(least[i], Math.min(most[i], present[i]));
    reachable += pull * best - buyingCost * Math.max(0, best - present[i]);
  });
  return reachable < needed - ROUNDING * size;
}

/**
 * The weights that add up to 1, meet every bound, and are nearest to `start` in relative entropy. Each bound scales its
 * members by one factor, and the factors are set in turn until none moves. So members of the same bounds keep their
 * proportions, and a lone cap spreads its excess pro rata. It is undefined where the bounds cannot all hold.
 */
export function nearestWeights(
  start: readonly number[],
  bounds: readonly Bound[],
  buying?: BuyingBound,
): number[] | undefined {
  const weights = ScaledWeights.of(start, bounds, buying);
  if (!weights) return undefined;
  const { scalings } = weights;
  let tested = scalings.map(() => 1);
  for (let pass = 1; pass <= MOST_PASSES; pass++) {
    let moved = 0;
    for (const scaling of scalings) moved = Math.max(moved, meet(weights, scaling));
    if (moved <= SETTLED) return weights.values;
    if (scalings.some(({ factor }) => !(Math.max(factor, 1 / factor) < GREATEST_FACTOR))) break;
    if (pass % PASSES_A_TEST === 0) {
      if (isContradiction(weights, tested)) break;
      tested = scalings.map(({ factor }) => factor);
    }
    if (pass > 1) takeNewtonStep(weights);
  }
  return undefined;
}

/** The sum of w x ln(w / start). It is zero for the starting weights themselves. */
export function relativeEntropy(weights: readonly number[], start: readonly number[]): number {
  return sum([...weights.keys()], (i) => (weights[i] > 0 ? weights[i] * ln(weights[i] / start[i]) : 0));
}
