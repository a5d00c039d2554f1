import { text } from '../../settings/scalars.js';
import type { Candidate } from '../candidates/candidate.js';
import { because } from '../findings/reasons.js';
import { conditionSchema } from '../step-run/condition.js';
import { defineStep } from '../step-run/step.js';

export const onePer = defineStep({
  name: 'one-per',
  topic: 'eligibility',
  description: 'Keeps one line of each company, or of each other group: the one with the most of some field.',
  settings: {
    per: text.default('company'),
    by: text.describe('A line with no value comes last. The key breaks a tie.'),
    prefer: conditionSchema.optional().describe('Lines that meet this come before all others.'),
  },
  async run(run, { per, by, prefer }) {
    const valueOf = await run.numbers(by);
    const isPreferred = prefer ? await run.matcher(prefer) : () => false;
    const beats = (a: Candidate, b: Candidate): boolean => {
      if (isPreferred(a) !== isPreferred(b)) return isPreferred(a);
      return valueOf(a) > valueOf(b) || (Number.isNaN(valueOf(b)) && !Number.isNaN(valueOf(a)));
    };
    for (const lines of (await run.labelled([per])).values()) {
      const best = lines.reduce((kept, line) => (beats(line, kept) ? line : kept));
      for (const line of lines) {
        if (line !== best) run.drop(line, because('other-line-chosen', { per }), best.security);
      }
    }
  },
});
