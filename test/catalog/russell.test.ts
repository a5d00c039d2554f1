import { CUT_OFF, Market, near } from '../review/market.js';
import { entry, parentWith, Random, reviewsOf, sortedBy, total, weightsBy } from './entry.js';

const byId = (rows) => Object.fromEntries(rows.map(({ id, ...row }) => [id, row]));

describe('frontier', () => {
  const FRONTIER = ['NG', 'KE', 'VN', 'KW', 'BD', 'LK', 'RO', 'PK'];
  const market = (stocks) =>
    new Market()
      .countries({ JP: 'developed', IR: 'frontier', ...Object.fromEntries(FRONTIER.map((code) => [code, 'frontier'])) })
      .stocks({ J1: { addtv_usd: 100 }, J2: { addtv_usd: 400 }, J3: { addtv_usd: 900 } })
      .stocks(stocks, { addtv_usd: 201 });
  const one = (country, cap, rest = {}) => ({ country, cap, ...rest });
  const STOCKS = {
    ...{ NG1: one('NG', 3000), NG2: one('NG', 1000), KE1: one('KE', 1500), VN1: one('VN', 900), KW1: one('KW', 850) },
    ...{ BD1: one('BD', 800), LK1: one('LK', 750), RO1: one('RO', 500), PK1: one('PK', 400, { float: 0.09 }) },
    ...{ TAIL: one('PK', 300), THIN: one('PK', 2000, { addtv_usd: 200 }), IR1: one('IR', 5000) },
  };

  test('screens, sizes and caps', async () => {
    const { out, weights, field } = await market(STOCKS).review(entry('frontier'));
    // Half of the median of 400 is 200. PK1 floats 36m, and the smallest member is worth 400m.
    expect(out).toMatchObject({
      THIN: 'liquidity',
      IR1: 'sanctions',
      TAIL: 'capture',
      PK1: 'minimum-float-cap',
      J3: 'frontier',
    });
    // NG, KE, VN, KW and BD are capped in turn. LK would then have 15% exactly, and RO has the rest.
    expect(weights).toEqual(
      near({ NG1: 0.1125, NG2: 0.0375, KE1: 0.15, VN1: 0.15, KW1: 0.15, BD1: 0.15, LK1: 0.15, RO1: 0.1 }),
    );
    // Of 9,300m, BD1 ends at 86.6% and LK1 at 94.6%.
    expect(field('size')).toMatchObject({ BD1: 'large', LK1: 'small' });
    const banded = await market(STOCKS).review(entry('frontier'), { previous: { BD1: { size: 'small' } } });
    expect(banded.field('size').BD1).toBe('small');
  });

  test('six countries cannot be capped at 15%', async () => {
    const six = market({ ...STOCKS, RO1: one('NG', 500) });
    await expect(six.review(entry('frontier'))).rejects.toThrow('a cap of 0.15 per country is impossible with only 6');
  });
});

describe('GDP weights', () => {
  const market = () =>
    new Market()
      .countries({ US: { market: 'developed', gdp_usd: 30 }, JP: { market: 'developed', gdp_usd: 10 } })
      .stocks({ U1: 300, U2: 100 }, { country: 'US' })
      .stocks({ J1: 900 });

  test('are set in October, and drift through a change of members', async () => {
    const moving = market().price('2024-09-30', 'U1', 20).price('2024-09-30', 'U2', 10).price('2024-09-30', 'J1', 10);
    moving.stock('J2', { cap: 300, date: '2024-09-30' });
    for (const [security, close] of Object.entries({ U1: 20, U2: 10, J1: 10, J2: 10 }))
      moving.price('2024-10-31', security, close);
    const document = entry(
      'gdp-weighted',
      `parent: null\nbase: { date: ${CUT_OFF}, level: 1 }\nuniverse: { pricedWithinDays: 40 }`,
    );
    const { outcomes } = await reviewsOf(moving, document, '2024-10-31');
    const weights = outcomes.map(({ members }) =>
      Object.fromEntries(members.map(({ security, weight }) => [security, weight])),
    );
    expect(weights[0]).toEqual(near({ U1: 0.5625, U2: 0.1875, J1: 0.25 }));
    // U1 has doubled, so the US has drifted to 1.3125 / 1.5625, or 84%.
    expect(weights[2]).toEqual(near({ U1: 0.72, U2: 0.12, J1: 0.12, J2: 0.04 }));
    expect(weights[3]).toEqual(near({ U1: (0.75 * 6) / 7, U2: 0.75 / 7, J1: 0.1875, J2: 0.0625 }));
  });

  test('a country with no GDP stops the review', async () => {
    const lacking = market().countries({ DE: 'developed' }).stock('D1', { country: 'DE' });
    await expect(lacking.review(entry('gdp-weighted'))).rejects.toThrow('DE has no "country.gdp_usd" above zero');
  });
});

test('the Islamic screens fail only beyond their limits', async () => {
  const clean = {
    ...{ average_cap_usd: 1000, cash_usd: 100, receivables_usd: 600, debt_usd: 330, interest_securities_usd: 230 },
    ...{ interest_income_usd: 20, prohibited_revenue_usd: 30, revenue_usd: 1000 },
  };
  const market = new Market().stocks(
    {
      EDGE: {},
      LIQUID: { receivables_usd: 601 },
      DEBT: { debt_usd: 331 },
      INTEREST: { interest_securities_usd: 231 },
      IMPURE: { prohibited_revenue_usd: 31 },
      PREF: { type: 'preferred' },
      IPO: { debt_usd: undefined },
      A: { company: 'C', average_cap_usd: 600 },
      B: { company: 'C', average_cap_usd: 400 },
    },
    clean,
  );
  for (const [id, date] of Object.entries({ RECENT: '2023-10-02', STALE: '2023-09-29', SPARED: '2023-09-29' }))
    market.stock(id).attributes(date, id, { ...clean, shariah_exception: id === 'SPARED' });
  const { out, members, field } = await market.review(entry('islamic'));
  expect(members).toEqual(['A', 'B', 'EDGE', 'RECENT', 'SPARED']);
  expect(out).toEqual({
    ...{ LIQUID: 'liquid-assets', DEBT: 'debt', INTEREST: 'interest-bearing', IMPURE: 'impure-income' },
    ...{ PREF: 'preferred', IPO: 'debt-ratio', STALE: 'recent-accounts' },
  });
  expect(field('impure_ratio').EDGE).toBe(0.05);
});

describe('Australia High Dividend', () => {
  const only = (ids) => {
    const { steps, ...rest } = entry('australia-high-dividend');
    return { ...rest, weighting: 'float-cap', steps: steps.filter(({ id }) => ids.includes(id)) };
  };

  test("the rulebook's grossed-up yield and z-score", async () => {
    const forecasts = { dividend_fy1: 0.1, dividend_fy2: 0.1, dividend_fy3: 0.1, currency: 'AUD', close: 2.5 };
    const market = new Market().stocks({ CASH: { franking: 0 }, FRANKED: { franking: 1 } }, forecasts);
    const shown = entry(
      'australia-high-dividend',
      'steps: [{ id: shown, step: compute, as: shown, sum: forecast_yield }]',
    );
    const { field } = await market.review({ ...only([]), steps: shown.steps.slice(-1) });
    expect(field('shown')).toEqual({ CASH: near(0.04), FRANKED: near(0.0571, 4) });
    expect(100 * 2.5 * (field('shown').FRANKED - 0.04)).toBeCloseTo(4.2857, 4);

    // A mean of 5.5% and a deviation of 2.8%.
    const others = { currency: 'AUD', trailing_yield: 1, forecast_growth: 1, trailing_growth: 1, eps_deviation: 1 };
    const pair = new Market().stocks({ LOW: { forecast_yield: 0.027 }, HIGH: { forecast_yield: 0.083 } }, others);
    const { outcome } = await pair.review(only(['score']));
    expect(outcome.decisions.get('LOW')[0]).toMatchObject({
      reason: { code: 'standardised', values: { field: 'forecast_yield' } },
      value: near(-1),
    });
  });

  test('ninety stocks give the fifty weights of an independent calculation', async () => {
    const random = new Random('australia');
    const series = (length, low, high) => Array.from({ length }, () => random.between(low, high));
    const rows = Array.from({ length: 90 }, (_, i) => ({
      ...{ id: `A${i}`, cap: 60_000 / (i + 2), closes: series(2, 8, 12), franking: random.pick([0, 0.5, 1]) },
      ...{ ahead: series(3, 0.3, 0.6), past: series(5, 0.3, 0.6), eps: series(5, 0.2, 1.4) },
    }));
    rows[7].past[2] = 0;
    const market = new Market();
    for (const { id, cap, closes, franking, ahead, past, eps } of rows) {
      const [dividend_fy1, dividend_fy2, dividend_fy3] = ahead;
      market.stock(id, {
        currency: 'AUD',
        country: 'AU',
        cap,
        close: closes[1],
        franking,
        dividend_fy1,
        dividend_fy2,
        dividend_fy3,
      });
      // Two shares for one in between, so the earlier closes, dividends and earnings count at half.
      market
        .price('2022-03-01', id, 2 * closes[0])
        .action('2023-03-01', { security: id, type: 'split', new: 2, old: 1 });
      past.forEach((paid, year) => {
        const declared = year < 4 ? 2 : 1;
        market.attributes(`${2019 + year}-06-30`, id, {
          dividend_per_share: declared * paid,
          eps: declared * eps[year],
        });
      });
    }

    const mean = (values) => total(values) / values.length;
    const gross = (row) => 1 + (row.franking * 3) / 7;
    const z = (values) => {
      const known = rows.flatMap((row, i) => (Number.isFinite(values[i]) ? [[values[i], row.cap]] : []));
      const centre = total(known.map(([value, cap]) => value * cap)) / total(known.map(([, cap]) => cap));
      const spread = Math.sqrt(mean(known.map(([value]) => (value - centre) ** 2)));
      return values.map((value) => (Number.isFinite(value) ? (value - centre) / spread : 0));
    };
    const factors: [number, number[]][] = [
      [0.4, z(rows.map((row) => (mean(row.ahead) * gross(row)) / row.closes[1]))],
      [0.2, z(rows.map((row) => (mean(row.past) * gross(row)) / mean(row.closes)))],
      [0.1, z(rows.map((row) => (row.ahead[2] - row.ahead[0]) / row.ahead[0]))],
      [0.1, z(rows.map((row) => (row.past[4] - row.past[2]) / row.past[2]))],
      [-0.2, z(rows.map(({ eps }) => Math.sqrt(mean(eps.map((value) => (value - mean(eps)) ** 2)))))],
    ];
    const extreme = rows.map((_, i) => factors.some(([, scores]) => Math.abs(scores[i]) > 2));
    const scores = z(rows.map((_, i) => (extreme[i] ? 0 : total(factors.map(([weight, own]) => weight * own[i])))));
    const whole = total(rows.map(({ cap }) => cap));
    const tilted = rows.map((row, i) => ({
      id: row.id,
      weight: row.cap / whole + (extreme[i] ? 0 : 0.025 * scores[i]),
    }));
    const chosen = sortedBy(
      tilted.filter(({ weight }) => weight > 0),
      (row) => row.weight,
    ).slice(0, 50);

    expect([chosen.length, extreme.includes(true), tilted.some(({ weight }) => weight < 0)]).toEqual([50, true, true]);
    expect((await market.review(entry('australia-high-dividend'))).weights).toEqual(
      near(weightsBy(chosen, (row) => row.weight)),
    );
  });
});

test('Australia High Value holds only value weights, whatever the foreign limit', async () => {
  const stocks = Object.fromEntries(
    [1, 2, 3, 4, 5].map((i) => [`V${i}`, { eps: i / 10, growth_forecast: (6 - i) / 100 }]),
  );
  const market = new Market()
    .stocks(stocks, { currency: 'AUD', exchange: 'XASX', foreign_limit: 0.3 })
    .stock('ABROAD', { currency: 'AUD', exchange: 'XLON', eps: 9 });
  const parent = parentWith({ ...stocks, ABROAD: {} });
  Object.assign(parent.outcomes[0].members[4], { float: 0.3 });
  const { weights, out } = await market.review(entry('australia-high-value'), { parent });
  // V2, V3 and V4 are the quartiles, so they are 0%, 50% and 100% value.
  expect(weights).toEqual(near({ V3: 0.2, V4: 0.4, V5: 0.4 }));
  expect(out).toEqual({ ABROAD: 'exchange', V1: 'value', V2: 'value' });
});

describe('Global 1000 and 2000', () => {
  // A hundred large caps of nearly one size, so that each is a point of cumulative share.
  const large = Array.from({ length: 100 }, (_, i) => ({ id: `L${i + 1}`, cap: 1e5 - i }));
  const small = [
    { id: 'S1', cap: 30 },
    { id: 'S2', cap: 20 },
    { id: 'S3', cap: 10 },
    { id: 'IDLE', cap: 90, atr: 0.89 },
  ];
  const sizes = Object.fromEntries(
    [...large, ...small].map(({ id }) => [id, { size: id[0] === 'L' ? 'mid' : 'small' }]),
  );
  const scaled = entry('global-3000', 'steps: [{ id: large, count: 50 }, { id: small, count: 2 }]');
  const review = (previous = undefined, adds = []) =>
    new Market()
      .stocks(byId([...large, ...small]), { addtv_usd: 1e6, atr: 0.9 })
      .review(scaled, { previous, parent: parentWith(sizes, { adds }) });
  const near50 = ({ members }) => members.filter((id) => /^L(4[6-9]|5[0-4])$/.test(id)).join(' ');

  test('start with their counts', async () => {
    const first = await review();
    expect([first.members.length, near50(first)]).toEqual([52, 'L46 L47 L48 L49 L50']);
    expect(first.out).toMatchObject({ IDLE: 'active-trading', S3: 'small' });
  });

  test('keep members 2.5 points down, take others 2.5 points up, and take newcomers to the parent at the breakpoint', async () => {
    const previous = { L52: { tier: 'large' }, L53: { tier: 'large' }, L51: { tier: 'small' } };
    expect(near50(await review(previous, ['L49', 'L54']))).toBe('L46 L47 L49 L52');
  });
});

test('a custom index includes, excludes, sets sector weights and caps within them', async () => {
  const stocks = {
    ...{ T1: { cap: 800, sector: 'technology' }, T2: { cap: 200, sector: 'technology' }, U1: { sector: 'utilities' } },
    ...{
      E1: { cap: 100, sector: 'energy' },
      E2: { cap: 100, sector: 'energy' },
      H1: { cap: 100, sector: 'health care' },
    },
    ...{ NAMED: { sector: 'energy' }, SMOKE: { sector: 'energy', industry: 'Tobacco' } },
  };
  const market = new Market().stocks(
    { ...stocks, GUEST: { cap: 100, sector: 'energy' }, OTHER: {} },
    { currency: 'EUR' },
  );
  const custom = (settings) => market.review(entry('custom-example', settings), { parent: parentWith(stocks) });
  const { weights, out } = await custom(
    'universe: { include: GUEST }\nsteps: [{ id: named, notIn: NAMED }, { id: cap, limit: 0.18 }]',
  );
  expect(weights).toEqual(near({ T1: 0.18, T2: 0.07, U1: 0.05, E1: 0.175, E2: 0.175, GUEST: 0.175, H1: 0.175 }));
  expect(out).toEqual({ NAMED: 'named', SMOKE: 'industries', OTHER: 'universe' });
  await expect(custom('universe: { include: GHOST }')).rejects.toThrow(
    'includes "GHOST", and there is no such security',
  );
  await expect(custom('steps: [{ id: weight, targets: { mining: 0.1 } }]')).rejects.toThrow(
    '"mining" has a set weight, and no members',
  );
});
