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

/** Absent, the check has its usual limits. A default here would change the hashes of stored documents. */
function laterTolerance(description: string): z.ZodOptional<z.ZodType<Tolerance>> {
  return z
    .strictObject({ warn: positive, hold: positive })
    .refine((given) => given.warn <= given.hold, '"warn" must not be above "hold"')
    .optional()
    .describe(description);
}

const limits = z.strictObject({
  move: tolerance(0.2, 0.4, "A member's move from its last close, adjusted for actions."),
  action: tolerance(0.1, 0.2, 'The size of a price adjustment that the close does not follow.'),
  fx: tolerance(0.05, 0.1, "A rate's move from the last one."),
  sources: tolerance(0.005, 0.02, 'The gap between two sources of one close or rate.'),
  dividend: laterTolerance('A dividend that the close does not fall by, as a fraction of the last close.'),
  shares: laterTolerance("A change in a member's share count or float: the larger figure over the smaller, less 1."),
  staleDays: whole(2, 60)
    .default(5)
    .describe('The trading days after which a close that is missing or repeats is stale.'),
});

export type CheckLimits = z.output<typeof limits>;

export const checks = {
  checks: limits.prefault({}).describe('What is flagged before a close, and what is serious enough to hold it.'),
};
