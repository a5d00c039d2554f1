import { median } from '../../../base/statistics.js';
import { amount, fraction, text } from '../../settings/scalars.js';
import { because } from '../findings/reasons.js';
import { defineStep } from '../step-run/step.js';

export const liquidity = defineStep({
  name: 'liquidity',
  topic: 'eligibility',
  description:
    'Keeps those that trade more than the median, and on enough days. Second listings do not set the median.',
  settings: {
    tradedValue: text.default('addtv_usd'),
    medianTimes: amount.default(1).describe('The traded value must be above this multiple of the median.'),
    activeRatio: text.default('atr'),
    activeRatioAbove: fraction.default(0.9),
  },
  async run(run, { tradedValue, medianTimes, activeRatio, activeRatioAbove }) {
    const [valueOf, ratioOf] = [await run.numbers(tradedValue), await run.numbers(activeRatio)];
    const values = run.candidates.filter(({ home }) => !home).map(valueOf);
    const middle = run.review.lastFullReview
      ? run.recall('median')
      : median(values.filter((value) => !Number.isNaN(value)));
    run.record('median', middle);
    const least = middle * medianTimes;
    const bar = { field: tradedValue, times: medianTimes };
    const [enough, tooLittle] = [because('above-median', bar), because('not-above-median', bar)];
    const often = because('above-threshold', { field: activeRatio });
    const seldom = because('not-above-threshold', { field: activeRatio });
    for (const candidate of run.candidates) {
      const [value, ratio] = [valueOf(candidate), ratioOf(candidate)];
      if (Number.isNaN(value)) run.drop(candidate, because('no-value', { field: tradedValue }));
      else if (value > least) run.note(candidate, enough, value, least);
      else run.drop(candidate, tooLittle, value, least);

      if (Number.isNaN(ratio)) run.drop(candidate, because('no-value', { field: activeRatio }));
      else if (ratio > activeRatioAbove) run.note(candidate, often, ratio, activeRatioAbove);
      else run.drop(candidate, seldom, ratio, activeRatioAbove);
    }
  },
});
