import ln from '@stdlib/math-base-special-ln';
import { addMonths, civilDate, type Day, weekdayOf, WEEKDAYS } from '../../../base/calendar/day.js';
import { entryOf } from '../../../base/grouping.js';
import { currency, flag, whole, word } from '../../settings/scalars.js';
import type { Candidate } from '../candidates/candidate.js';
import type { MarketCursor } from '../data/market-cursor.js';
import type { ReviewData } from '../data/review-data.js';
import { defineMeasure } from './measure.js';

const PERIODS_A_YEAR = { day: 252, week: 52, month: 12 };
type Period = keyof typeof PERIODS_A_YEAR;

function weekdaysOver({ scheduled: { cutOff }, calendars, methodology }: ReviewData, months: number): Day[] {
  const first = addMonths(cutOff, -months);
  return [first, ...calendars(methodology.calendar).between(first + 1, cutOff)];
}

/** The days between which returns are taken. Weeks end on Fridays, and months on their last days. */
export function samplingDays(data: ReviewData, every: Period, months: number): Day[] {
  if (every === 'day') return weekdaysOver(data, months);
  const { cutOff } = data.scheduled;
  const count = Math.round((months * PERIODS_A_YEAR[every]) / 12);
  const back = Array.from({ length: count + 1 }, (_, i) => count - i);
  const friday = cutOff - ((weekdayOf(cutOff) - WEEKDAYS.indexOf('friday') + 7) % 7);
  if (every === 'week') return back.map((weeks) => friday - 7 * weeks);
  const nextMonth = addMonths(cutOff - civilDate(cutOff).day + 1, 1);
  return back.map((ago) => Math.min(cutOff, addMonths(nextMonth, -ago) - 1));
}

/** The last day of the period before the one that ends on a day. */
function periodBefore(day: Day, every: Period): Day {
  return every === 'month' ? day - civilDate(day).day : day - (every === 'week' ? 7 : 1);
}

export const volatility = defineMeasure(
  'volatility',
  'The sample deviation of returns, annualised. A security that was not trading when the period began has none.',
  {
    months: whole(1, 120).default(12),
    every: word(['day', 'week', 'month']).default('day'),
    returns: word(['price', 'total']).default('price'),
    compounding: word(['log', 'simple']).default('log'),
    currency: currency.optional().describe("By default, the security's own."),
    complete: flag
      .optional()
      .describe('With true, one that has no close in some period in which its exchange was open has no value.'),
  },
  async (data, settings) => {
    const days = samplingDays(data, settings.every, settings.months);
    const size = data.cursor.market.close.length;
    const [counts, means, squares] = [new Int32Array(size), new Float64Array(size), new Float64Array(size)];
    let previous: Float64Array | undefined;
    let previousDay = periodBefore(days[0], settings.every);
    const skipsGaps = settings.every === 'day' || settings.complete === true || data.engine.volatilityGaps;
    const gaps = new Map<number, [after: Day, through: Day][]>();
    await data.history.sample(days, (cursor, day) => {
      const index = cursor.returnIndex(settings.returns, settings.currency);
      const isFirst = previous === undefined;
      previous ??= new Float64Array(size).fill(NaN);
      for (let slot = 0; slot < Math.min(size, index.length); slot++) {
        // A period with no close is no observation, and the next return spans it.
        const isGap = cursor.market.tradedOn[slot] <= previousDay;
        if (isGap && settings.complete && !Number.isNaN(index[slot]))
          entryOf(gaps, slot, () => []).push([previousDay, day]);
        if (isGap && skipsGaps && !isFirst) continue;
        const ratio = index[slot] / previous[slot];
        previous[slot] = index[slot];
        if (Number.isNaN(ratio)) continue;
        const value = settings.compounding === 'log' ? ln(ratio) : ratio - 1;
        const gap = value - means[slot];
        means[slot] += gap / ++counts[slot];
        squares[slot] += gap * (value - means[slot]);
      }
      previousDay = day;
    });
    const latestStart = days[settings.every === 'day' ? 1 : 0];
    const isIncomplete = ({ slot, description }: Candidate): boolean =>
      (gaps.get(slot) ?? []).some(([after, through]) => {
        const calendar = data.calendars(description.exchange ?? data.methodology.calendar);
        return calendar.between(after + 1, through).some((day) => calendar.statusOn(day) === 'open');
      });
    return (candidate) => {
      const { slot } = candidate;
      return data.cursor.firstTraded(slot) > latestStart || counts[slot] < 2 || isIncomplete(candidate)
        ? NaN
        : Math.sqrt((squares[slot] / (counts[slot] - 1)) * PERIODS_A_YEAR[settings.every]);
    };
  },
);

export const dividendYield = defineMeasure(
  'dividend-yield',
  'Ordinary dividends that went ex in the period, adjusted for later actions, a year, over the close.',
  { months: whole(1, 120).default(12) },
  async ({ history, scheduled: { cutOff } }, { months }) => {
    const [then, now] = [await history.at(addMonths(cutOff, -months)), await history.at(cutOff)];
    return ({ slot }) => {
      const { dividends, price } = now.accrued(slot);
      return ((dividends - then.accrued(slot).dividends) / (now.market.close[slot] * price)) * (12 / months);
    };
  },
);

export const averageCap = defineMeasure(
  'average-cap',
  'Close x shares, averaged over the days of the period on which the security had both.',
  { months: whole(1, 120).default(12), currency: currency.default('USD') },
  async (data, settings) => {
    const size = data.cursor.market.close.length;
    const [totals, counts] = [new Float64Array(size), new Int32Array(size)];
    await data.history.sample(weekdaysOver(data, settings.months).slice(1), (cursor: MarketCursor) => {
      const { close, shares, unit } = cursor.market;
      const rates = cursor.unitRates(settings.currency);
      for (let slot = 0; slot < size; slot++) {
        const cap = close[slot] * shares[slot] * rates[unit[slot]];
        if (Number.isNaN(cap)) continue;
        totals[slot] += cap;
        counts[slot]++;
      }
    });
    return ({ slot }) => totals[slot] / counts[slot];
  },
);
