import { CUT_OFF, globalSteps, Market } from './market.js';

const rules = () => globalSteps('listings', 'provisional', 'float');
const hold = (market, security, holder, type, shares, date = '2024-01-02') =>
  market.fact('holdings', date, security, holder, { type, shares });

test.each([
  ['employee-plan', 100, 0.9],
  ['employee-plan', 99, 1],
  ['private', 100, 1],
  ['private', 101, 0.899],
  ['government', 1, 0.999],
  ['government-indirect', 100, 1],
  ['government-indirect', 101, 0.899],
  ['government-pension', 500, 1],
  ['institutional', 500, 1],
  ['corporate', 100, 1],
  ['corporate', 101, 0.899],
  ['lock-up', 1, 0.999],
  ['receipts', 1, 0.999],
  ['treasury', 1, 0.999],
  ['restricted', 1, 0.999],
])('a %s block of %i in 1,000 shares leaves a float of %d', async (type, shares, float) => {
  const market = hold(new Market().stock('A', { shares: 1000, float: 0.3 }), 'A', 'someone', type, shares);
  expect((await market.review(rules())).member.A.float).toBeCloseTo(float, 12);
});

test("a member's cross-holding goes whatever its size, and one too small to be a member's does not", async () => {
  const market = new Market().stocks({ A: { shares: 1000 }, BIG: { shares: 9000 }, TINY: { shares: 10 } });
  hold(hold(market, 'A', 'BIG', 'corporate', 20), 'A', 'TINY', 'corporate', 50);
  expect((await market.review(rules())).member.A.float).toBeCloseTo(0.98, 12);
});

test("a holder's latest block counts, and it splits with the shares", async () => {
  const market = new Market()
    .stock('A', { shares: 2000 })
    .action('2024-03-01', { type: 'split', security: 'A', new: 2, old: 1 });
  hold(hold(market, 'A', 'founder', 'private', 300), 'A', 'state', 'government', 100);
  hold(hold(market, 'A', 'state', 'government', 0, '2024-04-01'), 'A', 'founder', 'private', 0, '2024-06-03');
  expect((await market.review(rules())).member.A.float).toBeCloseTo(0.7, 12);
});

test.each([
  [0.8, 0.49, 0.49],
  [0.3, 0.49, 0.3],
])('a float of %d under a foreign limit of %d is %d', async (float, foreign_limit, investable) => {
  expect((await new Market().stock('A', { float, foreign_limit }).review(rules())).member.A.float).toBe(investable);
});

describe('the worked example with depositary receipts', () => {
  function example(country) {
    const market = new Market()
      .stock('XYZ', { country, company: 'xyz', close: 30, shares: 100_000_000, foreign_limit: 0.45 })
      .stock('ADR', { country, company: 'xyz', close: 155, shares: 300_000, type: 'adr' });
    return hold(market, 'XYZ', 'state', 'government', 5_000_000);
  }

  test('gives USD 1,396,500,000 and 46.55%', async () => {
    const { float } = (await example('TH').review(rules())).member.XYZ;
    expect(float).toBeCloseTo(0.4655, 12);
    expect(float * 3e9).toBeCloseTo(1_396_500_000, 3);
  });

  test.each([
    ['JP', undefined, 0.45],
    ['JP', true, 0.4655],
    ['TH', false, 0.45],
  ])('in %s, with the dated list saying %s, gives %d', async (country, listed, float) => {
    const market = example(country).countries(
      listed === undefined ? {} : { [country]: { receipts_added_back: listed } },
      CUT_OFF,
    );
    expect((await market.review(rules())).member.XYZ.float).toBeCloseTo(float, 12);
  });
});

test('a float of 5.5% is out, and with it the whole company', async () => {
  const market = new Market().stocks({
    AT: { float: 0.055 },
    ABOVE: { float: 0.0551 },
    A: { company: 'c', cap: 990, float: 0.04 },
    B: { company: 'c', cap: 10 },
  });
  const { members, exclusion } = await market.review(rules());
  expect(members).toEqual(['ABOVE']);
  expect(exclusion.AT).toMatchObject({ step: 'float', value: 0.055, threshold: 0.055 });
});

test('a foreign limit written as a percentage is refused', async () => {
  await expect(new Market().stock('A', { foreign_limit: 49 }).review(rules())).rejects.toThrow(
    /foreign_limit of A is 49/,
  );
});
