import { z } from 'zod';
import { amount, text } from '../../settings/scalars.js';
import { because } from '../findings/reasons.js';
import { incumbentOf, rankings, rankingSettings } from '../step-run/ranking.js';
import { defineStep } from '../step-run/step.js';
import { scale } from './band.js';

const span = z
  .strictObject({ after: amount, upTo: amount })
  .refine(({ after, upTo }) => after < upTo, '"after" must be below "upTo"');

export const range = defineStep({
  name: 'range',
  topic: 'construction',
  description: 'Ranks, and sets a field to true for those between two limits, and to false for the rest.',
  settings: {
    ...rankingSettings,
    as: text,
    scale,
    between: span.describe('For a newcomer to the index.'),
    enter: span.optional().describe('For a member that is outside the range now. By default, `between`.'),
    stay: span.optional().describe('For a member that is inside it now. By default, `between`.'),
  },
  gives: ({ as }) => [as],
  async run(run, settings) {
    const { as, between, enter = between, stay = between } = settings;
    for (const ranking of await rankings(run, settings)) {
      const [forNewcomer, forOutsider, forInsider] = [between, enter, stay].map(({ after, upTo }) => ({
        start: ranking.limit(settings.scale, after),
        end: ranking.limit(settings.scale, upTo),
      }));
      const measure = { ...ranking.measure(settings.scale), field: as };
      const [before, inside, beyond] = (['before-range', 'within-range', 'beyond-range'] as const).map((code) =>
        because(code, measure),
      );
      for (const place of ranking.places) {
        const was = incumbentOf(place)?.fields[as];
        const limits = was === undefined ? forNewcomer : was === true ? forInsider : forOutsider;
        const [start, end] = [limits.start(place), limits.end(place)];
        const { value, threshold } = start.isWithin ? start : end;
        for (const line of place.lines) {
          line.fields[as] = !start.isWithin && end.isWithin;
          run.note(line, start.isWithin ? before : end.isWithin ? inside : beyond, value, threshold);
        }
      }
    }
  },
});
