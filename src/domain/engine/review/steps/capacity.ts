import { ROUNDING, sum } from '../../../base/statistics.js';
import { fraction, positive, word } from '../../settings/scalars.js';
import { because } from '../findings/reasons.js';
import { defineStep } from '../step-run/step.js';

export const capacity = defineStep({
  name: 'capacity',
  topic: 'eligibility',
  description: 'Invests a notional sum at the weights so far, and drops those of whose float it would hold too much.',
  settings: {
    notional: positive.describe("In the universe's currency."),
    atMost: fraction.describe('Of the float-adjusted shares.'),
    breach: word(['drop', 'warn']).default('drop'),
  },
  async run(run, { notional, atMost, breach }) {
    const weightOf = await run.numbers('weight');
    const total = sum(run.candidates, weightOf);
    if (Number.isNaN(total)) run.escalate('it needs an earlier step that sets weights.');
    for (const candidate of run.candidates) {
      const { security, price, shares, float } = candidate;
      const held = (notional * weightOf(candidate)) / total / price / (shares * float);
      if (held <= atMost + ROUNDING) run.note(candidate, because('within-capacity'), held, atMost);
      else if (breach === 'drop') run.drop(candidate, because('over-capacity'), held, atMost);
      else {
        run.note(candidate, because('stays-over-capacity'), held, atMost);
        run.warn({ code: 'over-capacity', values: { security, held: Number.isFinite(held) ? held : null } });
      }
    }
  },
});
