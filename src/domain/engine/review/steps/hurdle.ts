import exp from '@stdlib/math-base-special-exp';
import ln from '@stdlib/math-base-special-ln';
import { z } from 'zod';
import { deviationAbout, mean, median, ROUNDING } from '../../../base/statistics.js';
import { amount, text, word } from '../../settings/scalars.js';
import { because } from '../findings/reasons.js';
import { conditionSchema } from '../step-run/condition.js';
import { defineStep } from '../step-run/step.js';

const STATISTICS = {
  median,
  least: (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity),
  'log-normal'(values: readonly number[], deviations: number): number {
    const logs = values.filter((value) => value > 0).map((value) => ln(value));
    const centre = mean(logs);
    return exp(centre - deviations * deviationAbout(logs, centre));
  },
};

export const hurdle = defineStep({
  name: 'hurdle',
  topic: 'eligibility',
  description: 'Holds a field against a bar that the candidates set themselves. Second listings do not set it.',
  settings: {
    field: text,
    bar: word(['median', 'least', 'log-normal']).describe('`log-normal` is exp(mean - deviations x sd) of the logs.'),
    of: text.optional().describe('The field from which the bar is taken. By default, `field`.'),
    among: conditionSchema.optional().describe('Those that set the bar. By default, all.'),
    deviations: amount.default(1.96),
    times: amount.default(1),
    reduced: z
      .strictObject({ for: conditionSchema, times: amount })
      .optional()
      .describe('Another multiple of the bar, for those that meet a condition.'),
    pass: word(['at-least', 'above']).default('at-least'),
  },
  async run(run, settings) {
    const { field: name, of = name, among, reduced } = settings;
    const [valueOf, basisOf] = [await run.numbers(name), await run.numbers(of)];
    const setsBar = among ? await run.matcher(among) : () => true;
    const isReduced = reduced ? await run.matcher(reduced.for) : () => false;
    const sample = run.candidates
      .filter((candidate) => !candidate.home && setsBar(candidate))
      .map(basisOf)
      .filter((value) => !Number.isNaN(value));
    const bar = run.review.lastFullReview ? run.recall('bar') : STATISTICS[settings.bar](sample, settings.deviations);
    if (!Number.isFinite(bar) && run.candidates.length > 0) {
      run.escalate(`none of those that set its bar has a value of "${of}".`);
    }
    run.record('bar', bar);
    const [clears, misses] = [because('clears-bar', { field: name }), because('misses-bar', { field: name })];
    for (const candidate of run.candidates) {
      const [value, least] = [valueOf(candidate), bar * (isReduced(candidate) ? reduced!.times : settings.times)];
      const passes = settings.pass === 'above' ? value > least : value >= least * (1 - ROUNDING);
      if (Number.isNaN(value)) run.drop(candidate, because('no-value', { field: name }));
      else run[passes ? 'note' : 'drop'](candidate, passes ? clears : misses, value, least);
    }
  },
});
