import { z } from 'zod';
import { ERROR_KINDS } from '../error-kind.js';
import { amount, listOf, orNone, whole, word } from './scalars.js';

const policy = z.strictObject({
  windowBusinessDays: orNone(whole(0, 100_000))
    .default(2)
    .describe('An error this recent when it is reported is recalculated. With `none`, every error is referred.'),
  thresholdBp: amount.default(0.01).describe('A difference in a daily return counts only if it is above this.'),
  level: word(['country', 'index', 'headline'])
    .default('country')
    .describe("Whose returns are compared: each country's slice of the family, each index, or the first index alone."),
  materialityBp: orNone(amount)
    .default(null)
    .describe('An older error above this is marked as material. With `none`, the deciding body judges unaided.'),
  alwaysRestate: listOf(word(ERROR_KINDS))
    .default([])
    .describe('Kinds of error that are recalculated whatever their age, if they move any return at all.'),
  decidedBy: word(['action-committee', 'board']).default('action-committee').describe('The body that decides cases.'),
});

export type RecalculationPolicy = z.output<typeof policy>;

/** The recalculation policy is part of the methodology, so it has versions and changes only by approval. */
export const recalculation = {
  recalculation: policy.prefault({}).describe('When an error in a published level calls for a restatement.'),
};
