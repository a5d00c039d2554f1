import { z } from 'zod';
import type { FamilyRules } from '../../settings/family-rules.js';
import { currency, flag, identifier, listOf, text, whole, word } from '../../settings/scalars.js';
import { cappingReviewRule } from '../schedule/capping-review.js';
import { fastEntryRule } from '../schedule/fast-entry.js';
import { dateOverride, reviewRule } from '../schedule/review-schedule.js';

const universe = z.strictObject({
  currency: currency.optional().describe("That of prices and capitalisations in steps. By default, the index's."),
  pricedWithinDays: whole(1, 3660).default(10).describe('With no parent, a candidate needs a close in this many days.'),
  shares: word(['effective', 'announced'])
    .default('effective')
    .describe(
      '`announced` also counts the share updates and actions that are due by the time the review takes effect.',
    ),
  perShare: listOf(text)
    .optional()
    .describe('Attributes that are per share, as reported on their dates. Each is adjusted for the splits since.'),
  include: listOf(text).optional().describe('Securities that are candidates although the parent does not hold them.'),
  beyondParent: flag
    .optional()
    .describe('The whole market is a candidate, and `in_parent` tells who is in the parent.'),
  ownMembers: z
    .record(text, text)
    .optional()
    .describe('With `beyondParent`, the labels of the members that do not follow the parent between reviews.'),
  parentAt: word(['effective', 'cut-off'])
    .optional()
    .describe('When the parent is read. By default, on taking effect.'),
  parentFloat: flag.optional().describe('With false, a float that the parent worked out is not taken over.'),
});

/** When reviews are held, and among which securities. */
export const reviewSettings = {
  parent: identifier.optional().describe('The index whose members are the candidates.'),
  universe: universe.prefault({}),
  reviews: z.array(reviewRule).default([]).describe('With none, the members are chosen once, on the base date.'),
  fastEntry: fastEntryRule.optional().describe('Calls a review of additions soon after each offering.'),
  cappingReview: cappingReviewRule
    .optional()
    .describe(
      'A breach of a limit that `constrain` monitors calls a review, which brings the present members within the limits.',
    ),
  reviewDates: z.array(dateOverride).default([]).describe('Dates that were moved by notice, and extra reviews.'),
  holidays: word(['by-market', 'index-calendar'])
    .default('by-market')
    .describe(
      "With `by-market`, a security whose exchange is shut on the day changes after that exchange's last close.",
    ),
  weightsHoldAt: word(['effective-close', 'cut-off'])
    .default('effective-close')
    .describe("For weights that steps set. A review's `fixing` date takes the place of either."),
  fixingCloses: word(['as-traded', 'ex-special-dividends'])
    .optional()
    .describe(
      'With `ex-special-dividends`, special cash that goes ex by the first day comes off the closes that fix weights.',
    ),
};

/** What a review's steps and measures need from a methodology version. */
export type ReviewRules = FamilyRules &
  Readonly<z.output<z.ZodObject<typeof reviewSettings>>> & {
    readonly universe: { readonly currency: string };
    readonly measures: Readonly<Record<string, { readonly measure: string }>>;
  };
