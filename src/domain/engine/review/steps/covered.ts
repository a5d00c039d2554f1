import { text } from '../../settings/scalars.js';
import { because } from '../findings/reasons.js';
import { defineStep } from '../step-run/step.js';

export const covered = defineStep({
  name: 'covered',
  topic: 'eligibility',
  description:
    "Keeps additions to the labels, such as countries, that the last full review's members had. It drops nobody " +
    'from a full review.',
  settings: {
    field: text.describe('A dimension of the family.'),
    inherits: text.optional().describe('A field that additions take from those members, such as the market.'),
  },
  gives: ({ inherits }) => (inherits === undefined ? [] : [inherits]),
  async run(run, { field: name, inherits }) {
    if (!run.review.lastFullReview) return;
    const members = new Map(run.review.lastFullReview.outcome.members.map(({ fields }) => [fields[name], fields]));
    const field = await run.field(name);
    for (const candidate of run.candidates) {
      const peer = members.get(field(candidate));
      if (!peer) run.drop(candidate, because('not-covered', { field: name }), field(candidate));
      else if (inherits !== undefined && peer[inherits] !== undefined) candidate.fields[inherits] = peer[inherits];
    }
  },
});
