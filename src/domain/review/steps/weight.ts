import { z } from 'zod';
import { listOf, positive, text, word } from '../../methodology/scalars.js';
import type { Candidate } from '../candidate.js';
import { rankings } from '../ranking.js';
import { sum } from '../statistics.js';
import { defineStep } from '../step.js';
import type { StepRun } from '../step-run.js';

const settings = {
  method: word(['equal', 'proportional', 'inverse', 'by-rank']),
  by: text.default('float_cap').describe('The field that weights follow, or that ranks.'),
  order: word(['descending', 'ascending']).default('descending'),
  weights: listOf(positive)
    .optional()
    .describe('For `by-rank`, from the first place on. By default the last has 1, the next 2, and so on.'),
  within: listOf(text).default([]).describe('Fields whose groups weigh the same as each other.'),
};

/** What each candidate's weight is in proportion to. */
async function pointsOf(
  run: StepRun,
  { method, by, order, weights, within }: z.output<z.ZodObject<typeof settings>>,
): Promise<(candidate: Candidate) => number> {
  if (method === 'equal') return () => 1;
  if (method !== 'by-rank') {
    const valueOf = await run.numbers(by);
    return (candidate) => (method === 'inverse' ? 1 / valueOf(candidate) : valueOf(candidate));
  }
  const points = new Map<Candidate, number>();
  for (const { places } of await rankings(run, { by, order, within, per: 'security', ties: [] })) {
    if (weights && weights.length !== places.length)
      run.escalate(`it has ${weights.length} weights for ${places.length} members.`);
    for (const { lines, rank } of places) points.set(lines[0], weights?.[rank - 1] ?? places.length + 1 - rank);
  }
  return (candidate) => points.get(candidate) ?? NaN;
}

export const weight = defineStep({
  name: 'weight',
  description: 'Sets weights that add up to 1. One whose field is missing, or not above zero, is dropped.',
  settings,
  flaw: ({ method, weights }) =>
    weights && method !== 'by-rank' ? '"weights" goes with the method by-rank' : undefined,
  async run(run, rules) {
    const pointsFor = await pointsOf(run, rules);
    const isWeighable = (candidate: Candidate): boolean => {
      const points = pointsFor(candidate);
      if (points > 0 && points < Infinity) return true;
      run.drop(candidate, `it has no ${rules.by} above zero`);
      return false;
    };
    const groups = [...(await run.groups(rules.within)).values()]
      .map((group) => group.filter(isWeighable))
      .filter(({ length }) => length > 0);
    for (const members of groups) {
      const total = sum(members, pointsFor) * groups.length;
      const weights = members.map((member) => pointsFor(member) / total);
      members.forEach((member, i) =>
        run.note(member, `its weight is set by the method ${rules.method}`, (member.weight = weights[i])),
      );
    }
  },
});
