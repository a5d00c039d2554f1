import { z } from 'zod';
import { amount, currency, date, listOf, positive, text, whole, word } from './scalars.js';

const returns = {
  total: positive.optional().describe('For an index that is taken over: its total return level on that day.'),
  net: positive.optional(),
};

const base = z
  .strictObject({
    date,
    level: amount.optional().describe('It is above zero, except that dividend points may start from zero.'),
    divisor: positive.optional(),
    ...returns,
    indexes: z
      .record(text, z.strictObject({ level: positive, ...returns }))
      .optional()
      .describe('By id, the indexes of the family that start from levels of their own.'),
  })
  .refine(({ level, divisor }) => (level === undefined) !== (divisor === undefined), {
    error: 'give either a "level" or a "divisor"',
  });

/** What the daily calculation reads. */
export const calculation = {
  currency,
  calendar: text.describe('The days on which the index is calculated: weekdays, or an exchange such as XNYS.'),
  base: base.describe('The first day, with the level or the divisor from which the index starts.'),
  weighting: word(['float-cap', 'price', 'steps'])
    .optional()
    .describe('By default `steps` if a step sets weights, and otherwise `float-cap`.'),
  decimals: whole(0, 12).default(2).describe('The official figure is the level rounded to this many decimals.'),
  sources: z
    .strictObject({ prices: listOf(text).default([]), fx: listOf(text).default([]) })
    .prefault({})
    .describe('Sources of prices and rates, in order of preference.'),
};
