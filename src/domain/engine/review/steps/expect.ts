import { sentenceOf } from '../../../base/wording.js';
import { whole, word } from '../../settings/scalars.js';
import { WARNING_SENTENCES } from '../findings/warnings.js';
import { defineStep } from '../step-run/step.js';

export const expect = defineStep({
  name: 'expect',
  topic: 'construction',
  description: 'Escalates a review that has too few survivors. Nobody is added to make up the number.',
  settings: {
    atLeast: whole(1, 1_000_000),
    per: word(['security', 'company']).default('security'),
    otherwise: word(['refer', 'stop'])
      .default('refer')
      .describe('`refer` goes on with the survivors, and whoever signs the review off must give a reason.'),
  },
  run(run, { atLeast, per, otherwise }) {
    const survivors = new Set(run.candidates.map((candidate) => candidate[per])).size;
    if (survivors >= atLeast) return;
    const cause = { code: 'too-few-survivors', values: { survivors, expected: atLeast } } as const;
    if (otherwise === 'stop') run.escalate(`${sentenceOf(WARNING_SENTENCES, cause)}.`);
    run.refer(cause);
  },
});
