import { parseDay } from '../../src/domain/base/calendar/day.js';
import { typed } from '../actions/desk.js';
import { closed, fromCatalog, inProportion, reviewed, StillMarket } from './still-market.js';

const ALL = 'steps: [{ step: screen, field: cap, above: 0 }]';
const parentWith = (maintenance) => reviewed('parent', `${ALL}\nmaintenance: ${maintenance}`, '');
const CHILD = reviewed('child', 'parent: parent\nsteps: [{ step: screen, field: security, notIn: [C] }]');
const market = () => new StillMarket('03-04', { A: 100, B: 100, C: 100, K: { close: null } });

describe('a derived index', () => {
  test('drops what its parent drops on that day, and no review brings it back', async () => {
    const still = market().add('members', { date: '03-06', index: 'parent', security: 'B', change: 'delete' });
    const { child } = await still.run([parentWith('{}'), CHILD], '03-19');
    expect(['03-05', '03-06', '03-19'].map((day) => child[day].members)).toEqual([['A', 'B'], ['A'], ['A']]);
  });

  test('waits for an update that its parent holds back, through its own review too', async () => {
    const still = market().add(
      'shares',
      { date: '03-05', security: 'A', shares: 150 },
      { date: '03-05', security: 'B', shares: 103 },
    );
    const { child } = await still.run([parentWith('{ updates: month-end }'), CHILD], '04-01');
    expect(['03-29', '04-01'].map((day) => child[day].shares)).toEqual([
      { A: 100, B: 100 },
      { A: 150, B: 100 },
    ]);
  });

  test.each([
    ['{ spinoffs: { minimumSize: smallest-member } }', '{}', ['A', 'B']],
    ['{}', '{ spinoffs: { joins: false } }', ['A', 'B']],
    ['{}', '{}', ['A', 'B', 'K']],
  ])('with %s in the parent and %s in the child, it holds %j after a spin-off', async (above, own, members) => {
    const still = market().action('03-06', 'A', 'spinoff', { new: 1, old: 1, other: 'K', amount: 2 });
    const { child } = await still.run([parentWith(above), `${CHILD}\nmaintenance: ${own}`], '03-07');
    expect([child['03-07'].members, child['03-07'].price]).toEqual([members, expect.closeTo(1000, 9)]);
  });

  test("takes up an approved change to its parent's maintenance on the same day, unless it is bespoke", async () => {
    const ledger = await market().add('shares', { date: '03-20', security: 'A', shares: 150 }).ledger('03-21');
    const named = (id, kind) => `${CHILD.replaceAll('child', id)}\nclass: ${kind}`;
    for (const text of [
      parentWith('{ updates: month-end }'),
      named('screened', 'screened'),
      named('bespoke', 'bespoke'),
    ])
      ledger.adopt(text);
    ledger.adopt(parentWith('{}'), parseDay('2024-03-19'));
    const days = await closed(ledger, ['parent', 'screened', 'bespoke'], '03-21');
    expect(['parent', 'screened', 'bespoke'].map((id) => days[id]['03-20'].shares.A)).toEqual([150, 150, 100]);
  });
});

describe('between reviews, the global family', () => {
  const LIQUID = { addtv_usd: 1e8, atr: 1, sector: 'energy', industry: 'oil' };
  const ACCOUNTS = {
    cash_usd: 0,
    receivables_usd: 0,
    debt_usd: 0,
    interest_securities_usd: 0,
    interest_income_usd: 0,
    prohibited_revenue_usd: 0,
    revenue_usd: 1e9,
  };
  const EXCHANGES = { US: 'XNYS', SE: 'XSTO', JP: 'XTKS' };
  const listed = (country, more = {}) => ({ country, exchange: EXCHANGES[country], ...LIQUID, ...ACCOUNTS, ...more });

  /** Each country has four companies of 4, 3, 2 and 1 billion. US9 and the illiquid JP9 have 10 million. */
  function world() {
    const still = new StillMarket('07-01');
    for (const country of Object.keys(EXCHANGES)) {
      still.add('countries', { date: '07-01', country, values: { market: 'developed', withholding_tax: 0.3 } });
      for (const i of [1, 2, 3, 4])
        still.stock(`${country}${i}`, listed(country, { shares: (5 - i) * 1e8, addtv_usd: 1e8 + i }));
    }
    for (let i = 0; i < 14; i++) still.stock(`THIN${i}`, listed('JP', { shares: 1e6, addtv_usd: 1 }));
    return still.stock('US9', listed('US', { shares: 1e6, addtv_usd: 1e9 }));
  }
  const globalWith = (more = '') => fromCatalog('global', '07-01', `generate: [[[se, jp, us]]]\n${more}`);
  const spinOff = (parent, child, amount = 5) =>
    world()
      .stock('K', { close: null, ...child })
      .action('07-03', parent, 'spinoff', { new: 1, old: 1, other: 'K', amount });
  const homeOf = (days) => ['se', 'jp', 'us'].filter((code) => days[`global-${code}`]['07-03'].members.includes('K'));

  test.each([
    ['a Swedish B share', 'SE1', listed('SE', { type: 'b_share' }), ['se']],
    ['a Japanese B share', 'JP1', listed('JP', { type: 'b_share' }), []],
    ['a pink sheet', 'US1', listed('US', { exchange: 'PINX' }), []],
    ['a company with almost no float', 'JP1', listed('JP', { foreign_limit: 0.02 }), []],
    ['a company that is wholly Swedish', 'JP1', listed('SE'), ['se']],
    ['a company with only its office in Sweden', 'JP1', listed('JP', { country: 'SE', incorporation: 'JP' }), ['jp']],
    [
      'one with its assets there too',
      'JP1',
      listed('JP', { country: 'SE', incorporation: 'JP', assets_in_se: 9, assets_in_jp: 1 }),
      ['se'],
    ],
  ])('places %s that is spun off from %s', async (_, parent, child, home) => {
    const days = await spinOff(parent, child).run(globalWith(), '07-03');
    expect([homeOf(days), days.global['07-03'].price]).toEqual([home, expect.closeTo(1000, 9)]);
  });

  describe('with four US members, and a fifth company in the wider index', () => {
    const FOUR = globalWith('steps: [{ id: capture-us, count: 4 }]');

    test.each([
      ['US1', 'US', ['us']],
      ['JP1', 'JP', []],
    ])('sets the bar for a spin-off of 40 million from %s', async (parent, country, home) => {
      expect(homeOf(await spinOff(parent, listed(country), 0.1).run(FOUR, '07-03'))).toEqual(home);
    });

    test.each([
      ['US9', 1e8 + 1e7],
      ['THIN0', 1e8],
    ])('issues the shares for %s at once only if that counts as a member', async (target, shares) => {
      const still = world().action('07-03', target, 'merger', { new: 10, old: 1, other: 'US4' });
      expect((await still.run(FOUR, '07-03')).global['07-03'].shares.US4).toBe(shares);
    });
  });

  test.each([
    [undefined, '07-08'],
    [true, '07-03'],
  ])('with timely %s, a merger that is confirmed on its eve applies on %s', async (timely, day) => {
    const still = world().action('07-03', 'US2', 'merger', { amount: 10, announced: '07-03', timely });
    const { global } = await still.run(globalWith(), '07-08');
    expect(Object.keys(global).find((date) => !global[date].members.includes('US2'))).toBe(day);
  });

  test('withholds no tax from a special dividend that is not taxed', async () => {
    const netAfter = async (taxed) =>
      (await world().action('07-03', 'US1', 'special_dividend', { amount: 1, taxed }).run(globalWith(), '07-03'))[
        'global-us'
      ]['07-03'].net;
    expect([await netAfter(false), await netAfter(undefined)]).toEqual(
      [1000, 1000 * (1 - (0.3 * 4e8) / (10.01e9 - 4e8))].map((level) => expect.closeTo(level, 8)),
    );
  });

  describe('and its Islamic index', () => {
    const DOCUMENTS = [globalWith(), fromCatalog('islamic', '07-01', 'generate: []')];

    test.each([
      [{}, true],
      [{ prohibited_revenue_usd: 1e9 }, false],
      [{ debt_usd: undefined }, false],
    ])('screens a spun-off company with %j at once', async (accounts, joins) => {
      const child = Object.fromEntries(
        Object.entries(listed('JP', accounts)).filter(([, value]) => value !== undefined),
      );
      const { global, islamic } = await spinOff('JP1', child).run(DOCUMENTS, '07-03');
      expect([global, islamic].map((days) => days['07-03'].members.includes('K'))).toEqual([true, joins]);
    });

    const merged = () => world().action('07-08', 'JP2', 'merger', { amount: 10, other: 'JP1' });
    const INDEBTED = { date: '07-05', security: 'JP1', values: { debt_usd: 2e9 } };

    test('removes an acquirer that no longer passes, after two days of notice', async () => {
      const { islamic } = await merged().add('attributes', INDEBTED).run(DOCUMENTS, '07-11');
      expect(islamic['07-08'].flags).toEqual(['screened-out JP1']);
      expect(['07-10', '07-11'].map((day) => islamic[day].members.includes('JP1'))).toEqual([true, false]);
    });

    test('takes up accounts that come late, with no jump', async () => {
      const ledger = await merged().ledger('07-15');
      for (const text of DOCUMENTS) ledger.adopt(text);
      await closed(ledger, ['global', 'islamic'], '07-12');
      await ledger.import('attributes', typed([INDEBTED]));
      const { islamic } = await closed(ledger, ['global', 'islamic'], '07-15');
      expect(['07-12', '07-15'].map((day) => islamic[day].members.includes('JP1'))).toEqual([true, false]);
      expect(islamic['07-15'].price).toBeCloseTo(1000, 9);
    });
  });
});

describe('style', () => {
  const STYLED = reviewed(
    'styled',
    `steps: [{ step: label, as: style, first: side }, { id: sector, step: label, as: sector, otherwise: energy }]
dimensions: [sector, style]
indexes: [{ id: value, name: Value, where: { style: value } }]
maintenance: { labels: { blended: [style], averaged: [style], peers: [sector], peersBy: industry } }`,
    '',
  );
  const [VALUE, GROWTH] = [
    { side: 'value', industry: 'oil' },
    { side: 'growth', industry: 'solar' },
  ];
  const styled = () =>
    new StillMarket('03-04', {
      A: { ...VALUE, shares: 300 },
      B: GROWTH,
      C: GROWTH,
      N: { close: null, industry: 'oil' },
    });

  test.each([
    [{ amount: 10 }, 300],
    [{ new: 1, old: 2, amount: 5 }, 350],
  ])('is blended by both market values when the terms are %j', async (terms, shares) => {
    const { value } = await styled()
      .action('03-06', 'B', 'merger', { ...terms, other: 'A' })
      .run(STYLED, '03-06');
    expect(value['03-06'].shares).toEqual({ A: 0.75 * shares });
  });

  test("is its industry's after a reverse merger", async () => {
    const { value } = await styled()
      .action('03-06', 'B', 'reverse_merger', { new: 1, old: 1, other: 'N' })
      .run(STYLED, '03-08');
    expect(value['03-08'].weights).toEqual(inProportion({ A: 3, N: 1 }));
  });
});
