import { z } from 'zod';
import { positive, whole } from './scalars.js';

export interface Tolerance {
  readonly warn: number;
  readonly hold: number;
}

function tolerance(warn: number, hold: number, description: string): z.ZodPrefault<z.ZodType<Tolerance>> {
  return z
    .strictObject({ warn: positive.default(warn), hold: positive.default(hold) })
    .refine((given) => given.warn <= given.hold, '"warn" must not be above "hold"')
    .prefault({})
    .describe(`${description} It is the larger figure over the smaller, less 1.`);
}

const limits = z.strictObject({
  move: tolerance(0.2, 0.4, "A member's move from its last close, adjusted for actions."),
  action: tolerance(0.1, 0.2, 'The size of a price adjustment that the close does not follow.'),
  fx: tolerance(0.05, 0.1, "A rate's move from the last one."),
  sources: tolerance(0.005, 0.02, 'The gap between two sources of one close or rate.'),
  staleDays: whole(2, 60)
    .default(5)
    .describe('The trading days after which a close that is missing or repeats is stale.'),
});

export type CheckLimits = z.output<typeof limits>;

export const checks = {
  checks: limits.prefault({}).describe('What is flagged before a close, and what is serious enough to hold it.'),
};
