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
export interface Scaling {
  readonly positions: Int32Array;
  readonly atLeast: number;
  readonly atMost: number;
  /** Whether it scales only what is bought. */
  readonly isBuying: boolean;
  factor: number;
}

/** Starting weights under the factors of some bounds. A bound on one position needs no factor: the weight is cut off at it. */
export class ScaledWeights {
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly present: Float64Array;
  readonly scalings: Scaling[] = [];
  /** The part of the last `total` that is free to move with its factor. */
  moving = 0;
  private readonly scaled: Float64Array;
  private buyingFactor = 1;

  private constructor(start: readonly number[]) {
    this.scaled = Float64Array.from(start);
    this.least = new Float64Array(start.length);
    this.most = this.scaled.map((weight) => (weight > 0 ? 1 : 0));
    this.present = new Float64Array(start.length);
  }

  /** With one more bound, that the weights add up to 1. Undefined if some bound is out of reach by itself. */
  static of(start: readonly number[], bounds: readonly Bound[], buying?: BuyingBound): ScaledWeights | undefined {
    const weights = new ScaledWeights(start);
    const { least, most, present } = weights;
    const all = [...start.keys()];
    for (const { positions, atLeast, atMost } of bounds) {
      if (positions.length === 1) least[positions[0]] = Math.max(least[positions[0]], atLeast);
      if (positions.length > 1 && atMost > 0) continue;
      for (let at = 0; at < positions.length; at++) most[positions[at]] = Math.min(most[positions[at]], atMost);
    }
    if (all.some((i) => least[i] > most[i] + ROUNDING)) return undefined;

    if (buying) {
      present.set(buying.present);
      const forced = sum(all, (i) => Math.max(0, least[i] - present[i]));
      if (!weights.add({ positions: all, atLeast: 0, atMost: buying.atMost }, [forced, 1], true)) return undefined;
    }
    const groups = [
      ...bounds.filter(({ positions }) => positions.length !== 1),
      { positions: all, atLeast: 1, atMost: 1 },
    ];
    const reachOf = ({ positions }: Bound): [number, number] => [
      sum(positions, (i) => least[i]),
      sum(positions, (i) => most[i]),
    ];
    return groups.every((bound) => weights.add(bound, reachOf(bound))) ? weights : undefined;
  }

  get values(): number[] {
    return Array.from(this.scaled, (_, i) => this.weight(i));
  }

  /** A rise is held back by the buying factor, though never to below the present weight. */
  weight(i: number, change = 1, buyingFactor = this.buyingFactor): number {
    const scaled = this.scaled[i] * change;
    const present = this.present[i];
    const wanted = scaled > present ? Math.max(present, scaled * buyingFactor) : scaled;
    return Math.max(this.least[i], Math.min(this.most[i], wanted));
  }

  /** Whether a weight is at none of its own limits, and so follows its factors. */
  isFree(i: number, weight: number): boolean {
    return weight > this.least[i] && weight < this.most[i] && weight !== this.present[i];
  }

  /** What a bound's sum would be with its factor multiplied by `change`. */
  total({ positions, isBuying }: Scaling, change = 1): number {
    const { present } = this;
    const own = isBuying ? 1 : change;
    const buyingFactor = isBuying ? this.buyingFactor * change : this.buyingFactor;
    let total = 0;
    let moving = 0;
    for (let at = 0; at < positions.length; at++) {
      const i = positions[at];
      const weight = this.weight(i, own, buyingFactor);
      if (isBuying && weight <= present[i]) continue;
      total += isBuying ? weight - present[i] : weight;
      if (this.isFree(i, weight)) moving += weight;
    }
    this.moving = moving;
    return total;
  }

  setFactor(scaling: Scaling, factor: number): void {
    const { positions, isBuying } = scaling;
    const change = factor / scaling.factor;
    scaling.factor = factor;
    if (isBuying) this.buyingFactor = factor;
    else if (change !== 1) for (let at = 0; at < positions.length; at++) this.scaled[positions[at]] *= change;
  }

  /** Takes a bound whose sum can lie between two figures, unless it can never bind. Returns whether it is within reach. */
  private add({ positions, atLeast, atMost }: Bound, [lowest, highest]: [number, number], isBuying = false): boolean {
    const range = { atLeast: Math.min(atLeast, atMost, highest), atMost: Math.max(atMost, lowest) };
    if (atLeast > lowest || atMost < highest)
      this.scalings.push({ positions: Int32Array.from(positions), ...range, isBuying, factor: 1 });
    return Math.max(lowest, atLeast) <= Math.min(highest, atMost) + ROUNDING;
  }
}
