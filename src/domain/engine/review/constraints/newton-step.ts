import exp from '@stdlib/math-base-special-exp';
import ln from '@stdlib/math-base-special-ln';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { ROUNDING, sum } from '../../../base/statistics.js';
import { ScaledWeights, type Scaling } from './scaled-weights.js';

/** With more binding bounds than this, a step costs more than it saves. */
const MOST_BINDING = 600;
/** The share of the largest gap that is added to the diagonal. It keeps a step short where no weight is free to move. */
const DAMPING = 0.2;
const MOST_TRIES = 40;

const isExact = ({ atLeast, atMost }: Scaling): boolean => atLeast === atMost;

/** How each bound's sum moves with the logarithm of each factor: by the free weight that the two bounds share. */
function sensitivities(weights: ScaledWeights, binding: readonly Scaling[]): Float64Array[] {
  const size = weights.present.length;
  const rows = binding.map(() => new Float64Array(binding.length));
  // Each position's bounds so far, as a linked list in typed arrays: an array for each would cost more than the sums.
  const entries = sum(binding, ({ positions }) => positions.length);
  const [latest, earlier, boundOf] = [new Int32Array(size).fill(-1), new Int32Array(entries), new Int32Array(entries)];
  let count = 0;
  binding.forEach(({ positions, isBuying }, b) => {
    for (let at = 0; at < positions.length; at++) {
      const i = positions[at];
      const weight = weights.weight(i);
      if (!weights.isFree(i, weight) || (isBuying && weight <= weights.present[i])) continue;
      rows[b][b] += weight;
      for (let entry = latest[i]; entry >= 0; entry = earlier[entry])
        rows[boundOf[entry]][b] = rows[b][boundOf[entry]] += weight;
      boundOf[count] = b;
      earlier[count] = latest[i];
      latest[i] = count++;
    }
  });
  return rows;
}

/**
 * Moves the factors of all binding bounds at once, by Newton's method. Bounds that pull hard against each other would
 * otherwise need thousands of passes. The step is shortened until it does not overshoot, so it never undoes progress.
 */
export function takeNewtonStep(weights: ScaledWeights): void {
  const binding = weights.scalings.filter((scaling) => scaling.factor !== 1 || isExact(scaling));
  if (binding.length === 0 || binding.length > MOST_BINDING) return;
  const targets = binding.map(({ factor, atLeast, atMost }) => (factor > 1 ? atLeast : atMost));
  const gapsNow = (): number[] => binding.map((scaling, b) => targets[b] - weights.total(scaling));

  const gaps = gapsNow();
  const rows = sensitivities(weights, binding);
  const damping = DAMPING * Math.max(...gaps.map(Math.abs)) + ROUNDING;
  rows.forEach((row, b) => (row[b] += damping));
  const direction = new CholeskyDecomposition(new Matrix(rows)).solve(Matrix.columnVector(gaps)).getColumn(0);
  const slopeOf = (left: readonly number[]): number => sum([...left.keys()], (b) => direction[b] * left[b]);
  const slope = slopeOf(gaps);
  if (!(slope > 0)) return;

  // A limit's factor goes no further than 1, where the limit stops binding.
  const factors = binding.map(({ factor }) => factor);
  const reaches = binding.map((scaling, b) => {
    const reach = -ln(factors[b]) / direction[b];
    return reach > 0 && !isExact(scaling) ? reach : Infinity;
  });
  const moveBy = (length: number): void =>
    binding.forEach((scaling, b) =>
      weights.setFactor(scaling, length >= reaches[b] ? 1 : factors[b] * exp(length * direction[b])),
    );

  let length = Math.min(1, ...reaches);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    moveBy(length);
    const left = slopeOf(gapsNow());
    if (left >= 0) return;
    length *= tries === 0 ? Math.max(0.5, slope / (slope - 2 * left)) : 0.5;
  }
  moveBy(0);
}
