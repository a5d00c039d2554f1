import exp from '@stdlib/math-base-special-exp';
import { weightedQuantiles } from '../../../base/statistics.js';

export interface Breakpoints {
  readonly lower: number;
  readonly middle: number;
  readonly upper: number;
}

/** The quartiles of some values, each weighing its float capitalisation. */
export function breakpointsOf(points: readonly { value: number; weight: number }[]): Breakpoints {
  const [lower, middle, upper] = weightedQuantiles(points, [0.25, 0.5, 0.75]);
  return { lower, middle, upper };
}

/** 0 up to the lower quartile, a half at the median and 1 from the upper quartile, along a logistic curve. */
export function probability(value: number, { lower, middle, upper }: Breakpoints, steepness: number): number {
  if (value === middle) return 0.5;
  if (value <= lower) return 0;
  if (value >= upper) return 1;
  const width = value < middle ? middle - lower : upper - middle;
  return 1 / (1 + exp((steepness * (middle - value)) / width));
}

/** A sliver is not worth holding: a side that has more than `wholeAbove` takes it all. */
export function withoutSlivers(share: number, wholeAbove: number): number {
  return share > wholeAbove ? 1 : 1 - share > wholeAbove ? 0 : share;
}
