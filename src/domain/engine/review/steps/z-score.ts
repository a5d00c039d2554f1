import { z } from 'zod';
import { deviationAbout, ROUNDING, sum } from '../../../base/statistics.js';
import { positive, text } from '../../settings/scalars.js';
import { floatCapOf } from '../candidates/candidate.js';
import { because } from '../findings/reasons.js';
import { defineStep } from '../step-run/step.js';
import { factor } from './rank-score.js';

/** About the weighted mean, in units of the unweighted deviation from it. NaN stays NaN, and no spread gives zeros. */
function standardised(values: readonly number[], weights: readonly number[]): Standardised {
  const known = [...values.keys()].filter((i) => !Number.isNaN(values[i]));
  const centre = sum(known, (i) => values[i] * weights[i]) / sum(known, (i) => weights[i]);
  const deviation = deviationAbout(
    known.map((i) => values[i]),
    centre,
  );
  const hasSpread = deviation > ROUNDING * Math.abs(centre);
  return { centre, deviation, scores: values.map((value) => (hasSpread ? (value - centre) / deviation : value * 0)) };
}

interface Standardised {
  readonly centre: number;
  readonly deviation: number;
  readonly scores: readonly number[];
}

export const zScore = defineStep({
  name: 'z-score',
  topic: 'construction',
  description:
    'Standardises each factor about its float-cap-weighted mean, takes their weighted mean, and standardises that. ' +
    'A missing value counts as average.',
  settings: {
    as: text,
    factors: z.array(factor).min(1),
    extreme: positive.optional().describe('One with any factor further than this from the mean scores zero.'),
  },
  gives: ({ as }) => [as],
  async run(run, { as, factors, extreme = Infinity }) {
    const { candidates } = run;
    const caps = candidates.map(floatCapOf);
    const whole = sum(factors, ({ weight }) => weight);
    const composites = candidates.map(() => 0);
    const outliers = new Map<number, string>();
    for (const { field, weight, favours } of factors) {
      const { centre, deviation, scores } = standardised(candidates.map(await run.numbers(field)), caps);
      run.record(`${field} mean`, centre);
      run.record(`${field} deviation`, deviation);
      if (Number.isNaN(centre) && candidates.length > 0) run.escalate(`nobody has a value of "${field}".`);
      scores.forEach((score, i) => {
        if (Number.isNaN(score)) return run.note(candidates[i], because('counts-as-average', { field }));
        run.note(candidates[i], because('standardised', { field }), score);
        composites[i] += ((favours === 'high' ? score : -score) * weight) / whole;
        if (Math.abs(score) > extreme + ROUNDING) outliers.set(i, field);
      });
    }
    for (const i of outliers.keys()) composites[i] = 0;
    standardised(composites, caps).scores.forEach((score, i) => {
      const outlier = outliers.get(i);
      const reason = outlier
        ? because('extreme-factor', { field: as, factor: outlier })
        : because('standardised', { field: as });
      run.note(candidates[i], reason, (candidates[i].fields[as] = outlier ? 0 : score));
    });
  },
});
