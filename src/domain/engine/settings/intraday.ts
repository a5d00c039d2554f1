import { z } from 'zod';
import { fraction, identifier, listOf, whole } from './scalars.js';

const timeOfDay = z.string().regex(/^(([01]\d|2[0-3]):[0-5]\d|24:00)$/, 'write a time of day in UTC as HH:MM');

const terms = z
  .strictObject({
    everySeconds: whole(1, 3600).default(15),
    opens: timeOfDay.default('00:00').describe('In UTC.'),
    closes: timeOfDay.default('24:00').describe('In UTC.'),
    indexes: listOf(identifier).default([]).describe('Those of the family to publish beside its headline index.'),
    liveWeight: fraction.default(0.75).describe('A level is partial until members of this weight have traded.'),
    largestMove: fraction.default(0.25).describe('A level further than this from the last close is held.'),
    quietSeconds: whole(1, 86_400).default(900).describe('The level is held when no member has traded for this long.'),
  })
  .refine(({ opens, closes }) => opens < closes, { error: '"opens" must come before "closes"' });

export type IntradayTerms = z.output<typeof terms>;

/** Levels during the day, from a stream of ticks. */
export const intraday = {
  intraday: terms.optional().describe('Publish a level at intervals during the day.'),
};
