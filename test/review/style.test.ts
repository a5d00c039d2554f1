import { probability, withoutSlivers } from '../../src/domain/engine/review/steps/probability-curve.js';
import { globalSteps, Market, near } from './market.js';

const LARGE = { segment: 'ex-us', tier: 'large' };

/** The curve, worked out apart from the product's own. */
const curve = (x, lower, middle, upper) =>
  1 / (1 + Math.exp((5 * (middle - x)) / (x < middle ? middle - lower : upper - middle)));

test.each([
  [0.1, 0],
  [0.2, 0],
  [0.35, 0.075858],
  [0.4, 0.158869],
  [0.5, 0.5],
  [0.55, 0.7773],
  [0.6, 0.924142],
  [0.7, 1],
])('with quartiles 0.2, 0.5 and 0.7, a score of %d gives %d', (score, expected) => {
  expect(probability(score, { lower: 0.2, middle: 0.5, upper: 0.7 }, 5)).toBeCloseTo(expected, 6);
});

test.each([
  [0.951, 1],
  [0.949, 0.949],
  [0.051, 0.051],
  [0.049, 0],
])('the 5%% rule makes %d into %d', (share, expected) => {
  expect(withoutSlivers(share, 0.95)).toBe(expected);
});

/** Four large companies fix the quartiles of each variable, so that a small one can be placed anywhere. */
function anchored(columns) {
  const market = new Market();
  [1, 2, 3, 4].forEach((place) =>
    market.stock(`Q${place}`, { ...LARGE, cap: place === 4 ? 900 : 1000, ...columns(place) }),
  );
  return market;
}

describe('growth and value', () => {
  // Growth has its sign reversed, so each variable has quartiles at Q1, Q2 and Q3, which score 0, 0.5 and 1.
  const market = () =>
    anchored((place) => ({
      book_to_price: place / 10,
      growth_forecast: -place,
      sales_growth: -place,
      sector: 'other',
    }));
  const review = (columns, request = {}, from = market()) =>
    from.stock('X', { ...LARGE, cap: 1, ...columns }).review(globalSteps('style'), request);
  const scoreOf = async (...given: [any, any?, any?]) => (await review(...given)).field('style_score').X;
  const VALUE = { book_to_price: 0.9, growth_forecast: -9, sales_growth: -9 };

  test('book-to-price is half of the composite, and the composite goes through the curve again', async () => {
    const { member } = await review({ book_to_price: 0.22, growth_forecast: -1.5, sales_growth: -9 });
    const composite = 0.5 * curve(0.22, 0.1, 0.2, 0.3) + 0.25 * curve(1.5, 1, 2, 3) + 0.25;
    const value = curve(composite, 0, 0.5, 1);
    expect(member.X.fields.style_score).toBeCloseTo(composite, 12);
    expect(member.X.splits.style).toEqual(near({ value, growth: 1 - value }));
    expect([1, 2, 3].map((place) => member[`Q${place}`].splits.style.value)).toEqual([0, 0.5, 1]);
  });

  test('each base index is scored apart', async () => {
    expect(await scoreOf({ ...VALUE, tier: 'small' })).toBe(0.5);
  });

  test.each([
    [5, { book_to_price: undefined }, 0.5],
    [5, { book_to_price: -0.2 }, 0.5],
    [4, { book_to_price: undefined }, 0.5 + 0.5 * (1 / 5)],
  ])('with %i scored peers in its industry, %j scores %d', async (peers, columns, expected) => {
    const from = market().stock('COUSIN', { ...LARGE, cap: 1, ...VALUE, industry: 'kites', subsector: 'air' });
    for (let i = 0; i < peers; i++)
      from.stock(`P${i}`, { ...LARGE, cap: 1, ...VALUE, book_to_price: 0.01, industry: 'ships', subsector: 'air' });
    expect(await scoreOf({ ...VALUE, industry: 'ships', subsector: 'air', ...columns }, {}, from)).toBeCloseTo(
      expected,
      12,
    );
  });

  // With X, the base index's mean score for the forecast is (0 + 0.5 + 1 + 1 + 1) / 5.
  test.each([
    [1, 1 / 3 + (2 / 3) * 0.7],
    [2, 2 / 3 + (1 / 3) * 0.7],
    [3, 1],
  ])('a forecast by %i analysts scores %d', async (analysts, score) => {
    expect(await scoreOf({ ...VALUE, analysts })).toBeCloseTo(0.75 + 0.25 * score, 12);
  });

  test.each([
    [0.9, 'ex-us large', 0.9],
    [0.899, 'ex-us large', 1],
    [0.9, 'ex-us small', 1],
  ])('a score of 1 that was %d in %s becomes %d', async (style_score, style_base, expected) => {
    expect(await scoreOf(VALUE, { previous: { X: { style_score, style_base } } })).toBe(expected);
  });
});

describe('defensive and dynamic', () => {
  const SOUND = { debt_to_equity: 0, roa: 9, eps_variability: 0, volatility_52w: 0, volatility_60m: 0 };
  const market = () =>
    anchored((place) => ({
      debt_to_equity: place,
      roa: place,
      eps_variability: place,
      volatility_52w: place,
      volatility_60m: place,
    }));

  test.each([
    [{}, 1],
    [{ roa: -1 }, 5 / 6],
    [{ debt_to_equity: 9 }, 5 / 6],
    [{ debt_to_equity: -1 }, 5 / 6],
    [{ eps_variability: -1 }, 5 / 6],
    [{ debt_to_equity: undefined }, 5 / 6 + 0.25 / 6],
    [{ volatility_52w: 9 }, 0.75],
    [{ volatility_60m: undefined }, 0.75 + 0.25 / 4],
  ])('a sound company but for %j scores %d', async (columns, expected) => {
    const review = await market()
      .stock('X', { ...LARGE, cap: 1, ...SOUND, ...columns })
      .review(globalSteps('stability'));
    expect(review.field('stability_score').X).toBeCloseTo(expected, 12);
  });
});
