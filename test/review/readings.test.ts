import { engineOf } from '../../src/domain/engine/versions.js';
import { weekdays } from '../actions/desk.js';
import { entry } from '../catalog/entry.js';
import { CUT_OFF, document, globalSteps, Market } from './market.js';

describe('country assignment', () => {
  const CLASSES = { CN: 'emerging', HK: 'developed', DE: 'developed', BR: 'emerging' };
  const CAYMAN = { country: 'HK', incorporation: 'KY', exchange: 'XHKG' };

  test.each([
    [{ assets_in_cn: 80, assets_in_hk: 20 }, 'CN'],
    [{ revenue_in_cn: 80, revenue_in_hk: 20 }, 'CN'],
    [{ assets_in_cn: 30, assets_in_hk: 35, assets_in_mo: 35 }, 'HK'],
    [{}, 'HK'],
  ])('a Cayman company of Hong Kong with %j belongs to %s', async (reports, country) => {
    const market = new Market().countries(CLASSES).stock('A', { ...CAYMAN, ...reports });
    const { field } = await market.review(globalSteps('exchange', 'listings', 'home-country'));
    expect(field('country')).toEqual({ A: country });
  });

  test('a company whose primary exchange is in a less advanced market belongs there', async () => {
    const market = new Market()
      .countries(CLASSES)
      .stocks({ A: { country: 'DE' }, B: {}, C: {}, D: {} }, { country: 'BR', exchange: 'BVMF', addtv_usd: 1 });
    const { field } = await market.review(globalSteps('exchange', 'listings', 'home-country', 'primary-listing'));
    expect(field('country').A).toBe('BR');
  });
});

test('a per-share figure is restated for the splits after its date', async () => {
  const market = new Market()
    .stock('A')
    .attributes('2023-12-31', 'A', { eps: 8 })
    .action('2024-03-01', { security: 'A', type: 'split', new: 4, old: 1 });
  const earnings = async (universe) =>
    (await market.review(document(`universe: ${universe}\nsteps: [{ step: compute, as: earnings, sum: eps }]`))).field(
      'earnings',
    ).A;
  expect([await earnings('{ perShare: [eps] }'), await earnings('{}')]).toEqual([2, 8]);
});

test('a week with no close is no return of zero, and with `complete` leaves no value', async () => {
  const fridays = weekdays('05-03', '05-31').filter((_, i) => i % 5 === 0);
  const market = new Market().stock('A', { close: 121, date: CUT_OFF });
  // Returns of +10%, -10% and +22.2% in four weeks, of which the third has no close.
  for (const [i, close] of [100, 110, 99].entries()) market.price(`2024-${fridays[i]}`, 'A', close);
  const returns = [0.1, -0.1, 121 / 99 - 1];
  const deviation = (all) => {
    const mean = all.reduce((a, b) => a + b) / all.length;
    return Math.sqrt((52 * all.reduce((sum, one) => sum + (one - mean) ** 2, 0)) / (all.length - 1));
  };
  const measured = async (more, engine = undefined) => {
    const measure = `measures: { v: { measure: volatility, months: 1, every: week, compounding: simple${more} } }`;
    return (
      await market.review(document(`${measure}\nsteps: [{ step: compute, as: risk, sum: v, missing: keep }]`), {
        engine,
      })
    ).field('risk').A;
  };
  expect(await measured('')).toBeCloseTo(deviation(returns), 12);
  expect(await measured('', engineOf(1))).toBeCloseTo(deviation([...returns, 0]), 12);
  expect(await measured(', complete: true')).toBeUndefined();
});

test('High Value reads three-year growth, and warns where the two-year figure stands in', async () => {
  const value = entry('australia-high-value');
  const market = new Market().stocks(
    {
      A: { growth_forecast_3y: 0.3, growth_forecast: 0 },
      B: { growth_forecast_3y: 0.1, growth_forecast: 0.1 },
      C: { growth_forecast: 0 },
    },
    { country: 'AU', currency: 'AUD', exchange: 'XASX', earnings_to_price: 0.05, analysts: 5 },
  );
  const { field, warnings } = await market.review({
    ...value,
    steps: value.steps.filter(({ step }) => step === 'split'),
    weighting: 'float-cap',
  });
  expect([field('value_share').A, field('value_share').C]).toEqual([0, 1]);
  expect(warnings.join()).toContain('growth_forecast stands in for a missing growth_forecast_3y (C)');
});

test('Resource Protection takes common stock under any name, and no preferred', async () => {
  const { steps, ...rest } = entry('resource-protection');
  const types = ['registered', 'b-share', 'h-share', 'preferred'];
  const market = new Market().stocks(Object.fromEntries(types.map((type) => [type, { type }])), { currency: 'EUR' });
  expect((await market.review({ ...rest, steps: steps.slice(0, 1), weighting: 'float-cap' })).out).toEqual({
    preferred: 'type',
  });
});

test('only the proposed regional family has micro caps', () => {
  const hasMicro = (name) => entry(name).indexes.some(({ id }) => id === 'geis-micro');
  expect(['geis', 'geis-aligned'].map(hasMicro)).toEqual([false, true]);
});
