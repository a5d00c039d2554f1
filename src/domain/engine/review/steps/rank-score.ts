import { z } from 'zod';
import { groupBy } from '../../../base/grouping.js';
import { sum } from '../../../base/statistics.js';
import { listOf, positive, text, word } from '../../settings/scalars.js';
import { because } from '../findings/reasons.js';
import { defineStep } from '../step-run/step.js';

/** One part of a composite score. */
export const factor = z.strictObject({
  field: text,
  weight: positive.describe('Relative to the other factors.'),
  favours: word(['high', 'low']).default('high').describe('Which values score best.'),
});

/** Each value's place counted from the least, which has 1. Equal values share the mean of their places. */
function averageRanks(values: readonly number[]): number[] {
  const places = groupBy([...values.toSorted((a, b) => a - b).entries()], ([, value]) => value);
  return values.map((value) => {
    const tied = places.get(value)!;
    return tied[0][0] + (tied.length + 1) / 2;
  });
}

export const rankScore = defineStep({
  name: 'rank-score',
  topic: 'construction',
  description: 'Ranks by each factor, with most points for the best, and writes the weighted mean of the points.',
  settings: {
    as: text,
    factors: z.array(factor).min(1),
    per: word(['security', 'company'])
      .default('security')
      .describe('A company ranks once, by figures that each of its lines carries.'),
    within: listOf(text).optional().describe('Fields whose groups are ranked apart.'),
  },
  gives: ({ as }) => [as],
  async run(run, { as, factors, per, within = [] }) {
    const read = [];
    for (const one of factors) read.push({ ...one, valueOf: await run.numbers(one.field) });
    let scored = run.candidates;
    for (const { field, valueOf } of read) scored = run.withValue(scored, field, valueOf);
    for (const group of (await run.groups(within, scored)).values()) {
      const entrants = [...groupBy(group, (candidate) => candidate[per]).values()];
      const scores = entrants.map(() => 0);
      for (const { field, weight, favours, valueOf } of read) {
        const points = averageRanks(entrants.map(([line]) => (favours === 'high' ? 1 : -1) * valueOf(line)));
        entrants.forEach((lines, i) => {
          scores[i] += weight * points[i];
          for (const line of lines) run.note(line, because('earns-points', { field }), points[i], entrants.length);
        });
      }
      const whole = sum(factors, ({ weight }) => weight);
      entrants.forEach((lines, i) => {
        // Scores that are equal on paper must tie, whatever the order in which their parts were added.
        const score = Number((scores[i] / whole).toPrecision(12));
        for (const line of lines) run.note(line, because('mean-of-points', { field: as }), (line.fields[as] = score));
      });
    }
  },
});
