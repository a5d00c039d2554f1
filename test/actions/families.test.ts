import { changesOf, Desk, tidy } from './desk.js';

/** A family with one review after its launch: cut off on 8 March, and effective after the close on the 15th. */
const FAMILY = `id: small
name: Small
currency: USD
calendar: weekdays
base: { date: 2024-03-04, level: 1000 }
dimensions: [market, country, size, style]
reviews: [{ kind: annual, months: [3], cutOff: { day: 8 }, afterClose: { day: 15 } }]
steps: [{ step: screen, field: wanted, in: [wanted] }]
`;
const LABELS = 'labels: { country: [country, market], size: [size], blended: [style], averaged: [style] }';
const rules = (more = '') => `{ ${LABELS}, ${more} }`;

const labelled = (security, market, size, style, wanted = 'wanted') => ({
  date: '03-04',
  security,
  values: { market, size, style, wanted },
});

/** A is American and B is Brazilian. C, American, is worth 1,000 in full and 500 in the index. */
function open(maintenance, { described = {}, attributes = [], ...facts }: any = {}) {
  return Desk.open(maintenance, {
    document: FAMILY,
    described: { B: { country: 'BR' }, ...described },
    attributes: [
      labelled('A', 'developed', 'large', 'value'),
      labelled('B', 'emerging', 'large', 'growth'),
      labelled('C', 'developed', 'small', 'growth', attributes.length > 0 ? 'no' : 'wanted'),
      ...attributes,
    ],
    ...facts,
  });
}

const on = async (date, maintenance, facts) => (await (await open(maintenance, facts)).through(date))[date];

test("a merger across borders moves the value to the acquirer's country, and blends float and style", async () => {
  // B keeps its 20 shares and gains 40, of which 20 are free: half of what the index holds came from a value stock.
  const day = await on('03-05', rules(), { actions: [{ type: 'merger', new: 2, old: 1, other: 'B' }] });
  expect([day.shares, day.price]).toEqual([{ B: 40, C: 20 }, 1000]);
  expect(day.cells.B).toEqual({ 'emerging BR large growth': 0.5, 'emerging BR large value': 0.5 });
});

test.each([
  ['C', 20],
  ['B', 40],
])('equal weights combine only within a tier: %s acquires A', async (other, shares) => {
  const day = await on('03-05', '{ mergers: combine-weights, labels: { tier: [size] } }', {
    actions: [{ type: 'merger', new: 1, old: 1, other }],
  });
  expect(day.shares[other]).toBe(shares);
});

describe('a spun-off company', () => {
  const eligibility = rules('spinoffs: { types: [common], minimumSize: smallest-member }');
  // It has 20 shares. The smallest member was worth 1,000 at the launch, so it needs a price above 50.
  test.each([
    ["takes its parent's size and style", {}, 51, [], { 'developed US large value': 1 }],
    ['goes to its own country', { country: 'BR' }, 51, [], { 'emerging BR large value': 1 }],
    ['stays out if it is too small', {}, 49, [], undefined],
    ['stays out if it is of the wrong type', { type: 'etf' }, 51, [], undefined],
    ['stays out if the family lacks its country', { country: 'KE' }, 51, [], undefined],
    [
      'stays out by a decision',
      {},
      51,
      [{ date: '03-05', until: '03-05', decision: 'exclude-spinoff', subject: 'N' }],
      undefined,
    ],
  ])('%s', async (_, N, amount, decisions, cells) => {
    const actions = [{ type: 'spinoff', new: 1, old: 1, amount, other: 'N' }];
    const day = await on('03-05', eligibility, { described: { N }, actions, decisions });
    expect([day.cells.N, day.price]).toEqual([cells, 1000]);
  });

  test('is measured against a smallest member that has moved with the market', async () => {
    const closes = { A: { '03-05': 200 }, B: { '03-05': 100 }, C: { '03-05': 50 } };
    const joins = async (amount) => {
      const actions = [{ type: 'spinoff', ex_date: '03-06', new: 1, old: 1, amount, other: 'N' }];
      return 'N' in (await on('03-06', eligibility, { closes, actions })).shares;
    };
    expect([await joins(99), await joins(101)]).toEqual([false, true]);
  });

  test("with no price spends a day in its parent's country", async () => {
    const actions = [{ type: 'spinoff', new: 1, old: 1, other: 'N' }];
    const closes = { A: { '03-05': 40 }, N: { '03-05': 60 } };
    const days = await (
      await open(eligibility, { described: { N: { country: 'BR' } }, actions, closes })
    ).through('03-06');
    expect([days['03-05'].cells.N, days['03-06'].cells.N, days['03-06'].price]).toEqual([
      { 'developed US large value': 1 },
      { 'emerging BR large value': 1 },
      1000,
    ]);
  });
});

test("a reverse merger gives the new company its own size and its peers' style", async () => {
  // C is the target. The new company is worth 1,800, like A; A and B are worth the same, in opposite styles.
  const day = await on('03-06', rules(), {
    actions: [{ type: 'reverse_merger', security: 'C', new: 1, old: 1, other: 'N' }],
    shares: [{ date: '03-05', security: 'N', shares: 60 }],
    closes: { N: { '03-05': 30 } },
  });
  expect(day.cells.N).toEqual({ 'developed US large growth': 0.5, 'developed US large value': 0.5 });
});

describe('at a review that drops A and adds C', () => {
  const attributes = [
    { date: '03-07', security: 'A', values: { wanted: 'no' } },
    { date: '03-07', security: 'C', values: { wanted: 'wanted' } },
  ];

  test('the changes to halted securities wait for trading to resume, and for notice', async () => {
    const actions = ['A', 'C'].map((security) => ({ type: 'halt', security, ex_date: '03-12' }));
    const closes = { A: { '03-20': 90 }, C: { '03-21': 26 } };
    const desk = await open('cap', { attributes, actions, closes });
    expect(changesOf(await desk.through('03-28'), 'shares')).toEqual({ '03-25': { B: 20 }, '03-26': { B: 20, C: 20 } });
    expect((await desk.pending('03-20')).map(({ security, kind, effective }) => [security, kind, effective])).toEqual([
      ['A', 'review', '2024-03-25'],
      ['C', 'review', undefined],
    ]);
  });

  test('updates dated by the cut-off are taken up with no buffer, and later ones wait', async () => {
    const shares = [
      { date: '03-06', security: 'B', shares: 20.2, float: 0.5 },
      { date: '03-13', security: 'B', shares: 30 },
    ];
    expect(changesOf(await (await open('cap', { attributes, shares })).through('04-01'), 'shares')).toEqual({
      '03-18': { B: 10.1, C: 20 },
      '04-01': { B: 15, C: 20 },
    });
  });
});

describe('recorded decisions', () => {
  const decided = (decision, subject, more = {}) => [{ date: '03-05', until: '03-29', decision, subject, ...more }];

  test('a country is removed at its last closes, and a review does not bring it back', async () => {
    const days = await (await open(rules(), { decisions: decided('remove-country', 'BR') })).through('03-19');
    expect([changesOf(days, 'shares'), changesOf(days, 'price')]).toEqual([{ '03-05': { A: 10, C: 20 } }, {}]);
  });

  test('a union joins two countries, and a split keeps every member', async () => {
    const united = await on('03-05', rules(), { decisions: decided('unite-country', 'BR', { other: 'US' }) });
    expect(united.cells.B).toEqual({ 'developed US large growth': 1 });
    const securities = [{ date: '03-05', security: 'C', name: 'C', currency: 'USD', country: 'PR', exchange: 'XAAA' }];
    const split = await on('03-05', rules(), {
      securities,
      decisions: decided('split-country', 'US', { other: 'PR' }),
    });
    expect([split.cells.A, split.cells.C]).toEqual([
      { 'developed US large value': 1 },
      { 'developed PR small growth': 1 },
    ]);
  });

  // B is quoted in reais at 5 to the dollar, so it is worth 200 of the index's 1,200. N is its receipt, for 2 shares.
  test.each([
    ['proxy-price', 55, 40, 1160], // 16 / 2 x 5 = 40 reais
    ['proxy-fx', 55, 55, 1160], // 55 x 2 / 16 = 6.875 to the dollar
  ])('%s values a member by its receipt, until it ends', async (decision, local, close, worth) => {
    const desk = await Desk.open('plain', {
      described: { B: { currency: 'BRL' } },
      fx: ['03-04', '03-05', '03-06'].map((date) => ({ date, currency: 'BRL', per_usd: 5 })),
      closes: { B: { '03-05': local, '03-06': 50 }, N: { '03-05': 16, '03-06': 16 } },
      decisions: decided(decision, 'B', { other: 'N', ratio: 2, until: '03-05' }),
    });
    const days = await desk.through('03-06');
    expect([days['03-05'].closes.B, days['03-05'].price, days['03-06'].price]).toEqual([
      close,
      tidy(worth / 1.2),
      1000,
    ]);
  });

  test('a special dividend is treated as regular', async () => {
    const facts = { actions: [{ type: 'special_dividend', amount: 10 }], closes: { A: { '03-05': 90 } } };
    const days = await (
      await Desk.open('plain', { ...facts, decisions: decided('regular-dividend', 'X0') })
    ).through('03-05');
    expect(days['03-05']).toMatchObject({ price: 950, total: 1000, net: 985 });
  });
});
