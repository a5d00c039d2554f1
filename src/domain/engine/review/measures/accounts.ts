import exp from '@stdlib/math-base-special-exp';
import ln from '@stdlib/math-base-special-ln';
import { addMonths, civilDate, type Day } from '../../../base/calendar/day.js';
import { median, ROUNDING, sampleDeviation, trendError } from '../../../base/statistics.js';
import { exchangeRate, majorCurrency } from '../../../facts/currency.js';
import { country, listOf, text, whole } from '../../settings/scalars.js';
import type { Candidate } from '../candidates/candidate.js';
import { asNumber } from '../candidates/field.js';
import type { ReviewData } from '../data/review-data.js';
import { defineMeasure } from './measure.js';

/** Accounting periods do not end on the same day each year. */
const PERIOD_SLACK_DAYS = 45;

interface Reported {
  readonly day: Day;
  readonly value: number;
}

export function reports({ attributes }: ReviewData, column: string, { security }: Candidate): Reported[] {
  return attributes
    .history(column, security)
    .map(({ day, value }) => ({ day, value: asNumber(value, column, security) }));
}

/** The figure that was reported for the same period some years before the latest. */
export function yearsBefore(reported: readonly Reported[], years: number): number {
  if (reported.length === 0) return NaN;
  const wanted = addMonths(reported.at(-1)!.day, -12 * years);
  return reported.findLast(({ day }) => Math.abs(day - wanted) <= PERIOD_SLACK_DAYS)?.value ?? NaN;
}

export const bookToPrice = defineMeasure(
  'book-to-price',
  "The company's book value, with what is left of an amortised write-off added back, over its capitalisation.",
  {
    book: text.default('book_value').describe("In the security's currency: pounds, not pence."),
    writeOff: text.default('write_off'),
    writeOffYear: text.default('write_off_year'),
    amortisationYears: whole(1, 100).default(20),
  },
  (data, settings) => (candidate) => {
    const latest = (column: string): number => reports(data, column, candidate).at(-1)?.value ?? NaN;
    const elapsed = civilDate(data.scheduled.cutOff).year - latest(settings.writeOffYear);
    const unamortised = latest(settings.writeOff) * Math.min(1, Math.max(0, 1 - elapsed / settings.amortisationYears));
    const own = majorCurrency(candidate.description.currency);
    const rate = exchangeRate(data.cursor.market.rates, own, data.methodology.universe.currency);
    return ((latest(settings.book) + (unamortised || 0)) * rate) / candidate.companyCap;
  },
);

export const returnOnAssets = defineMeasure(
  'return-on-assets',
  "Twelve months' income over the mean of the latest assets and those of a year before.",
  { income: text.default('pretax_income'), assets: text.default('total_assets') },
  (data, settings) => (candidate) => {
    const assets = reports(data, settings.assets, candidate);
    const income = yearsBefore(reports(data, settings.income, candidate), 0);
    return income / ((yearsBefore(assets, 0) + yearsBefore(assets, 1)) / 2);
  },
);

export const growth = defineMeasure(
  'growth',
  'The compound annual growth of a column between its latest figure and that of some years before.',
  { of: text, years: whole(1, 20).default(5) },
  (data, { of, years }) =>
    (candidate) => {
      const reported = reports(data, of, candidate);
      const [then, now] = [yearsBefore(reported, years), yearsBefore(reported, 0)];
      return then > 0 && now > 0 ? exp(ln(now / then) / years) - 1 : NaN;
    },
);

export const earningsVariability = defineMeasure(
  'earnings-variability',
  'The deviation of annual earnings a share over their median, or -1 where the median is not positive.',
  {
    annual: text.default('eps'),
    quarterly: text.default('quarterly_eps'),
    years: whole(3, 20).default(5),
    quarterlyIn: listOf(country).default([]).describe('Here the standard error of the quarterly trend is used.'),
  },
  (data, settings) => (candidate) => {
    const isQuarterly = settings.quarterlyIn.includes(candidate.country);
    const count = settings.years * (isQuarterly ? 4 : 1);
    const reported = reports(data, isQuarterly ? settings.quarterly : settings.annual, candidate).slice(-count);
    if (reported.length < count) return NaN;
    const earnings = reported.map(({ value }) => value);
    const middle = median(earnings);
    if (middle <= 0) return -1;
    if (!isQuarterly) return sampleDeviation(earnings) / middle;
    const variability = trendError(earnings) / middle;
    return variability > ROUNDING ? variability : NaN;
  },
);

export const deviation = defineMeasure(
  'deviation',
  "The sample deviation of a column's figures for the last years. All must be there.",
  { of: text, years: whole(2, 20).default(5) },
  (data, { of, years }) =>
    (candidate) => {
      const reported = reports(data, of, candidate);
      return sampleDeviation(Array.from({ length: years }, (_, back) => yearsBefore(reported, back)));
    },
);
