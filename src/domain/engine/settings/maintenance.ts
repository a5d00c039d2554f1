import { z } from 'zod';
import { dateRule } from './date-rule.js';
import { amount, country, flag, fraction, listOf, orNone, text, whole, word } from './scalars.js';

const months = listOf(whole(1, 12));

const recurringClose = z.strictObject({ months, afterClose: dateRule });

/** Closes that come round each year, after which something that has waited is taken up. */
export type RecurringClose = z.output<typeof recurringClose>;

const UPDATE_TIMINGS = ['on-date', 'month-end', 'quarterly', 'at-reviews'] as const;

const after = (inMonths: number[], afterClose: object): RecurringClose =>
  recurringClose.parse({ months: inMonths, afterClose });

const NO_BUFFERS = {
  dates: [],
  atReviews: true,
  shareBuffer: 0,
  floatBuffer: 0,
  lowFloat: 0,
  lowFloatBuffer: 0,
  unbufferedMonths: [],
};

/** What each timing stands for, unless the document says otherwise. */
const USUAL = {
  'on-date': NO_BUFFERS,
  'at-reviews': NO_BUFFERS,
  'month-end': {
    ...NO_BUFFERS,
    dates: [after([1, 2, 3, 4, 5, 7, 8, 9, 10], { businessDay: -1 }), after([12], { weekday: 'friday', nth: 3 })],
    shareBuffer: 0.05,
    floatBuffer: null,
  },
  quarterly: {
    dates: [after([3, 9, 12], { weekday: 'friday', nth: 3 }), after([6], { weekday: 'friday', nth: 4 })],
    atReviews: false,
    shareBuffer: 0.01,
    floatBuffer: 0.03,
    lowFloat: 0.15,
    lowFloatBuffer: 0.01,
    unbufferedMonths: [6],
  },
};

const updateTerms = z.strictObject({
  timing: word(UPDATE_TIMINGS).default('on-date').describe('It gives the defaults of the other settings here.'),
  dates: z.array(recurringClose).optional().describe('The closes after which waiting updates are taken up.'),
  atReviews: flag.optional().describe('Whether a full review takes up all that is dated by its cut-off.'),
  shareBuffer: amount.optional().describe('Shares change if they differ by more than this from those in the index.'),
  floatBuffer: orNone(fraction).optional().describe('The same for float, in points. With `none` it awaits a review.'),
  lowFloat: fraction.optional().describe('At a float of this or less, `lowFloatBuffer` applies.'),
  lowFloatBuffer: fraction.optional(),
  unbufferedMonths: months.optional().describe('In these months every waiting update is taken up.'),
  announcedBy: z
    .array(z.strictObject({ months, on: dateRule }))
    .optional()
    .describe('In these months, an update that is announced after this day waits for the next date.'),
});

type UpdateTerms = z.output<typeof updateTerms>;

export type UpdateRules = Required<Omit<UpdateTerms, 'announcedBy'>> & Pick<UpdateTerms, 'announcedBy'>;

const updates = z
  .preprocess((value) => (typeof value === 'string' ? { timing: value } : value), updateTerms)
  .refine(
    ({ timing, dates = [] }) => dates.length === 0 || timing === 'month-end' || timing === 'quarterly',
    '"dates" go only with a timing of month-end or quarterly',
  )
  .transform((given): UpdateRules => ({ ...USUAL[given.timing], ...given }));

const spinoffs = z.strictObject({
  joins: flag.optional().describe('With false, no spun-off company joins between reviews.'),
  types: listOf(text).default([]).describe('The types of security that may join. With none listed, any may.'),
  minimumSize: word(['none', 'smallest-member'])
    .default('none')
    .describe('With `smallest-member`, it must be larger than the smallest at the last full review, market-adjusted.'),
});

const dividends = z.strictObject({
  late: word(['ex-date', 'next-day'])
    .default('ex-date')
    .describe('With `next-day`, one announced on or after its ex-date is booked on the day after the announcement.'),
  onPayDate: listOf(country).default([]).describe('Countries whose dividends are booked on their pay date.'),
  estimatesStand: listOf(country).default([]).describe('Countries where an estimate is booked and never trued up.'),
});

const days = orNone(whole(1, 3660)).default(null);

const halts = z.strictObject({
  financialDays: days.describe('A halt for financial trouble is referred after more calendar days than this.'),
  regulatoryMonths: orNone(whole(1, 120)).default(null).describe('Any other is referred after more months than this.'),
  removeAfterTradingDays: days.describe('A member that has not traded for this long leaves at its last close.'),
  delistedDays: days.describe('One delisted while halted waits this long for a value, then leaves at `nominalPrice`.'),
  postponeReviews: flag
    .default(false)
    .describe("Whether a review's changes to a halted security wait until it trades."),
});

const foreignLimits = z.strictObject({
  threshold: fraction.default(0).describe('A limit that moves by no more than this, in points, is left to a review.'),
  dates: z.array(recurringClose).default([]).describe('The closes after which a change applies. With none, at once.'),
});

const dimensions = listOf(text).default([]);

const labels = z.strictObject({
  country: dimensions.describe('The dimension that holds the country, then those that follow from it.'),
  size: dimensions.describe('A company formed by a reverse merger takes these from the member nearest in size.'),
  blended: dimensions.describe('A merger for stock blends these by value.'),
  averaged: dimensions.describe("A company formed by a reverse merger takes its peers' average in these."),
  peers: dimensions.describe('Peers have the same labels in these.'),
  peersBy: text.optional().describe('An attribute, such as the industry, that finds closer peers where there are any.'),
  tier: dimensions.describe('Under `combine-weights`, weights combine only where these labels are the same.'),
});

const rules = z.strictObject({
  updates: updates.prefault({}).describe("When a member's new shares and float are taken up."),
  shareChanges: word(['move-weight', 'weight-neutral'])
    .default('move-weight')
    .describe('With `weight-neutral`, the weighting factor offsets a change of shares or float between reviews.'),
  noticeDays: whole(0, 20).default(0).describe('Full business days between confirming an action and trading on it.'),
  closedMarket: word(['ex-date', 'next-open-day'])
    .default('ex-date')
    .describe("When an action applies if the security's exchange is closed or disrupted on its ex-date."),
  rights: word(['add-shares', 'price-only', 'weight-neutral']).default('add-shares'),
  mergers: word(['by-terms', 'exchange-holdings', 'combine-weights'])
    .default('by-terms')
    .describe('What a member gains by acquiring another: its investable shares, its index shares, or its weight.'),
  outsideMergers: word(['at-once', 'with-updates'])
    .default('at-once')
    .describe('When a member gains the shares that it issues for a company outside the index.'),
  tenders: word(['move-weight', 'weight-neutral'])
    .optional()
    .describe("Whether a tender offer that cuts a float cuts the member's weight. By default, as `shareChanges` says."),
  widerIndex: z
    .strictObject({
      field: text.describe('True for each security that a full review finds to be in it.'),
      countries: listOf(country).describe('Where its smallest company sets the bar for spin-offs.'),
    })
    .optional()
    .describe('An index that reaches below this one. Its members count as members in mergers.'),
  tenderThreshold: fraction.default(0.3).describe("A tender offer counts if it cuts the target's float by this much."),
  nominalPrice: amount.default(0.0001).describe('What "zero" is, in the unit of quotation, for one that cannot trade.'),
  spinoffs: spinoffs.prefault({}),
  dividends: dividends.prefault({}),
  halts: halts.prefault({}),
  foreignLimits: foreignLimits.prefault({}),
  labels: labels.prefault({}).describe("The family's dimensions that corporate events change."),
});

export type Maintenance = z.output<typeof rules>;

/** Everything applies on its date and by its terms. Reviews see the market so. */
export const PLAIN_MAINTENANCE: Maintenance = rules.parse({});

export const maintenance = {
  maintenance: rules.prefault({}).describe('How corporate actions and share updates are treated between reviews.'),
};
