import { fromCatalog, inProportion, reviewed, StillMarket } from './still-market.js';

const EQUAL = 'steps: [{ step: screen, field: wanted, in: "true" }, { step: weight, method: equal }]';
const [IN, OUT] = [{ wanted: true }, { wanted: false }];
const market = (more = {}) => new StillMarket('03-04', { A: { ...IN, shares: 300 }, B: IN, C: IN, ...more });
const firstDay = async (still, settings, dates = undefined) =>
  (await still.run(reviewed('index', settings, dates), '03-19')).index['03-18'];

describe.each([
  ['at the cut-off', 'weightsHoldAt: cut-off', undefined],
  ['at the effective close', '', undefined],
  ['on a fixing date', '', 'cutOff: { day: 8 }, fixing: { day: 12 }, afterClose: { day: 15 }'],
])('equal weights that are fixed %s', (_, holding, dates) => {
  const weights = async (still, maintenance = '{}') =>
    (await firstDay(still, `${holding}\n${EQUAL}\nmaintenance: ${maintenance}`, dates)).weights;

  describe.each(['03-11', '03-18'])('on %s', (day) => {
    test('a split, a share update and a float update move none of them', async () => {
      const still = market()
        .action(day, 'A', 'split', { new: 3, old: 1 })
        .add('shares', { date: day, security: 'B', shares: 170 }, { date: day, security: 'C', float: 0.3 });
      expect(await weights(still)).toEqual(inProportion({ A: 1, B: 1, C: 1 }));
    });

    test("a spun-off company takes its part of its parent's weight", async () => {
      const still = market({ K: { close: null } }).action(day, 'A', 'spinoff', {
        new: 1,
        old: 2,
        other: 'K',
        amount: 4,
      });
      expect(await weights(still)).toEqual(inProportion({ A: 8, K: 2, B: 10, C: 10 }));
    });

    test("a successor takes its member's place", async () => {
      const still = market({ N: { close: null } }).action(day, 'A', 'delisting', { new: 2, old: 1, other: 'N' });
      expect(await weights(still)).toEqual(inProportion({ N: 1, B: 1, C: 1 }));
    });

    test.each([
      ['by-terms', { B: 1, C: 1 }],
      ['exchange-holdings', { B: 1.5, C: 1 }],
      ['combine-weights', { B: 2, C: 1 }],
    ])('a merger, half for stock, follows the rule %s', async (rule, expected) => {
      const still = market().action(day, 'A', 'merger', { new: 1, old: 2, amount: 5, other: 'B' });
      expect(await weights(still, `{ mergers: ${rule} }`)).toEqual(inProportion(expected));
    });

    test.each([
      ['{}', 0.25],
      ['{ shareChanges: weight-neutral }', 1],
      ['{ shareChanges: weight-neutral, tenders: move-weight }', 0.25],
    ])('under %s, a tender for three quarters leaves %d of the weight', async (maintenance, left) => {
      const still = market().action(day, 'A', 'tender', { float: 0.25 });
      expect(await weights(still, maintenance)).toEqual(inProportion({ A: left, B: 1, C: 1 }));
    });
  });
});

test.each([
  ['weightsHoldAt: cut-off', undefined, 3],
  ['', 'cutOff: { day: 8 }, fixing: { day: 12 }, afterClose: { day: 15 }', 1.5],
  ['', undefined, 1],
])('with "%s" and %s, a price that goes from 10 to 20 to 30 has drifted by %d', async (holding, dates, drift) => {
  const still = market().move('03-11', 'A', 20).move('03-14', 'A', 30);
  expect((await firstDay(still, `${holding}\n${EQUAL}`, dates)).weights).toEqual(
    inProportion({ A: drift, B: 1, C: 1 }),
  );
});

describe.each([
  ['weightsHoldAt: cut-off', undefined],
  ['', 'cutOff: { day: 8 }, fixing: { day: 12 }, afterClose: { day: 15 }'],
])('a special dividend after the weights are fixed (%s %s)', (holding, dates) => {
  // The close is 10 when they are fixed, and 20 when 2 is paid.
  const still = () => market().move('03-13', 'A', 20).action('03-14', 'A', 'special_dividend', { amount: 2 });

  test.each([
    ['as-traded', 18 / 10],
    ['ex-special-dividends', 18 / 8],
  ])('with closes %s', async (closes, drift) => {
    const { weights } = await firstDay(still(), `${holding}\nfixingCloses: ${closes}\n${EQUAL}`, dates);
    expect(weights).toEqual(inProportion({ A: drift, B: 1, C: 1 }));
  });
});

test('a fixing date is refused outside the review, and by the first engine', async () => {
  const dates = (day) => `cutOff: { day: 8 }, fixing: { day: ${day} }, afterClose: { day: 15 }`;
  await expect(firstDay(market(), EQUAL, dates(7))).rejects.toThrow('2024-03-07, is not between its cut-off');
  await expect(market().run(reviewed('index', EQUAL, dates(12)), '03-19', 1)).rejects.toThrow('engine propose');
});

describe('in an index that follows capitalisation', () => {
  const WANTED = 'steps: [{ step: screen, field: wanted, in: "true" }]';
  const swapped = () =>
    market({ J: OUT, K: { close: null } }).add(
      'attributes',
      { date: '03-07', security: 'J', values: IN },
      { date: '03-07', security: 'C', values: OUT },
    );

  test.each([
    ['a joiner joins', 'J', { amount: 4 }, { K: 50 }],
    ['a joiner joins, though it has no price until it trades', 'J', { unpriced: 4 }, { K: 50 }],
    ['a leaver leaves', 'C', { amount: 4 }, {}],
  ])('the company spun off by %s', async (_, parent, price, child) => {
    for (const day of ['03-12', '03-18']) {
      const still = swapped().action(day, parent, 'spinoff', { new: 1, old: 2, other: 'K', ...price });
      const { shares, price: level } = await firstDay(still, WANTED);
      expect([shares, level]).toEqual([{ A: 300, B: 100, J: 100, ...child }, expect.closeTo(1000, 9)]);
    }
  });

  test('where a cap binds, every weight holds on the first day, and otherwise new shares are taken up', async () => {
    const still = market().add(
      'shares',
      { date: '03-12', security: 'A', shares: 600 },
      { date: '03-12', security: 'B', shares: 150 },
    );
    const capped = async (limit) =>
      (await firstDay(still, `weightsHoldAt: cut-off\nsteps: [{ step: cap, limit: ${limit} }]`)).weights;
    expect(await capped(0.5)).toEqual(inProportion({ A: 2, B: 1, C: 1 }));
    expect(await capped(0.9)).toEqual(inProportion({ A: 600, B: 150, C: 100 }));
  });

  test.each(['03-12', '03-18'])('a merger within a group on %s leaves the group its weight', async (day) => {
    const [north, south] = [{ zone: 'north' }, { zone: 'south' }];
    const still = new StillMarket('03-04', { A: { ...north, shares: 300 }, B: south, C: south });
    const steps = 'steps: [{ step: weight, method: proportional, within: zone, targets: { north: 0.3, south: 0.7 } }]';
    still.action(day, 'C', 'merger', { new: 1, old: 1, other: 'B' });
    expect((await firstDay(still, `weightsHoldAt: cut-off\n${steps}`)).weights).toEqual(inProportion({ A: 3, B: 7 }));
  });

  test('a member that is halted over a review takes up its float once it has resumed', async () => {
    const still = market().add('shares', { date: '03-06', security: 'B', float: 0.5 });
    still.action('03-13', 'B', 'halt').action('03-20', 'B', 'resume');
    const rules = `${WANTED}\nmaintenance: { updates: { timing: quarterly, floatBuffer: null, atReviews: true }, halts: { postponeReviews: true } }`;
    const days = (await still.run(reviewed('index', rules), '03-28')).index;
    expect([days['03-18'].shares.B, days['03-28'].shares.B]).toEqual([100, 50]);
  });

  describe('a float from holdings', () => {
    const FLOAT = 'steps: [{ step: float, unavailable: { government: { above: 0 } } }]';
    const block = (date, shares) => ({ date, security: 'B', holder: 'State', type: 'government', shares });
    const held = () => market().add('holdings', block('03-04', 10), block('03-07', 20));

    test.each([
      ['a tender', (still) => still.action('03-12', 'B', 'tender', { float: 0.2 }), 20],
      ['a tender before the cut-off', (still) => still.action('03-08', 'B', 'tender', { float: 0.2 }), 20],
      ['a lower foreign limit', (still) => still.action('03-12', 'B', 'foreign_limit', { old: 1, new: 0.4 }), 40],
      ['a later float', (still) => still.add('shares', { date: '03-12', security: 'B', float: 0.5 }), 50],
      ['a merger', (still) => still.action('03-12', 'C', 'merger', { new: 1, old: 1, other: 'B' }), 180],
    ])('does not undo %s', async (_, happen, shares) => {
      expect((await firstDay(happen(held()), FLOAT)).shares.B).toBe(shares);
    });

    test.each([
      [0.15, 90],
      [0.05, 80],
    ])('with a buffer of %d, a fall of ten points leaves %d shares', async (buffer, shares) => {
      const maintenance = `maintenance: { updates: { timing: quarterly, floatBuffer: ${buffer} } }`;
      expect((await firstDay(held(), `${FLOAT}\n${maintenance}`)).shares.B).toBe(shares);
    });
  });

  test('a float that was waiting for the review does not undo a later tender', async () => {
    const still = market()
      .add('shares', { date: '03-06', security: 'B', float: 0.9 })
      .action('03-12', 'B', 'tender', { float: 0.2 });
    expect((await firstDay(still, `${WANTED}\nmaintenance: { updates: at-reviews }`)).shares.B).toBe(20);
  });

  test('a member that is halted on rank day stays', async () => {
    const still = market().action('03-05', 'B', 'halt').action('03-13', 'B', 'resume');
    expect((await firstDay(still, `${WANTED}\nuniverse: { pricedWithinDays: 2 }`)).members).toEqual(['A', 'B', 'C']);
  });
});

test("December's share changes are those announced by the Monday before", async () => {
  const still = new StillMarket('12-02', { A: 100, B: 100 }).add(
    'shares',
    { date: '12-18', announced: '12-16', security: 'A', shares: 200 },
    { date: '12-17', announced: '12-17', security: 'B', shares: 200 },
  );
  const document = reviewed(
    'index',
    'steps: [{ step: select, count: 2 }]\nmaintenance: { use: global, labels: null }',
    '',
  );
  const { index } = await still.run(document.replace('03-04', '12-02'), '12-23');
  expect(index['12-23'].shares).toEqual({ A: 200, B: 100 });
});

describe('the regional family', () => {
  const LIQUID = { exchange: 'XNYS', liquid_months_to_join: 12, liquid_months_to_stay: 12, months_traded: 24 };
  const regional = () => {
    const caps = [50, 30, 15, 10, 6, 4, 3, 2, 1, 1];
    const stocks = Object.fromEntries(caps.map((cap, i) => [`S${i}`, { ...LIQUID, shares: cap * 1e8 }]));
    return new StillMarket('05-01', stocks).add('countries', {
      date: '05-01',
      country: 'US',
      values: { market: 'developed' },
    });
  };
  const GEIS = fromCatalog('geis', '05-01', 'generate: [[sizes]]');

  test('ranks the parent and child of a spin-off again in June, and nobody else', async () => {
    const still = regional()
      .stock('K', { exchange: 'XNYS', close: null })
      .action('05-06', 'S0', 'spinoff', { new: 1, old: 1, other: 'K', amount: 9.4 })
      .move('05-06', 'S1', 1);
    const days = await still.run(GEIS, '06-24');
    expect(days['geis-large']['06-21'].members).toEqual(['K', 'S0', 'S1']);
    expect(days['geis-large']['06-24'].members).toEqual(['K', 'S1']);
    expect(days['geis-small']['06-24'].members).toContain('S0');
  });

  test("takes up its members' floats from holdings in June, with no buffer", async () => {
    const still = regional().add('holdings', {
      date: '05-10',
      security: 'S1',
      holder: 'State',
      type: 'government',
      shares: 3e7,
    });
    expect((await still.run(GEIS, '06-24')).geis['06-24'].shares.S1).toBe(2.97e9);
  });
});
