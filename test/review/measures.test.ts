import { formatDay, parseDay, weekdayOf } from '../../src/domain/base/calendar/day.js';
import { CUT_OFF, document, global, Market } from './market.js';

function weekdays(first, last = CUT_OFF) {
  const days = Array.from({ length: parseDay(last) - parseDay(first) + 1 }, (_, i) => parseDay(first) + i);
  return days.filter((day) => weekdayOf(day) % 6 !== 0).map(formatDay);
}

function deviation(values) {
  const mean = values.reduce((a, b) => a + b) / values.length;
  return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1));
}

/** The value that a screen saw for A. */
async function measured(market, field, measures = global().measures) {
  const methodology = { ...document(`steps: [{ step: screen, field: ${field}, atLeast: -1e99 }]`), measures };
  return (await market.review(methodology)).outcome.decisions.get('A').at(-1).value;
}

const listed = (terms = {}) => new Market().describe('A', terms).fact('shares', '2010-01-04', 'A', 'shares', 1000);

describe('trading', () => {
  // From 20 May 2024 New York had nine open days: it was shut on the 27th.
  function market() {
    const traded = listed({ exchange: 'XNYS', currency: 'EUR' }).fact('fx', '2024-05-01', 'EUR', 'default', 0.5);
    traded
      .fact('fx', '2024-05-30', 'EUR', 'default', 0.8)
      .price('2024-05-20', 'A', 10, 100)
      .price('2024-05-21', 'A', 10, 0);
    return traded.price('2024-05-31', 'A', 20, 100);
  }

  test("traded value is at each day's rate, over the days open since the first trade", async () => {
    expect(await measured(market(), 'addtv_usd')).toBeCloseTo((2000 + 2500) / 9, 10);
    expect(await measured(market(), 'adtv_eur')).toBeCloseTo(3000 / 9, 10);
    expect(await measured(market(), 'atr')).toBe(2 / 9);
  });

  test('only the last twelve months count', async () => {
    const year = listed()
      .price('2023-05-31', 'A', 10, 1e9)
      .price('2023-06-01', 'A', 10, 262)
      .price(CUT_OFF, 'A', 10, 0);
    expect(await measured(year, 'addtv_usd')).toBe(10);
  });

  test('a supplied attribute wins, and with no volumes there is no figure', async () => {
    expect(await measured(market().attributes('2024-01-02', 'A', { atr: 0.97 }), 'atr')).toBe(0.97);
    expect(await measured(listed().price(CUT_OFF, 'A', 10), 'atr')).toBeUndefined();
  });
});

describe('returns', () => {
  const wave = (i) => 100 + 10 * Math.sin(i * 1.7);

  test('daily volatility is of log returns in euros, and a split is no return', async () => {
    const days = weekdays('2024-02-29');
    const market = listed().action(days[30], { type: 'split', security: 'A', new: 4, old: 1 });
    days.forEach((date, i) =>
      market.price(date, 'A', wave(i) / (i >= 30 ? 4 : 1)).fact('fx', date, 'EUR', 'default', 0.9 + i / 1000),
    );
    const euros = days.map((_, i) => wave(i) * (0.9 + i / 1000));
    const expected = deviation(euros.slice(1).map((price, i) => Math.log(price / euros[i]))) * Math.sqrt(252);
    expect(await measured(market, 'volatility_3m')).toBeCloseTo(expected, 10);
    expect(await measured(market, 'volatility_12m')).toBeUndefined();
  });

  test.each([52, 51])('%i weekly total returns', async (weeks) => {
    const fridays = Array.from({ length: weeks + 1 }, (_, i) => formatDay(parseDay(CUT_OFF) - 7 * (weeks - i)));
    const market = listed().action(fridays[10], { type: 'dividend', security: 'A', amount: 5 });
    fridays.forEach((date, i) => market.price(date, 'A', wave(i)));
    const returns = fridays.slice(1).map((_, i) => (wave(i + 1) + (i === 9 ? 5 : 0)) / wave(i) - 1);
    expect(await measured(market, 'volatility_52w')).toEqual(
      weeks === 52 ? expect.closeTo(deviation(returns) * Math.sqrt(52), 10) : undefined,
    );
  });

  test.each([60, 59])('%i monthly returns', async (months) => {
    const ends = Array.from({ length: months + 1 }, (_, i) =>
      new Date(Date.UTC(2024, 5 - months + i, 0)).toISOString().slice(0, 10),
    );
    const market = listed();
    ends.forEach((date, i) => market.price(date, 'A', wave(i)));
    const expected = deviation(ends.slice(1).map((_, i) => wave(i + 1) / wave(i) - 1)) * Math.sqrt(12);
    expect(await measured(market, 'volatility_60m')).toEqual(months === 60 ? expect.closeTo(expected, 10) : undefined);
  });

  test('a yield counts a year of dividends in the shares of today: 0.10 GBP on 500 pence is 2%', async () => {
    const market = listed({ currency: 'GBX' })
      .fact('fx', '2023-01-02', 'GBP', 'default', 0.8)
      .price('2023-01-02', 'A', 1000);
    market.action('2023-05-31', { type: 'dividend', security: 'A', amount: 50 });
    market.action('2023-09-01', { type: 'dividend', security: 'A', amount: 0.2, currency: 'GBP' });
    market.action('2024-01-02', { type: 'split', security: 'A', new: 2, old: 1 }).price(CUT_OFF, 'A', 500);
    expect(await measured(market, 'dividend_yield')).toBeCloseTo(0.02, 12);
  });

  test('average capitalisation is over the days on which there was one', async () => {
    const market = listed().price('2024-05-28', 'A', 10).price(CUT_OFF, 'A', 30);
    expect(await measured(market, 'average_cap_usd')).toBe(15_000);
  });
});

describe('accounts', () => {
  function reported(column, values, terms = {}, monthsApart = 12) {
    const market = new Market().stock('A', { cap: 1, ...terms });
    values.toReversed().forEach((value, i) => {
      market.attributes(new Date(Date.UTC(2024, -i * monthsApart, 0)).toISOString().slice(0, 10), 'A', {
        [column]: value,
      });
    });
    return market;
  }

  test.each([
    [2019, 0.5 + 0.2 * 0.75],
    [2004, 0.5],
    [1993, 0.5],
  ])('a write-off of %i leaves a book-to-price of %d', async (write_off_year, expected) => {
    expect(
      await measured(reported('book_value', [500_000], { write_off: 200_000, write_off_year }), 'book_to_price'),
    ).toBeCloseTo(expected, 12);
  });

  test('return on assets is over the mean of two year ends', async () => {
    expect(await measured(reported('total_assets', [999, 80, 120], { pretax_income: 7 }), 'roa')).toBe(0.07);
  });

  test('sales growth needs a figure from five years before', async () => {
    expect(await measured(reported('sales_per_share', [1, 9, 9, 9, 9, 32]), 'sales_growth')).toBeCloseTo(1, 12);
    expect(await measured(reported('sales_per_share', [9, 9, 9, 9, 32]), 'sales_growth')).toBeUndefined();
  });

  test.each([
    [[1, 2, 3, 4, 5], expect.closeTo(Math.sqrt(2.5) / 3, 12)],
    [[2, 3, 4, 5], undefined],
    [[-1, -1, 0, 4, 5], -1],
  ])('annual earnings of %j', async (earnings, expected) => {
    expect(await measured(reported('eps', earnings), 'eps_variability')).toEqual(expected);
  });

  test('in the US it is the error of the quarterly trend', async () => {
    // These residuals sum to zero and are uncorrelated with time, so the fitted line is the trend itself.
    const earnings = Array.from({ length: 20 }, (_, i) => 10 + i + [0.1, -0.1, -0.1, 0.1][i % 4]);
    const variability = (values) =>
      measured(reported('quarterly_eps', values, { country: 'US' }, 3), 'eps_variability');
    expect(await variability(earnings)).toBeCloseTo(Math.sqrt((20 * 0.01) / 18) / 19.4, 12);
    expect(await variability(earnings.slice(1))).toBeUndefined();
    expect(await variability(earnings.map(Math.round))).toBeUndefined();
  });
});
