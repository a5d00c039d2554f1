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
