import { ROUNDING, sum } from '../../../base/statistics.js';

/**
 * Fixes those over a limit at it, spreads the excess over the others in proportion, and repeats.
 * The result adds up to 1. It is undefined where too few have any weight for that to be possible.
 */
export function capped(weights: readonly number[], limit: number): number[] | undefined {
  if (weights.filter((weight) => weight > 0).length * limit < 1 - ROUNDING) return undefined;
  const fixed = new Set<number>();
  for (;;) {
    const free = sum([...weights.entries()], ([i, weight]) => (fixed.has(i) ? 0 : weight));
    const scale = free > 0 ? (1 - fixed.size * limit) / free : 0;
    const over = [...weights.keys()].filter((i) => !fixed.has(i) && weights[i] * scale > limit);
    if (over.length === 0) return weights.map((weight, i) => (fixed.has(i) ? limit : weight * scale));
    for (const i of over) fixed.add(i);
  }
}

/** The weights at some positions add up to at most `total`, or to exactly that. */
export interface Bound {
  readonly positions: readonly number[];
  readonly total: number;
  readonly isExact?: boolean;
}

const MOST_PASSES = 50_000;
const SETTLED = 1e-13;
/** Bounds that contradict each other drive a factor towards zero without end. */
const LEAST_FACTOR = 1e-30;

/**
 * Capping under several bounds at once. Each bound scales its members by one factor, which for a limit is below 1 only
 * while the limit binds. The factors are set in turn until none moves. Members of the same bounds keep their
 * proportions, and the result does not depend on the bounds' order. It is undefined where they cannot all hold.
 */
export function cappedJointly(
  start: readonly number[],
  bounds: readonly Bound[],
): { weights: number[]; factors: number[] } | undefined {
  const weights = [...start];
  const factors = bounds.map(() => 1);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    let moved = 0;
    for (const [b, { positions, total, isExact }] of bounds.entries()) {
      const now = sum(positions, (i) => weights[i]);
      if (now === 0) continue;
      const factor = Math.min((factors[b] * total) / now, isExact ? Infinity : 1);
      if (factor < LEAST_FACTOR) return undefined;
      const change = factor / factors[b];
      if (change !== 1) for (const i of positions) weights[i] *= change;
      factors[b] = factor;
      moved = Math.max(moved, Math.abs(change - 1) * now);
    }
    if (moved <= SETTLED) return { weights, factors };
  }
  return undefined;
}
