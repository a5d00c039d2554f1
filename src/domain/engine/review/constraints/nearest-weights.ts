import ln from '@stdlib/math-base-special-ln';
import { ROUNDING, sum } from '../../../base/statistics.js';

/** The weights at some positions add up to no less than `atLeast`, and no more than `atMost`. */
export interface Bound {
  readonly positions: readonly number[];
  readonly atLeast: number;
  readonly atMost: number;
}

/** The rises from the `present` weights add up to at most `atMost`. Weights add up to 1, so that is half the turnover. */
export interface BuyingBound {
  readonly present: readonly number[];
  readonly atMost: number;
}

/** A bound with the factor by which it scales its members: below 1 at its ceiling, above 1 at its floor, and otherwise 1. */
interface Scaling extends Bound {
  /** Whether it scales only what is bought. */
  readonly isBuying: boolean;
  factor: number;
  /** The factor at the last test for a contradiction. */
  tested: number;
}

/** One bound is met to within the first, and passes end once no sum moves by more than the second. */
const [MET, SETTLED] = [5e-14, 2e-13];
const PASSES_A_TEST = 8;
const MOST_STEPS = 200;
/** A factor beyond this is running away. */
const GREATEST_FACTOR = 1e100;

const mostPasses = (size: number): number => Math.max(5000, Math.min(500_000, 2e7 / size));

class Solver {
  private readonly scaled: Float64Array;
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private readonly present: Float64Array;
  private readonly scalings: Scaling[] = [];
  private buyingFactor = 1;
  /** The part of the last total that is free to move with its factor. */
  private moving = 0;

  constructor(start: readonly number[]) {
    this.scaled = Float64Array.from(start);
    this.least = new Float64Array(start.length);
    this.most = this.scaled.map((weight) => (weight > 0 ? 1 : 0));
    this.present = new Float64Array(start.length);
  }

  /** A bound on one position needs no factor: the weight is cut off at it. Returns false for a plain contradiction. */
  load(bounds: readonly Bound[], buying?: BuyingBound): boolean {
    const { least, most, present } = this;
    const all = [...least.keys()];
    for (const { positions, atLeast, atMost } of bounds) {
      if (positions.length === 1) least[positions[0]] = Math.max(least[positions[0]], atLeast);
      if (positions.length === 1 || atMost <= 0) for (const i of positions) most[i] = Math.min(most[i], atMost);
    }
    if (all.some((i) => least[i] > most[i] + ROUNDING)) return false;

    const add = ({ positions, atLeast, atMost }: Bound, lowest: number, highest: number, isBuying = false): boolean => {
      const range = { atLeast: Math.min(atLeast, atMost, highest), atMost: Math.max(atMost, lowest) };
      if (atLeast > lowest || atMost < highest)
        this.scalings.push({ positions, ...range, isBuying, factor: 1, tested: 1 });
      return Math.max(lowest, atLeast) <= Math.min(highest, atMost) + ROUNDING;
    };
    if (buying) {
      present.set(buying.present);
      const forced = sum(all, (i) => Math.max(0, least[i] - present[i]));
      if (!add({ positions: all, atLeast: 0, atMost: buying.atMost }, forced, 1, true)) return false;
    }
    return [
      ...bounds.filter(({ positions }) => positions.length !== 1),
      { positions: all, atLeast: 1, atMost: 1 },
    ].every((bound) =>
      add(
        bound,
        sum(bound.positions, (i) => least[i]),
        sum(bound.positions, (i) => most[i]),
      ),
    );
  }

  solve(): number[] | undefined {
    for (let pass = 1; pass <= mostPasses(this.scaled.length); pass++) {
      let moved = 0;
      for (const scaling of this.scalings) moved = Math.max(moved, this.meet(scaling));
      if (moved <= SETTLED) return Array.from(this.scaled, (value, i) => this.weight(i, value, this.buyingFactor));
      const runsAway = this.scalings.some(({ factor }) => !(Math.max(factor, 1 / factor) < GREATEST_FACTOR));
      if (runsAway || (pass % PASSES_A_TEST === 0 && this.isContradiction())) break;
    }
    return undefined;
  }

  /** A rise is held back by the buying factor, though never to below the present weight. */
  private weight(i: number, scaled: number, buyingFactor: number): number {
    const wanted = scaled > this.present[i] ? Math.max(this.present[i], scaled * buyingFactor) : scaled;
    return Math.max(this.least[i], Math.min(this.most[i], wanted));
  }

  /** What a bound's sum would be with its factor multiplied by `change`. */
  private total({ positions, isBuying }: Scaling, change: number): number {
    const { scaled, present, least, most } = this;
    const [own, buyingFactor] = isBuying ? [1, this.buyingFactor * change] : [change, this.buyingFactor];
    let [total, moving] = [0, 0];
    for (const i of positions) {
      const weight = this.weight(i, scaled[i] * own, buyingFactor);
      if (isBuying && weight <= present[i]) continue;
      total += isBuying ? weight - present[i] : weight;
      if (weight > least[i] && weight < most[i] && weight !== present[i]) moving += weight;
    }
    this.moving = moving;
    return total;
  }

  /** Sets one factor so that its bound holds, given the others. Returns how far that moves the bound's sum. */
  private meet(scaling: Scaling): number {
    const { atLeast, atMost, factor } = scaling;
    const now = this.total(scaling, 1);
    const unscaled = factor === 1 ? now : this.total(scaling, 1 / factor);
    const target = Math.max(atLeast, Math.min(atMost, unscaled));
    const isSlack = Math.abs(target - unscaled) <= MET;
    const [low, high] = target < unscaled ? [0, 1 / factor] : [1 / factor, Infinity];
    const change = isSlack ? 1 / factor : this.changeFor(scaling, target, low, high);
    scaling.factor = isSlack ? 1 : factor * change;
    if (scaling.isBuying) this.buyingFactor = scaling.factor;
    else if (change !== 1) for (const i of scaling.positions) this.scaled[i] *= change;
    return Math.abs(target - now);
  }

  /** A sum rises with its factor along straight pieces, so Newton's method, kept between two limits, soon ends. */
  private changeFor(scaling: Scaling, target: number, lowest: number, highest: number): number {
    let [low, high] = [lowest, highest];
    let change = Math.max(low, Math.min(high, 1));
    for (let step = 0; step < MOST_STEPS; step++) {
      const gap = target - this.total(scaling, change);
      if (Math.abs(gap) <= MET) break;
      if (gap > 0) low = change;
      else high = change;
      const next = change * (1 + gap / this.moving);
      if (next > low && next < high) change = next;
      else change = high === Infinity ? 2 * low : low === 0 ? high / 2 : Math.sqrt(low * high);
    }
    return change;
  }

  /**
   * Farkas' lemma. Multiply each bound by the logarithm of its factor's recent change, and add them up. If no weights
   * within their own ranges reach that sum, the bounds contradict each other.
   */
  private isContradiction(): boolean {
    const { least, most, present } = this;
    const pulls = new Float64Array(least.length);
    let [needed, size, buyingCost] = [0, 0, 0];
    for (const scaling of this.scalings) {
      const change = ln(scaling.factor / scaling.tested);
      const pull = scaling.isBuying ? Math.min(0, change) : change;
      scaling.tested = scaling.factor;
      needed += pull * (pull > 0 ? scaling.atLeast : scaling.atMost);
      size += Math.abs(pull);
      if (scaling.isBuying) buyingCost = -pull;
      else for (const i of scaling.positions) pulls[i] += pull;
    }
    let reachable = 0;
    pulls.forEach((pull, i) => {
      const best =
        pull <= 0 ? least[i] : pull > buyingCost ? most[i] : Math.max(least[i], Math.min(most[i], present[i]));
      reachable += pull * best - buyingCost * Math.max(0, best - present[i]);
    });
    return reachable < needed - ROUNDING * size;
  }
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
  const solver = new Solver(start);
  return solver.load(bounds, buying) ? solver.solve() : undefined;
}

/** The sum of w x ln(w / start). It is zero for the starting weights themselves. */
export function relativeEntropy(weights: readonly number[], start: readonly number[]): number {
  return sum([...weights.keys()], (i) => (weights[i] > 0 ? weights[i] * ln(weights[i] / start[i]) : 0));
}
