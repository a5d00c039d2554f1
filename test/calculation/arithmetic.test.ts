import {
  actions,
  FRI,
  holding,
  methodology,
  MON,
  NEXT_MON,
  smallMarket,
  THU,
  TUE,
  WED,
} from '../support/small-market.js';
import { csv, expectClose, expectSameLevels, fixture, readCsv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

async function calculate(closes, files = {}) {
  const ledger = await TestLedger.open();
  const reply = await ledger.run(smallMarket(closes, files));
  return { ledger, reply, state: await ledger.state('small') };
}

test('the toy market matches its levels, worked out in exact fractions', async () => {
  const ledger = await TestLedger.open();
  await ledger.run(fixture('toy-market/input'));
  const expected = readCsv(fixture('toy-market/expected-levels.csv'));
  const queries = {
    price: {},
    total: { variant: 'total' },
    net: { variant: 'net' },
    price_eur: { currency: 'EUR' },
    price_local: { currency: 'local' },
  };
  for (const [column, query] of Object.entries(queries)) {
    const levels = Object.fromEntries(expected.map((row) => [row.date, Number(row[column])]));
    expectSameLevels(await ledger.levels('toy', query), levels, 1e-9);
  }
  const [partOfSeries] = Object.values(await ledger.levels('toy', { currency: 'eur', from: '2024-04-12' }));
  expectClose(partOfSeries, 909.34764809, 1e-9);
});

// On Monday A is worth 100 x 10 and B 50 x 20. On Tuesday A closes as shown, and B at 55, which is worth 1,100.
describe.each([
  // action, A's close, opening, value, dividends, tax, index shares
  ['X,TUE,A,split,2,1,,,', 50, 2000, 2100, 0, 0, { A: 20, B: 20 }],
  ['X,TUE,A,stock_dividend,1,4,,,', 80, 2000, 2100, 0, 0, { A: 12.5, B: 20 }],
  ['X,TUE,A,split,2,1,,,; Y,TUE,A,stock_dividend,1,1,,,', 25, 2000, 2100, 0, 0, { A: 40, B: 20 }],
  ['X,TUE,A,split,2,1,,,; Y,TUE,A,split,4,2,,,', 50, 2000, 2100, 0, 0, { A: 20, B: 20 }],
  ['X,TUE,A,special_dividend,,,10,,', 90, 1900, 2000, 0, 30, { A: 10, B: 20 }],
  ['X,TUE,A,capital_return,,,10,,', 90, 1900, 2000, 0, 0, { A: 10, B: 20 }],
  ['X,TUE,A,rights,1,1,60,,', 80, 2600, 2700, 0, 0, { A: 20, B: 20 }],
  ['X,TUE,A,rights,1,1,100,,', 100, 2000, 2100, 0, 0, { A: 10, B: 20 }],
  ['X,TUE,A,spinoff,1,2,40,,C', 80, 2000, 2100, 0, 0, { A: 10, B: 20, C: 5 }],
  ['X,TUE,A,spinoff,1,2,40,,', 80, 1800, 1900, 0, 0, { A: 10, B: 20 }],
  ['X,TUE,A,spinoff,1,2,50,,B', 75, 2000, 750 + 25 * 55, 0, 0, { A: 10, B: 25 }],
  ['X,TUE,A,merger,3,2,25,,B', 100, 1750, 35 * 55, 0, 0, { B: 35 }],
  ['X,TUE,A,merger,,,110,,', 100, 1000, 1100, 0, 0, { B: 20 }],
  ['X,TUE,A,delete,,,,,', 100, 1000, 1100, 0, 0, { B: 20 }],
  ['X,TUE,A,dividend,,,2,,', 98, 2000, 2080, 20, 6, { A: 10, B: 20 }],
  ['X,TUE,A,dividend,,,2,,; Y,TUE,A,split,2,1,,,', 48, 2000, 2060, 40, 12, { A: 20, B: 20 }],
  ['X,TUE,A,dividend,,,150,,; Y,TUE,A,capital_return,,,100,,', 100, 2000, 2100, 0, 0, { A: 10, B: 20 }],
])('%s', (rows, close, opening, value, dividends, tax, shares) => {
  test('moves the divisor, the levels and the index shares as the table of actions says', async () => {
    const files = { 'actions.csv': actions(rows.replaceAll('TUE', TUE)) };
    const { state } = await calculate({ A: [100, close], B: [50, 55] }, files);
    expectClose(state.divisor, opening / 1000);
    expectClose(state.level, (1000 * value) / opening);
    expectClose(state.total, (1000 * (value + dividends)) / opening);
    expectClose(state.net, (1000 * (value + dividends - tax)) / opening);
    expect(state.constituents.map(({ security }) => security).sort()).toEqual(Object.keys(shares));
    for (const [security, count] of Object.entries(shares)) expectClose(holding(state, security).shares, count);
  });
});

test('the index bears an exit price on the day before the ex-date', async () => {
  const { ledger } = await calculate(
    { A: [100, 90, 80], B: [50, 50, 55] },
    { 'actions.csv': actions(`X,${WED},A,delete,,,10,,`) },
  );
  expectSameLevels(await ledger.levels('small'), { [MON]: 1000, [TUE]: 550, [WED]: 605 });
});

test('an impossible action is set aside and flagged, as is a dividend with no tax rate', async () => {
  const files = {
    'actions.csv': actions(`BIG,${TUE},A,special_dividend,,,150,,; D,${TUE},B,dividend,,,1,,`),
    'countries.csv': csv(`date,country,withholding_tax; ${MON},DE,0.3`),
  };
  const { state, reply } = await calculate({ A: [100, 100], B: [50, 50] }, files);
  expect(state.flags.map(({ code, subject }) => [code, subject])).toEqual(
    expect.arrayContaining([
      ['set-aside', 'BIG'],
      ['no-tax-rate', 'US'],
    ]),
  );
  expect(reply.warnings.join()).toMatch(/BIG: set aside/);
  expect([state.level, state.total, state.net]).toEqual([1000, 1010, 1010]);
});

test('two equal dividends under two ids are both paid, and flagged', async () => {
  const files = { 'actions.csv': actions(`D1,${TUE},B,dividend,,,1,,; D2,${TUE},B,dividend,,,1,,`) };
  const { state, reply } = await calculate({ A: [100, 100], B: [50, 50] }, files);
  expect(state.flags).toMatchObject([{ code: 'duplicate-action', subject: 'D2' }]);
  expect(reply.warnings.join()).toMatch(/repeats D1.*both are paid/);
  expect(state.total).toBeCloseTo((1000 * (2000 + 2 * 20)) / 2000, 9);
});

test('a missing close is carried, adjusted for the actions since, and marked', async () => {
  const { state } = await calculate(
    { A: [100], B: [50, 50, 60] },
    { 'actions.csv': actions(`X,${TUE},A,split,4,1,,,`) },
  );
  expect(holding(state, 'A')).toMatchObject({ close: 25, shares: 40, carried: true });
  expect([state.level, holding(state, 'B').carried]).toEqual([1100, false]);
});

test('a security that is no member is adjusted too, and joins with the right figures', async () => {
  const { state } = await calculate(
    { A: [100, 100, 100], B: [50, 50, 50], C: [30] },
    {
      'actions.csv': actions(`X,${TUE},C,split,3,1,,,`),
      'shares.csv': csv(`date,security,shares,float; ${MON},A,20,0.5; ${MON},B,20,; ${MON},C,100,`),
      'members.csv': csv(`date,index,security,change; ${MON},small,A,add; ${MON},small,B,add; ${WED},small,C,add`),
    },
  );
  expect(holding(state, 'C')).toMatchObject({ close: 10, shares: 300 });
  expect([state.level, state.divisor]).toEqual([1000, 5]);
});

test('a price-weighted index holds one share through a split, and adds no spun-off company', async () => {
  const files = {
    'index.yaml': methodology({ weighting: 'price' }),
    'actions.csv': actions(`X,${TUE},A,split,2,1,,,; Y,${TUE},B,spinoff,1,1,10,,C`),
  };
  const { state } = await calculate({ A: [100, 55], B: [50, 44] }, files);
  expect(state.constituents.map(({ security, shares }) => [security, shares])).toEqual([
    ['A', 1],
    ['B', 1],
  ]);
  expectClose(state.divisor, 0.09);
  expectClose(state.level, 1100);
});

test('an index with no members holds its level until it has some', async () => {
  const members = csv(`date,index,security,change; ${MON},small,A,add; ${WED},small,A,delete; ${FRI},small,B,add`);
  const { ledger } = await calculate({ A: [100, 110, 1, 1, 1], B: [9, 9, 9, 50, 60] }, { 'members.csv': members });
  expectSameLevels(await ledger.levels('small'), { [MON]: 1000, [TUE]: 1100, [WED]: 1100, [THU]: 1100, [FRI]: 1320 });
});

test('a date that is no calculation day moves to the next one', async () => {
  const files = {
    'actions.csv': actions(`X,2024-03-09,A,split,2,1,,,; Y,${WED},B,dividend,,,5,,`),
    'calendars.csv': csv(`date,calendar,status; ${WED},weekdays,closed`),
  };
  const { ledger } = await calculate({ A: [100, 100, null, 100, 100, 50], B: [50, 50, null, 50, 50, 50] }, files);
  const total = { [MON]: 1000, [TUE]: 1000, [THU]: 1050, [FRI]: 1050, [NEXT_MON]: 1050 };
  expectSameLevels(await ledger.levels('small', { variant: 'total' }), total);
  expect((await ledger.state('small', { asOf: WED })).date).toBe(TUE);
});

test('a close from a day on which the index was shut is still adjusted for a later split', async () => {
  const files = {
    'actions.csv': actions(`X,${WED},A,split,2,1,,,`),
    'calendars.csv': csv(`date,calendar,status; ${TUE},weekdays,closed`),
  };
  const { state } = await calculate({ A: [100, 120], B: [50, null, 50] }, files);
  expect([holding(state, 'A').close, state.level]).toEqual([60, 1100]);
});

describe('currencies', () => {
  const london = (unit) => ({
    'securities.csv': csv(`security,name,currency,country; A,Alpha,${unit},GB`),
    'members.csv': csv(`date,index,security,change; ${MON},small,A,add`),
    'shares.csv': csv(`date,security,shares; ${MON},A,10`),
    'countries.csv': csv(`date,country,withholding_tax; ${MON},GB,0`),
    'fx.csv': csv(`date,currency,per_usd; ${MON},GBP,0.8; ${TUE},GBP,0.5`),
  });

  test.each([
    ['GBp', 40.82],
    ['GBX', 40.82],
    ['gbx', 40.82],
    ['GBP', 4082],
  ])('4082 %s is %d pounds', async (unit, pounds) => {
    const { state } = await calculate({ A: [4082] }, london(unit));
    expectClose(state.value, (10 * pounds) / 0.8);
  });

  test('a dividend of 0.10 GBP on 500 pence yields 2%, at the closing rate or, locally, the previous one', async () => {
    const files = { ...london('GBX'), 'actions.csv': actions(`X,${TUE},A,dividend,,,0.10,GBP,`) };
    const { ledger, state } = await calculate({ A: [500, 500] }, files);
    expectClose(state.total, 1600 * 1.02);
    expectClose((await ledger.levels('small', { variant: 'total', currency: 'local' }))[TUE], 1020);
    expectClose((await ledger.levels('small', { variant: 'total', currency: 'GBP' }))[TUE], 1020);
  });

  test('a missing rate is carried and marked', async () => {
    const { state } = await calculate({ A: [500, 500, 500] }, london('GBX'));
    expect(holding(state, 'A')).toMatchObject({ fxCarried: true, fx: 0.02 });
  });

  test('a new unit of quotation leaves the level alone', async () => {
    const securities = csv(`security,name,currency,country,date; A,Alpha,GBX,GB,; A,Alpha,GBP,GB,${WED}`);
    const { state } = await calculate({ A: [500, 500, 5] }, { ...london('GBX'), 'securities.csv': securities });
    expectClose(state.level, 1600);
  });

  test('levels can be had in a currency whose rates came after they were published', async () => {
    const { ledger } = await calculate({ A: [100, 100], B: [50, 50] });
    await expect(ledger.levels('small', { currency: 'CHF' })).rejects.toThrow(`no FX rate for CHF on or before ${MON}`);
    await ledger.import('fx', csv(`date,currency,per_usd; ${MON},CHF,1; ${TUE},CHF,0.9`));
    expectSameLevels(await ledger.levels('small', { currency: 'CHF' }), { [MON]: 1000, [TUE]: 900 });
  });
});
