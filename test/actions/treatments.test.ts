import { ACTION_TYPES } from '../../src/domain/facts/action-types.js';
import { demoMarket } from '../../src/modules/demo/market/world.js';
import { Desk, tidy } from './desk.js';

const ratio = (given, held) => ({ new: given, old: held });
const WEIGHTINGS = ['plain', 'cap', 'equal', 'australian', 'neutral', 'price'];
const UNCHANGED = { A: 10, B: 20 };

/**
 * Each row: Tuesday's action, the prices at which Tuesday should open, and the index shares by weighting, where
 * `others` stands for the rest. A price-weighted index holds one share of each that it keeps, unless the row says more.
 */
const TABLE: [string, any, Record<string, number>, any][] = [
  ['split', { type: 'split', ...ratio(2, 1) }, { A: 50 }, { others: { A: 20, B: 20 } }],
  ['consolidation', { type: 'split', ...ratio(1, 5) }, { A: 500 }, { others: { A: 2, B: 20 } }],
  ['stock dividend', { type: 'stock_dividend', ...ratio(1, 4) }, { A: 80 }, { others: { A: 12.5, B: 20 } }],
  ['scrip dividend', { type: 'scrip_dividend', ...ratio(1, 9) }, { A: 90 }, { others: { A: 100 / 9, B: 20 } }],
  ['special dividend', { type: 'special_dividend', amount: 10 }, { A: 90 }, { others: UNCHANGED }],
  ['capital return', { type: 'capital_return', amount: 10 }, { A: 90 }, { others: UNCHANGED }],
  [
    // (100 + 60) / 2 = 80. To stay worth 1,000 it needs 12.5 shares.
    'rights',
    { type: 'rights', ...ratio(1, 1), amount: 60 },
    { A: 80 },
    { others: { A: 20, B: 20 }, equal: UNCHANGED, australian: UNCHANGED, neutral: { A: 12.5, B: 20 } },
  ],
  ['rights at the market', { type: 'rights', ...ratio(1, 1), amount: 100 }, {}, { others: UNCHANGED }],
  ['a poison pill', { type: 'rights', variant: 'poison-pill', ...ratio(1, 1), amount: 1 }, {}, { others: UNCHANGED }],
  [
    'warrants at a discount',
    { type: 'warrants', ...ratio(1, 10), amount: 70 },
    {},
    { others: UNCHANGED, plain: { A: 11, B: 20 }, cap: { A: 11, B: 20 } },
  ],
  ['warrants above the market', { type: 'warrants', ...ratio(1, 10), amount: 120 }, {}, { others: UNCHANGED }],
  [
    'spin-off at a when-issued price',
    { type: 'spinoff', ...ratio(1, 2), amount: 40, other: 'N' },
    { A: 80, N: 40 },
    { others: { A: 10, B: 20, N: 5 }, price: { A: 1, B: 1 } },
  ],
  [
    // C has 20 investable shares of its own, and A's holders get 10 more. Only those are the index's due.
    'spin-off of a company that trades, at its close',
    { type: 'spinoff', ...ratio(1, 1), other: 'C' },
    { A: 75 },
    {
      others: { A: 10, B: 20, C: 10 },
      plain: { A: 10, B: 20, C: 30 },
      cap: { A: 10, B: 20, C: 30 },
      price: { A: 1, B: 1 },
    },
  ],
  ['spin-off of nothing listed', { type: 'spinoff', ...ratio(1, 2), amount: 40 }, { A: 80 }, { others: UNCHANGED }],
  [
    'class split',
    { type: 'class_split', ...ratio(1, 1), amount: 45, other: 'N' },
    { A: 55, N: 45 },
    { others: { A: 10, B: 20, N: 10 }, price: { A: 1, B: 1 } },
  ],
  ['merger of members for stock', { type: 'merger', ...ratio(2, 1), other: 'B' }, {}, { others: { B: 40 } }],
  [
    // A's weight of 1,000 is 20 shares of B.
    'merger of members for stock and cash',
    { type: 'merger', ...ratio(1, 1), amount: 50, other: 'B' },
    {},
    { others: { B: 30 }, equal: { B: 40 } },
  ],
  [
    'merger of members for cash',
    { type: 'merger', amount: 100, other: 'B' },
    {},
    { others: { B: 20 }, equal: { B: 40 } },
  ],
  ['a member is bought by an outsider', { type: 'merger', ...ratio(4, 1), other: 'C' }, {}, { others: { B: 20 } }],
  [
    'a member buys an outsider',
    { type: 'merger', security: 'C', ...ratio(1, 2), other: 'B' },
    {},
    { others: UNCHANGED, plain: { A: 10, B: 30 } },
  ],
  ['compulsory tender offer', { type: 'tender', ...ratio(2, 1), other: 'B' }, {}, { others: { B: 40 } }],
  [
    // The float falls by exactly 30%: 3 shares are tendered, for 6 of B.
    'tender offer that meets the 30% rule',
    { type: 'tender', float: 0.35, ...ratio(2, 1), other: 'B' },
    {},
    { others: UNCHANGED, plain: { A: 7, B: 26 }, cap: { A: 7, B: 26 } },
  ],
  [
    'tender offer that does not',
    { type: 'tender', float: 0.36, ...ratio(2, 1), other: 'B' },
    {},
    { others: UNCHANGED },
  ],
  ['partial tender offer', { type: 'tender', variant: 'partial', float: 0.1 }, {}, { others: UNCHANGED }],
  [
    'conversion into a member class',
    { type: 'class_conversion', ...ratio(2, 1), other: 'B' },
    {},
    { others: { B: 40 } },
  ],
  [
    'conversion into a class outside',
    { type: 'class_conversion', ...ratio(4, 1), other: 'C' },
    {},
    { others: { C: 40, B: 20 }, plain: { C: 60, B: 20 }, cap: { C: 60, B: 20 } },
  ],
  ['new primary listing', { type: 'delisting', ...ratio(5, 1), other: 'N' }, { N: 20 }, { others: { N: 50, B: 20 } }],
  ['delisting', { type: 'delisting' }, {}, { others: { B: 20 } }],
  ['delisting of another listing', { type: 'delisting', security: 'C' }, {}, { others: UNCHANGED }],
  ['liquidation', { type: 'bankruptcy', variant: 'liquidation' }, {}, { others: { B: 20 } }],
  ['reorganisation', { type: 'bankruptcy', variant: 'reorganisation' }, {}, { others: UNCHANGED }],
  ['deletion', { type: 'delete' }, {}, { others: { B: 20 } }],
  [
    'lower foreign limit',
    { type: 'foreign_limit', new: 0.3, old: 1 },
    {},
    { others: UNCHANGED, plain: { A: 6, B: 20 } },
  ],
  [
    'higher foreign limit, up to the free float',
    { type: 'foreign_limit', new: 0.9, old: 0.5, float: 0.8 },
    {},
    { others: UNCHANGED, plain: { A: 16, B: 20 } },
  ],
  ['an announced split', { type: 'split', ...ratio(2, 1), status: 'announced' }, {}, { others: UNCHANGED }],
  ['a revised merger', { type: 'merger', status: 'revised' }, {}, { others: UNCHANGED }],
  ['a cancelled deletion', { type: 'delete', amount: 1, status: 'cancelled' }, {}, { others: UNCHANGED }],
];

describe.each(TABLE)('%s', (_, action, adjusted, expected) => {
  test.each(WEIGHTINGS)('%s', async (weighting) => {
    const one = Object.fromEntries(Object.keys(expected.others).map((security) => [security, 1]));
    const shares: Record<string, number> = expected[weighting] ?? (weighting === 'price' ? one : expected.others);
    const opens = { A: 100, B: 50, C: 25, ...adjusted };
    const moves = { A: 1.02, B: 1.1, C: 0.96, N: 1.05 };
    const closes = Object.fromEntries(
      Object.entries(opens).map(([name, open]) => [name, { '03-05': open * moves[name] }]),
    );
    const day = (await (await Desk.open(weighting, { actions: [action], closes })).through('03-05'))['03-05'];

    const worth = (price) => Object.entries(shares).reduce((sum, [name, held]) => sum + held * price(name), 0);
    expect(day.shares).toEqual(Object.fromEntries(Object.entries(shares).map(([name, held]) => [name, tidy(held)])));
    expect(day.price).toBe(tidy((1000 * worth((name) => opens[name] * moves[name])) / worth((name) => opens[name])));
  });
});

// The index holds 30 of A, three times its investable shares, and 10 of B, half of its. B gives 1 share for each of A.
test.each([
  ['cap', 15], // (20 + 10 investable shares) x B's own factor of a half
  ['australian', 40], // 10 + the 30 that it is given
  ['neutral', 40],
  ['equal', 70], // 10 + A's 3,000 at 50 a share
])('a merger between members whose factors differ: %s', async (weighting, shares) => {
  const actions = [{ type: 'merger', ...ratio(1, 1), amount: 50, other: 'B' }];
  const days = await (await Desk.open(weighting, { held: { A: 30, B: 10 }, actions })).through('03-05');
  expect(days['03-05']).toMatchObject({ shares: { B: shares }, price: 1000 });
});

describe.each(WEIGHTINGS)('over several days: %s', (weighting) => {
  const [a, b] = weighting === 'price' ? [1, 1] : [10, 20];
  const level = (worthOfA) => tidy((1000 * (a * worthOfA + b * 50)) / (a * 100 + b * 50));
  const run = async (facts, last = '03-07') => (await Desk.open(weighting, facts)).through(last);

  test('a spin-off with no price earns what parent and child do together', async () => {
    const actions = [{ type: 'spinoff', ...ratio(1, 2), other: 'N' }];
    const days = await run({ actions, closes: { A: { '03-05': 81 }, N: { '03-05': 44 } } });
    expect([days['03-05'].price, days['03-06'].price]).toEqual([level(81 + 22), level(81 + 22)]);
    expect(days['03-06'].shares).toEqual(weighting === 'price' ? { A: 1, B: 1 } : { A: 10, B: 20, N: 5 });
  });

  test('and nothing, if only the child trades', async () => {
    const days = await run({
      actions: [{ type: 'spinoff', ...ratio(1, 2), other: 'N' }],
      closes: { N: { '03-05': 44 } },
    });
    expect(days['03-06']).toMatchObject({ price: 1000, closes: { A: 78 } });
  });

  test('an accelerated offer applies on the day after trading resumes', async () => {
    // One share at 84, and the right to buy another at 60, are worth 108.
    const actions = [{ type: 'halt' }, { type: 'accelerated_offer', ...ratio(1, 1), amount: 60 }];
    const days = await run({ actions, closes: { A: { '03-06': 84 } } });
    expect(days['03-05']).toMatchObject({ price: 1000, closes: { A: 100 } });
    expect(days['03-06']).toMatchObject({ price: level(108), closes: { A: 108 }, shares: { A: a } });
    const shares = { equal: 10, australian: 10, neutral: tidy(1080 / 84), price: 1 }[weighting] ?? 20;
    expect(days['03-07']).toMatchObject({ price: level(108), closes: { A: 84 }, shares: { A: shares } });
  });

  test('a reverse merger swaps the companies after the first close of the new one', async () => {
    const days = await run({
      actions: [{ type: 'reverse_merger', ...ratio(3, 1), other: 'N' }],
      shares: [{ date: '03-05', security: 'N', shares: 200, float: 0.4 }],
      closes: { N: { '03-06': 35 } },
    });
    const shares = { plain: 80, cap: 80, price: 1 }[weighting] ?? 30;
    expect(days['03-06'].shares).toEqual({ A: a, B: b });
    expect([days['03-07'].shares, days['03-07'].price]).toEqual([{ N: shares, B: b }, 1000]);
  });

  test('an optional dividend is cash on the ex-date, and its shares come on the pay date', async () => {
    const actions = [{ type: 'optional_dividend', amount: 4, ...ratio(1, 50), pay_date: '03-07' }];
    const days = await run({ actions, closes: { A: { '03-05': 96 } } });
    expect(days['03-06']).toMatchObject({ price: level(96), total: 1000, net: level(96 + 4 * 0.7), shares: { A: a } });
    expect(days['03-07'].shares.A).toBe(['plain', 'cap'].includes(weighting) ? 10.2 : a);
  });

  test.each([
    ['an ordinary dividend', { type: 'dividend', amount: 4 }, 100, 98.8],
    ['a dividend in kind', { type: 'dividend', variant: 'in-kind', amount: 4 }, 96, 96],
  ])('%s', async (_, action, total, net) => {
    const days = await run({ actions: [action], closes: { A: { '03-05': 96 } } }, '03-05');
    expect(days['03-05']).toMatchObject({ price: level(96), total: level(total), net: level(net) });
  });

  test.each([
    ['a delisting at a price off the exchange', [{ type: 'delisting', ex_date: '03-07', amount: 30 }], 30],
    [
      'a halted company in liquidation',
      [{ type: 'halt' }, { type: 'bankruptcy', variant: 'liquidation', ex_date: '03-06' }],
      0.0001,
    ],
  ])('the index bears the loss on %s', async (_, actions, price) => {
    const days = await run({ actions });
    expect([days['03-05'].price, days['03-06'].price]).toEqual([1000, level(price)]);
    expect([days['03-07'].shares, days['03-07'].price]).toEqual([{ B: b }, level(price)]);
  });

  test('a new ticker, currency and country of incorporation change only the unit and the tax', async () => {
    const described = { security: 'A', name: 'A', country: 'US', exchange: 'XAAA' };
    const days = await run({
      fx: [{ date: '03-04', currency: 'GBP', per_usd: 0.8 }],
      securities: [{ ...described, date: '03-05', currency: 'GBX', ticker: 'NEW', incorporation: 'IE' }],
      countries: [{ date: '03-04', country: 'IE', values: { withholding_tax: 0.25 } }],
      actions: [{ type: 'dividend', ex_date: '03-06', amount: 1.6, currency: 'GBP' }],
    });
    expect(days['03-05']).toMatchObject({ price: 1000, closes: { A: 8000 } });
    expect(days['03-06']).toMatchObject({ total: level(102), net: level(101.5) });
  });
});

test('the demo has every type of action', () => {
  const used = new Set(demoMarket().actions.flatMap(({ type, status }) => (status ? [] : type)));
  expect(ACTION_TYPES.filter((type) => !used.has(type))).toEqual([]);
});
