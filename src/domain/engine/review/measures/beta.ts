import type { Day } from '../../../base/calendar/day.js';
import { currency, text, whole, word } from '../../settings/scalars.js';
import { defineMeasure } from './measure.js';
import { samplingDays } from './returns.js';

/** Running sums for the regression of each security's returns on a benchmark's. */
class Regressions {
  private readonly sums: Float64Array[];

  constructor(size: number) {
    this.sums = Array.from({ length: 5 }, () => new Float64Array(size));
  }

  add(slot: number, benchmark: number, own: number): void {
    const [count, x, y, xx, xy] = this.sums;
    count[slot]++;
    x[slot] += benchmark;
    y[slot] += own;
    xx[slot] += benchmark * benchmark;
    xy[slot] += benchmark * own;
  }

  slope(slot: number): number {
    const [count, x, y, xx, xy] = this.sums.map((column) => column[slot]);
    return count < 2 ? NaN : (count * xy - x * y) / (count * xx - x * x);
  }
}

/** The return of all securities between two samples, weighted by their float caps at the first. */
function marketGrowth(worths: Float64Array, before: Float64Array, after: Float64Array, order: Int32Array): number {
  let [opening, closing] = [0, 0];
  for (const slot of order) {
    const grown = worths[slot] * (after[slot] / before[slot]);
    if (!(grown >= 0)) continue;
    opening += worths[slot];
    closing += grown;
  }
  return opening > 0 ? closing / opening : 1;
}

export const beta = defineMeasure(
  'beta',
  "The slope of its simple returns on a benchmark's. A security that was not trading when the period began has none.",
  {
    months: whole(1, 120).default(12).describe('How far back from the cut-off returns are taken.'),
    every: word(['day', 'week', 'month']).default('day').describe('The period of each return.'),
    returns: word(['price', 'total']).default('price').describe('Whether ordinary dividends are reinvested.'),
    currency: currency.optional().describe("By default, the universe's."),
    series: text.optional().describe("The benchmark's imported levels. By default, the whole market by float cap."),
  },
  async (data, { months, every, returns, series, currency: unit = data.methodology.universe.currency }) => {
    const days = samplingDays(data, every, months);
    const size = data.cursor.market.close.length;
    const levelOn =
      series === undefined ? undefined : await data.history.series(series, days[0], days[days.length - 1]);
    const regressions = new Regressions(size);
    // Each security's return index at its last close, and the benchmark's level then. A return spans any gap.
    const [own, benchmarkThen] = [new Float64Array(size).fill(NaN), new Float64Array(size)];
    let last: { day: Day; index: Float64Array; worths: Float64Array } | undefined;
    let benchmark = 1;
    await data.history.sample(days, (cursor, day) => {
      const { close, shares, float, leftOn, tradedOn, securities, unit: units } = cursor.market;
      const [index, rates] = [cursor.returnIndex(returns, unit), cursor.unitRates(unit)];
      if (levelOn) benchmark = levelOn(day);
      else if (last) benchmark *= marketGrowth(last.worths, last.index, index, securities.inOrder);
      const worths = new Float64Array(size);
      for (let slot = 0; slot < Math.min(size, index.length); slot++) {
        if (last && tradedOn[slot] <= last.day) continue;
        if (own[slot] > 0 && index[slot] >= 0)
          regressions.add(slot, benchmark / benchmarkThen[slot] - 1, index[slot] / own[slot] - 1);
        own[slot] = index[slot];
        benchmarkThen[slot] = benchmark;
      }
      for (let slot = 0; slot < Math.min(size, index.length); slot++) {
        const isLive =
          tradedOn[slot] >= leftOn[slot] && tradedOn[slot] > day - data.methodology.universe.pricedWithinDays;
        if (isLive) worths[slot] = close[slot] * shares[slot] * float[slot] * rates[units[slot]];
      }
      last = { day, index, worths };
    });
    const latestStart = days[every === 'day' ? 1 : 0];
    return ({ slot }) => (data.cursor.firstTraded(slot) > latestStart ? NaN : regressions.slope(slot));
  },
);
