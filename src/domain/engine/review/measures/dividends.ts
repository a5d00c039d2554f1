import { addMonths } from '../../../base/calendar/day.js';
import { Refusal } from '../../../base/refusal.js';
import { mean } from '../../../base/statistics.js';
import { exchangeRate, majorCurrency } from '../../../facts/currency.js';
import { frankingCredit } from '../../returns/income.js';
import { fraction, listOf, text, whole, word } from '../../settings/scalars.js';
import type { Candidate } from '../candidates/candidate.js';
import { asNumber } from '../candidates/field.js';
import type { ReviewData } from '../data/review-data.js';
import { reports, yearsBefore } from './accounts.js';
import { defineMeasure, type Measured } from './measure.js';

const shared = {
  figure: word(['yield', 'growth']),
  franking: text.default('franking').describe('The attribute that gives the franked fraction. With none, it is 0.'),
  companyTax: fraction.default(0.3),
};

/** What a dividend of one unit is worth with its franking credit, as franked on a day. */
function grossUp(data: ReviewData, { franking, companyTax }: Franking, candidate: Candidate, day = Infinity): number {
  const stated = reports(data, franking, candidate);
  const franked = (stated.findLast((report) => report.day <= day) ?? stated.at(0))?.value ?? 0;
  if (franked >= 0 && franked <= 1) return 1 + frankingCredit(franked, companyTax);
  const cause = `The ${franking} of ${candidate.security} is ${franked}, and must be a fraction.`;
  throw new Refusal('cannot-calculate', cause);
}

interface Franking {
  readonly franking: string;
  readonly companyTax: number;
}

/** Dividends are stated in pounds, not pence. */
function inMajorUnit({ cursor }: ReviewData, { description: { currency } }: Candidate, close: number): number {
  return close * exchangeRate(cursor.market.rates, currency, majorCurrency(currency));
}

const growthBetween = (first: number, last: number): number => (first > 0 ? last / first - 1 : NaN);

export const forecastDividend = defineMeasure(
  'forecast-dividend',
  'The mean of the forecast dividends, grossed up, over the close; or their growth from the first to the last.',
  { ...shared, of: listOf(text).default(['dividend_fy1', 'dividend_fy2', 'dividend_fy3']) },
  (data, settings) => (candidate) => {
    const { security, slot } = candidate;
    const forecasts = settings.of.map((column) => asNumber(data.attributes.latest(column, security), column, security));
    if (settings.figure === 'growth') return growthBetween(forecasts[0], forecasts.at(-1)!);
    const close = inMajorUnit(data, candidate, data.cursor.market.close[slot]);
    return (mean(forecasts) * grossUp(data, settings, candidate)) / close;
  },
);

/** The mean daily close, on the scale of the cut-off's shares. */
async function averageClose(data: ReviewData, years: number): Promise<Measured> {
  const { cutOff } = data.scheduled;
  const size = data.cursor.market.close.length;
  const [totals, counts] = [new Float64Array(size), new Int32Array(size)];
  const days = data.calendars(data.methodology.calendar).between(addMonths(cutOff, -12 * years) + 1, cutOff);
  await data.history.sample(days, (cursor, day) => {
    for (let slot = 0; slot < size; slot++) {
      if (cursor.market.tradedOn[slot] !== day) continue;
      totals[slot] += cursor.market.close[slot] * cursor.accrued(slot).price;
      counts[slot]++;
    }
  });
  const now = await data.history.at(cutOff);
  return (candidate) => {
    const { slot } = candidate;
    return inMajorUnit(data, candidate, totals[slot] / counts[slot] / now.accrued(slot).price);
  };
}

export const trailingDividend = defineMeasure(
  'trailing-dividend',
  'The mean of the last yearly dividends, grossed up, over the mean close; or their growth from the first to the last.',
  { ...shared, of: text.default('dividend_per_share'), years: whole(2, 20).default(5) },
  async (data, settings) => {
    const closeOf = settings.figure === 'yield' ? await averageClose(data, settings.years) : undefined;
    return (candidate) => {
      const paid = reports(data, settings.of, candidate).map(({ day, value }) => ({
        day,
        value: value * grossUp(data, settings, candidate, day),
      }));
      const yearly = Array.from({ length: settings.years }, (_, back) => yearsBefore(paid, back));
      if (!closeOf) return growthBetween(yearly.at(-1)!, yearly[0]);
      return mean(yearly.filter((dividend) => !Number.isNaN(dividend))) / closeOf(candidate);
    };
  },
);
