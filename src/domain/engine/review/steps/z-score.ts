import { z } from 'zod';
import { deviationAbout, ROUNDING, sum } from '../../../base/statistics.js';
import { listOf, numeric, positive, text } from '../../settings/scalars.js';
import { type Candidate, floatCapOf } from '../candidates/candidate.js';
import { because } from '../findings/reasons.js';
import { StepRun } from '../step-run/step-run.js';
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

/** Brings the `share` of values at each end in to the next value. NaN stays NaN. */
function withoutTails(values: readonly number[], share: number): number[] {
  const sorted = Float64Array.from(values.filter((value) => !Number.isNaN(value))).sort();
  const cut = Math.floor(share * sorted.length + ROUNDING);
  return values.map((value) => Math.max(sorted[cut], Math.min(sorted[sorted.length - 1 - cut], value)));
}

const settings = {
  as: text,
  factors: z.array(factor).min(1),
  extreme: positive.optional().describe('One with any factor further than this from the mean scores zero.'),
  within: listOf(text).optional().describe('Fields whose groups are standardised apart.'),
  winsorise: positive.optional().describe("Holds each factor's score, and the final one, within this many deviations."),
  tails: numeric(z.number().gt(0).lt(0.5))
    .optional()
    .describe("The share of a factor's values, at each end, that is first brought in to the next value."),
};

/** Scores one group. `inputs` gives each factor's field. */
function scoreGroup(
  run: StepRun,
  { as, factors, extreme = Infinity, winsorise = Infinity, tails }: z.output<z.ZodObject<typeof settings>>,
  inputs: readonly ((candidate: Candidate) => number)[],
  [group, candidates]: readonly [string, readonly Candidate[]],
): void {
  const caps = candidates.map(floatCapOf);
  const whole = sum(factors, ({ weight }) => weight);
  const composites = candidates.map(() => 0);
  const outliers = new Map<number, string>();
  const held = (score: number): number => Math.max(-winsorise, Math.min(winsorise, score));
  factors.forEach(({ field, weight, favours }, f) => {
    const given = candidates.map(inputs[f]);
    const values = tails === undefined ? given : withoutTails(given, tails);
    const { centre, deviation, scores } = standardised(values, caps);
    run.record(`${field} mean${group && ` in ${group}`}`, centre);
    run.record(`${field} deviation${group && ` in ${group}`}`, deviation);
    scores.forEach((score, i) => {
      if (Number.isNaN(score)) return run.note(candidates[i], because('counts-as-average', { field }));
      if (values[i] !== given[i]) run.note(candidates[i], because('winsorised', { field }), given[i], values[i]);
      run.note(candidates[i], because('standardised', { field }), score);
      if (held(score) !== score) run.note(candidates[i], because('winsorised', { field }), score, held(score));
      composites[i] += (held(favours === 'high' ? score : -score) * weight) / whole;
      if (Math.abs(score) > extreme + ROUNDING) outliers.set(i, field);
    });
  });

  for (const i of outliers.keys()) composites[i] = 0;
  standardised(composites, caps).scores.forEach((score, i) => {
    const outlier = outliers.get(i);
    const reason = outlier
      ? because('extreme-factor', { field: as, factor: outlier })
      : because('standardised', { field: as });
    run.note(candidates[i], reason, (candidates[i].fields[as] = outlier ? 0 : held(score)));
  });
}

export const zScore = defineStep({
  name: 'z-score',
  topic: 'construction',
  description:
    'Standardises each factor about its float-cap-weighted mean, takes their weighted mean, and standardises that. ' +
    'A missing value counts as average.',
  settings,
  gives: ({ as }) => [as],
  async run(run, rules) {
    const { candidates } = run;
    const inputs = [];
    for (const { field } of rules.factors) {
      const valueOf = await run.numbers(field);
      const { centre } = standardised(candidates.map(valueOf), candidates.map(floatCapOf));
      if (Number.isNaN(centre) && candidates.length > 0) run.escalate(`nobody has a value of "${field}".`);
      inputs.push(valueOf);
    }
    for (const group of await run.labelled(rules.within ?? [])) scoreGroup(run, rules, inputs, group);
  },
});
