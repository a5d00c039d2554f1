import { readFileSync } from 'node:fs';
import { leastSquares } from '../../src/domain/engine/review/gravity/least-squares.js';
import { Market, near } from '../review/market.js';
import { describeWithSharedData, sharedData } from '../support/shared.js';
import { entry, Random, sortedBy, total, weightsBy } from './entry.js';

const geo = entry('geo-exposure');

describe('the exposure score', () => {
  const random = new Random('exposure');
  const rows = Array.from({ length: 700 }, (_, i) => {
    const revenue = 1e8 * (1 + random.below(40));
    return { id: `S${i}`, cap: 100 * (1 + random.below(300)), revenue, em: (revenue * random.below(16)) / 32 };
  });
  const share = (row) => row.em / row.revenue;
  const points = (figure) => (row) =>
    rows.filter((other) => figure(other) < figure(row)).length +
    (rows.filter((other) => figure(other) === figure(row)).length + 1) / 2;
  const parts = [share, (row) => row.em, (row) => row.cap].map(points);
  const scores = new Map(rows.map((row) => [row, 0.5 * parts[0](row) + 0.25 * parts[1](row) + 0.25 * parts[2](row)]));
  const ranked = sortedBy(
    rows,
    (row) => scores.get(row),
    share,
    (row) => row.cap,
  );
  const market = () =>
    new Market().stocks(
      Object.fromEntries(
        rows.map(({ id, cap, revenue, em }) => [id, { cap, revenue_usd: revenue, em_revenue_usd: em }]),
      ),
    );
  const byRank = (chosen) => near(weightsBy(chosen, (_, i) => 400 - i));

  test('the best 400 weigh their rank over 80,200', async () => {
    const { weights } = await market().review(geo);
    expect(weights).toEqual(byRank(ranked.slice(0, 400)));
    expect(weights[ranked[0].id]).toBeCloseTo(400 / 80_200, 14);
  });

  test('members stay to the 480th place', async () => {
    const previous = Object.fromEntries(ranked.slice(470, 490).map(({ id }) => [id, {}]));
    const { weights } = await market().review(geo, { previous });
    expect(weights).toEqual(byRank([...ranked.slice(0, 390), ...ranked.slice(470, 480)]));
  });

  test("a company ranks once, and its weight is split by its lines' float caps", async () => {
    const best = ranked[0];
    const second = { cap: best.cap / 4, company: best.id, revenue_usd: best.revenue, em_revenue_usd: best.em };
    const { weights, members } = await market().stock('B', second).review(geo);
    expect(members).toHaveLength(401);
    expect([weights[best.id], weights.B]).toEqual([near(320 / 80_200), near(80 / 80_200)]);
  });

  test('with 25 companies the cap binds, and with 19 it is impossible', async () => {
    const few = (count) =>
      new Market().stocks(
        Object.fromEntries(
          Array.from({ length: count }, (_, i) => [`S${i}`, { cap: i + 1, revenue_usd: 100, em_revenue_usd: i }]),
        ),
      );
    const { weights, warnings } = await few(25).review(geo);
    // The best 15 are capped, and the other ten share a quarter by their ranks, which add up to 55.
    expect(weights).toMatchObject(near({ S24: 0.05, S10: 0.05, S9: (0.25 * 10) / 55, S0: 0.25 / 55 }));
    expect(warnings).toEqual(['expect: escalated: only 25 survive, and the rules expect 400']);
    await expect(few(19).review(geo)).rejects.toThrow('a cap of 0.05 per company is impossible with only 19');
  });

  test('with neither the figure nor reports by location, the column is named', async () => {
    await expect(new Market().stock('A', { revenue_usd: 1 }).review(geo)).rejects.toThrow(
      /"gravity".*"em_revenue_usd"/,
    );
  });
});

describe('the gravity model', () => {
  const BETA = [-9, 0.7, 0.9, -1.1, 0.6, 0.8, -2.5];
  const [HOMES, EMERGING] = [
    ['US', 'JP', 'DE', 'GB', 'FR'],
    ['CN', 'IN', 'BR', 'PL', 'ZA'],
  ];
  const random = new Random('economies');
  const economies = Object.fromEntries(
    [...HOMES, ...EMERGING].map((country) => [
      country,
      {
        market: HOMES.includes(country) ? 'developed' : 'emerging',
        ...{ gdp_per_capita: random.between(2e3, 6e4), population: random.between(1e7, 1e9) },
        ...{ tariff: random.between(0, 0.15), latitude: random.between(-50, 60), longitude: random.between(-170, 170) },
      },
    ]),
  );
  // By the spherical law of cosines, which the model does not use.
  const distance = (a, b) => {
    const [p, q, gap] = [a.latitude, b.latitude, a.longitude - b.longitude].map((degrees) => (degrees * Math.PI) / 180);
    return 6371 * Math.acos(Math.sin(p) * Math.sin(q) + Math.cos(p) * Math.cos(q) * Math.cos(gap));
  };
  const logs = (from, to) => {
    const [a, b] = [economies[from], economies[to]];
    return [
      1,
      ...[a.gdp_per_capita, b.gdp_per_capita, distance(a, b), a.population, b.population, 1 + b.tariff].map(Math.log),
    ];
  };
  const sales = (from, to, beta = BETA) => Math.exp(total(logs(from, to).map((value, i) => value * beta[i])));
  const abroad = (home) => Object.keys(economies).filter((country) => country !== home);
  const report = (amounts) => ({
    revenue_usd: total(Object.values(amounts)),
    ...Object.fromEntries(
      Object.entries(amounts).map(([place, amount]) => [`revenue_in_${place.toLowerCase()}`, amount]),
    ),
  });
  const estimate = entry('geo-exposure', 'steps: [{ id: expect, remove: true }, { id: cap, remove: true }]');

  /** Two companies a country report all their sales abroad, and VAGUE reports mostly by region. */
  function world({ years = [2023], luck = (() => 1) as any, homes = HOMES, countries = economies } = {}) {
    const market = new Market().countries(countries);
    for (const home of homes) {
      for (const [id, part] of [
        [`${home}1`, 0.7],
        [`${home}2`, 0.3],
      ] as const) {
        market.stock(id, { country: home });
        for (const year of years) {
          const amounts = abroad(home).map((to) => [to, part * sales(home, to) * luck(home, to, year)]);
          market.attributes(`${year}-12-31`, id, report({ [home]: 1e9, ...Object.fromEntries(amounts) }));
        }
      }
    }
    market.stock('VAGUE', { country: 'US' });
    return market.attributes('2023-12-31', 'VAGUE', report({ US: 500, europe: 200, asia: 240, rest: 60 }));
  }
  const coefficients = ({ figures }, year = 't') =>
    Object.entries<number>(figures).flatMap(([name, value]) =>
      name.startsWith(`gravity: ${year} `) && !name.endsWith('pairs') ? [value] : [],
    );
  const vague = (size) => {
    const part = (wanted, among) => total(wanted.map(size)) / total(among.map(size));
    return 200 * part(['PL'], ['DE', 'GB', 'FR', 'PL']) + 240 * part(['CN', 'IN'], ['JP', 'CN', 'IN']) + 60;
  };

  test('recovers known coefficients, keeps reported figures and spreads regions', async () => {
    const { outcome, field, findings } = await world().review(estimate);
    expect(coefficients(outcome)).toEqual(BETA.map((value) => near(value, 7)));
    expect(outcome.figures['gravity: t pairs']).toBe(45);
    const exposure = field('em_revenue_usd');
    expect(exposure.JP2 / total(EMERGING.map((to) => 0.3 * sales('JP', to)))).toBeCloseTo(1, 12);
    expect(exposure.VAGUE).toBeCloseTo(
      vague((to) => sales('US', to)),
      6,
    );
    expect(findings('VAGUE').map(({ reason }) => reason)).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/revenue in asia in the segment, led by (CN|IN) \d/),
        expect.stringContaining('its em_revenue_usd is estimated'),
      ]),
    );
  });

  test.each([
    [
      [2021, 2022, 2023],
      [0.834, 0.135, 0.031],
    ],
    [
      [2022, 2023],
      [0.834 / 0.969, 0.135 / 0.969],
    ],
  ])('smooths relationships over %j', async (years, weights) => {
    const luck = (from, to, year) => Math.exp(new Random(`${from}${to}${year}`).normal() * 0.3);
    const { outcome, field } = await world({ years, luck }).review(estimate);
    const fits = weights.map((_, back) => coefficients(outcome, back === 0 ? 't' : `t-${back}`));
    const residual = (from, to, back) =>
      Math.log((sales(from, to) * luck(from, to, 2023 - back)) / sales(from, to, fits[back]));
    // Least squares leaves residuals at right angles to every regressor.
    const pairs = HOMES.flatMap((from) => abroad(from).map((to) => [from, to]));
    for (const back of fits.keys()) {
      for (const i of BETA.keys())
        expect(total(pairs.map(([from, to]) => residual(from, to, back) * logs(from, to)[i]))).toBeCloseTo(0, 7);
    }
    const smoothed = (to) =>
      sales('US', to, fits[0]) * Math.exp(total(weights.map((weight, back) => weight * residual('US', to, back))));
    expect(field('em_revenue_usd').VAGUE).toBeCloseTo(vague(smoothed), 6);
  });

  test('a supplied figure wins', async () => {
    const { field } = await world().attributes('2023-12-31', 'VAGUE', { em_revenue_usd: 7 }).review(estimate);
    expect(field('em_revenue_usd').VAGUE).toBe(7);
  });

  const withEach = (columns) =>
    Object.fromEntries(Object.entries(economies).map(([code, own]) => [code, { ...own, ...columns }]));
  test.each([
    [() => world({ homes: ['US', 'JP'] }), 'only 18 pairs of countries have reported sales, and it needs 20'],
    [() => world({ countries: withEach({ tariff: 0.05 }) }), 'singular: destination tariff does not vary'],
    [() => world({ countries: withEach({ tariff: 5 }) }), 'the tariff of BR is 5, and must be a fraction'],
    [
      () => world().attributes('2023-12-31', 'VAGUE', { revenue_in_eruope: 1 }),
      'names no country or region. Did you mean "europe"',
    ],
    [
      () => world().attributes('2023-12-31', 'VAGUE', { revenue_in_de: -1 }),
      'The revenue_in_de of VAGUE is below zero',
    ],
  ])('refuses bad sample %#', async (market, message) => {
    await expect(market().review(estimate)).rejects.toThrow(message);
  });
});

describeWithSharedData('the regression on real trade', () => {
  test('gives the published coefficients', () => {
    const lines = readFileSync(sharedData('countries', 'gravity-zeros.csv'), 'utf8').trim().split('\n').slice(1);
    const rows = lines.map((line) => line.split(',').map(Number)).filter((row) => row[6] > 0);
    const { coefficients } = leastSquares(
      ['intercept', 'origin', 'destination', 'distance'],
      rows.map((row) => [1, Math.log(row[3]), Math.log(row[4]), Math.log(row[2])]),
      rows.map((row) => Math.log(row[6])),
    );
    expect(rows).toHaveLength(17_088);
    expect(coefficients.map((value) => value.toFixed(6))).toEqual(['-8.416724', '1.224209', '0.903797', '-1.519687']);
  });
});
