/** Sums of doubles that are equal on paper can differ by this much, and must still count as equal. */
export const ROUNDING = 1e-12;

export function sum<T>(items: readonly T[], valueOf: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += valueOf(item);
  return total;
}

export function mean(values: readonly number[]): number {
  return sum(values, (value) => value) / values.length;
}

/** Halfway between the middle two of an even number. NaN of none. */
export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function sampleDeviation(values: readonly number[]): number {
  const centre = mean(values);
  return Math.sqrt(sum(values, (value) => (value - centre) * (value - centre)) / (values.length - 1));
}

/** The root mean square distance from a centre. About the mean, it is the population deviation. */
export function deviationAbout(values: readonly number[], centre: number): number {
  return Math.sqrt(sum(values, (value) => (value - centre) * (value - centre)) / values.length);
}

/** The standard error of a straight line fitted to evenly spaced values. */
export function trendError(values: readonly number[]): number {
  const [centre, middle] = [mean(values), (values.length - 1) / 2];
  const points = values.map((value, i) => ({ x: i - middle, y: value - centre }));
  const slope = sum(points, ({ x, y }) => x * y) / sum(points, ({ x }) => x * x);
  return Math.sqrt(sum(points, ({ x, y }) => (y - slope * x) * (y - slope * x)) / (values.length - 2));
}

/** For each share, the least value at which the running weight reaches that share of the whole. */
export function weightedQuantiles(
  points: readonly { value: number; weight: number }[],
  shares: readonly number[],
): number[] {
  const sorted = points.toSorted((a, b) => a.value - b.value);
  const whole = sum(sorted, ({ weight }) => weight);
  return shares.map((share) => {
    let running = 0;
    return sorted.find(({ weight }) => (running += weight) >= whole * (share - ROUNDING))?.value ?? NaN;
  });
}
