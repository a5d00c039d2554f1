import { resolveDocument } from '../../src/catalog/entries.js';
import { parseDay } from '../../src/domain/base/calendar/day.js';
import { decideLaunch } from '../../src/domain/engine/methodology/decide-launch.js';
import { checkPublications } from '../../src/domain/record/check-publications.js';
import { near } from '../review/market.js';
import { reviewed, StillMarket } from '../review/still-market.js';
import { MemoryLedger } from '../support/memory-ledger.js';
import { strategy } from './documents.js';

const rows = (series, values) =>
  Object.entries(values).map(([date, value]) => ({ date: parseDay(`2024-${date}`), series, value }));

/** Closes a strategy, and gives its levels and flags by date. */
async function closing(ledger, last, id = 'test') {
  const { stop, warnings } = await ledger.close(id, last && parseDay(`2024-${last}`));
  const by = (figure) =>
    Object.fromEntries(
      ledger.record.publications.official(id, ledger.head).map((day) => [day.date.slice(5), figure(day)]),
    );
  expect(await checkPublications(ledger.record, id, async () => {})).toBeUndefined();
  return { ledger, stop, warnings, levels: by(({ level }) => level), flags: by(({ flags }) => flags) };
}

async function run(rules, series, { base = '03-07', last = undefined } = {}) {
  const ledger = new MemoryLedger();
  await ledger.import(
    'series',
    Object.entries(series).flatMap(([name, values]) => rows(name, values)),
  );
  ledger.adopt(strategy('test', rules, `2024-${base}`));
  return closing(ledger, last);
}

// Thursday, Friday and Monday: a rise of 10%, and a fall of 10%.
const U = { '03-07': 200, '03-08': 220, '03-11': 198 };
const RATE = { '03-07': 0.036, '03-08': 0.072 };
const ON_U = 'underlying: { series: u }';

test.each([
  [`kind: decrement, ${ON_U}, percent: 0.0365`, 1099.9, 1099.9 * (0.9 - 0.0003)],
  [`kind: decrement, ${ON_U}, points: 36, dayCount: 360`, 1099.9, 1099.9 * 0.9 - 0.3],
  [`kind: leverage, ${ON_U}, factor: 3`, 1300, 910],
  [`kind: leverage, ${ON_U}, factor: 2, cash: { series: r }`, 1199.9, 1199.9 * (0.8 - 0.0006)],
  [`kind: leverage, ${ON_U}, factor: -1, cash: { series: r, spread: 0.036 }`, 900.4, 900.4 * (1.1 + 0.0018)],
  [`kind: leverage, ${ON_U}, factor: -1, cashWeight: 1, cash: { series: r }`, 900.1, 900.1 * (1.1 + 0.0006)],
])('{ %s } follows its formula over a weekend', async (rules, friday, monday) => {
  const { levels, warnings } = await run(rules, { u: U, r: RATE });
  expect(levels).toEqual(near({ '03-07': 1000, '03-08': friday, '03-11': monday }, 9));
  expect(warnings).toEqual([]);
});

describe('risk control', () => {
  const rules = (more) => `kind: risk-control, ${ON_U}, target: 0.1, windows: [2, 3], ${more}`;
  const u = { '03-01': 100, '03-04': 101, '03-05': 100, '03-06': 103, '03-07': 150, '03-08': 153 };

  test('takes the higher volatility, from windows that end some closes earlier', async () => {
    const exposure = 0.1 / Math.sqrt((252 * (Math.log(1.03) ** 2 + Math.log(1.01) ** 2)) / 2);
    const { levels } = await run(rules('lagDays: 2, cash: { series: r }'), { u, r: RATE });
    expect(levels['03-08']).toEqual(near(1000 * (1 + exposure * 0.02 + (1 - exposure) * 0.0001), 9));
  });

  test('holds the most that it may of an underlying that has not moved', async () => {
    const still = { ...Object.fromEntries(Object.keys(u).map((date) => [date, 100])), '03-08': 102 };
    expect((await run(rules('lagDays: 1, maxExposure: 1.5'), { u: still })).levels['03-08']).toEqual(near(1030, 9));
  });

  test('is not started without the history that its windows need', async () => {
    await expect(run(rules('lagDays: 3'), { u })).rejects.toThrow(
      'needs 6 levels of series u on or before 2024-03-07, and has 5',
    );
  });
});

test.each([
  ['monthly', 1600 * 0.7, 1600 * 0.7 * (1 + (0.3 / 0.7) * 0.1)],
  ['daily', 1600 * 0.7, 1600 * 0.7 * 1.06],
  ['quarterly', 1000, 1060],
  ['{ months: 2, afterClose: { businessDay: 1 } }', 1000, 1060],
  ['{ months: 3, afterClose: { businessDay: 1, plusDays: -1 } }', 1600 * 0.7, 1600 * 0.7 * (1 + (0.3 / 0.7) * 0.1)],
])("a blend's weights drift until a reset: %s", async (reset, first, second) => {
  const a = { '02-28': 10, '02-29': 20, '03-01': 10, '03-04': 11 };
  const b = { '02-28': 5, '02-29': 5, '03-01': 5, '03-04': 5 };
  const rules = `kind: blend, parts: [{ series: a, weight: 0.6 }, { series: b, weight: 0.4 }], reset: ${reset}`;
  const { levels } = await run(rules, { a, b }, { base: '02-28' });
  expect(levels).toEqual(near({ '02-28': 1000, '02-29': 1600, '03-01': first, '03-04': second }, 9));
});

test('a level that would fall below zero stops there for good, and is flagged', async () => {
  const u = { '03-07': 100, '03-08': 60, '03-11': 120 };
  const { levels, flags, warnings } = await run(`kind: leverage, ${ON_U}, factor: 3`, { u });
  expect(levels).toEqual({ '03-07': 1000, '03-08': 0, '03-11': 0 });
  expect(flags['03-08']).toMatchObject([{ code: 'zero-level', cause: { values: { level: near(-200, 9) } } }]);
  expect(flags['03-11']).toMatchObject([{ code: 'zero-level' }]);
  expect(warnings.filter((warning) => warning.includes('zero'))).toHaveLength(1);
});

describe('a missing value', () => {
  const rules = `kind: leverage, ${ON_U}, factor: 2, cash: { series: r }`;

  test('of a rate is carried and flagged', async () => {
    const { levels, flags } = await run(rules, { u: U, r: { '03-07': 0.036 } });
    expect(levels['03-11']).toEqual(near(1199.9 * (0.8 - 0.0003), 9));
    expect([flags['03-08'], flags['03-11']]).toMatchObject([[], [{ code: 'carried-rate', subject: 'r' }]]);
  });

  test('of a level is carried over a gap, and waited for at the end', async () => {
    const { levels, flags, stop } = await run(
      `kind: leverage, ${ON_U}, factor: 2`,
      { u: { '03-07': 100, '03-11': 105 } },
      { last: '03-12' },
    );
    expect(levels).toEqual(near({ '03-07': 1000, '03-08': 1000, '03-11': 1100 }, 9));
    expect(flags['03-08']).toMatchObject([{ code: 'carried-level', subject: 'u' }]);
    expect(stop).toEqual({ status: 'waiting', reason: 'no value of the series u for 2024-03-12' });
  });

  test.each([
    [{ u: U }, 'series r has no rate on or before 2024-03-07'],
    [{ u: { ...U, '03-08': 0 }, r: RATE }, 'the level of u on 2024-03-08 is not above zero'],
  ])('with nothing to carry stops the close', (series, message) => expect(run(rules, series)).rejects.toThrow(message));
});

test('a level that is corrected too late is made good on the next day', async () => {
  const { ledger } = await run(`kind: leverage, ${ON_U}, factor: 1`, { u: { '03-07': 200, '03-08': 230 } });
  await ledger.import('series', rows('u', U));
  expect((await closing(ledger, '03-11')).levels).toEqual(near({ '03-07': 1000, '03-08': 1150, '03-11': 990 }, 9));
});

test('dividend points add up ordinary dividends over the divisor, and start again after a reset', async () => {
  // The divisor is 2 until the special dividend takes it to 1.8.
  const ledger = await new StillMarket('03-04', { A: 100, B: 100 })
    .add('countries', { date: '03-04', country: 'US', values: { withholding_tax: 0.3 } })
    .action('03-05', 'A', 'dividend', { amount: 1 })
    .action('03-06', 'B', 'special_dividend', { amount: 2 })
    .action('03-07', 'B', 'dividend', { amount: 0.9 })
    .action('03-11', 'A', 'dividend', { amount: 0.18 })
    .ledger('03-11');
  ledger.adopt(reviewed('pair', 'members: reviewed', ''));
  const reset = 'reset: { months: 3, afterClose: { day: 8 } }';
  ledger.adopt(strategy('test', `kind: dividend-points, underlying: { index: pair }, ${reset}`, '2024-03-04', 0));
  expect((await closing(ledger, '03-11')).stop).toMatchObject({
    status: 'waiting',
    reason: 'its underlying, pair, has not closed 2024-03-04',
  });
  await ledger.close('pair', parseDay('2024-03-11'));
  const { levels } = await closing(ledger, '03-11');
  expect(Object.values(levels)).toEqual([0, 50, 50, 100, 100, 10].map((level) => near(level, 9)));
  expect(levels['03-06']).toBe(levels['03-05']);
});

describe('a document is refused', () => {
  const on = (id, index) => strategy(id, `kind: leverage, underlying: { index: ${index} }, factor: 2`);
  const launching =
    (...texts) =>
    () =>
      decideLaunch(
        [],
        texts.map((text) => ({ methodology: resolveDocument(text, 'a.yaml') })),
        0,
      );
  const plain = strategy('a', `kind: leverage, ${ON_U}, factor: 2`);

  test.each([
    ['a derives from b derives from a', [on('a', 'b'), on('b', 'a')]],
    ['a derives from a', [on('a', 'a')]],
    ['The underlying of a, "b", has not been launched', [on('a', 'b')]],
    ['is in USD, and b is in EUR', [plain, on('b', 'a').replace('USD', 'EUR')]],
    ['is a strategy, and has no members', [plain, reviewed('b', 'parent: a')]],
    ['not in its own points', [plain, strategy('b', 'kind: dividend-points, underlying: { index: a }')]],
    ['steps: it has no meaning for a strategy', [`${plain}steps: [{ step: cap, limit: 0.1 }]`]],
    ['base.level: it must be above 0', [plain.replace('1000', '0')]],
    ['give "percent" or "points"', [strategy('a', `kind: decrement, ${ON_U}, percent: 0.05, points: 50`)]],
    ['write 5% as 0.05', [strategy('a', `kind: decrement, ${ON_U}, percent: 5`)]],
    [
      'the weights must add up to 1',
      [strategy('a', 'kind: blend, parts: [{ series: u, weight: 60 }, { series: v, weight: 40 }]')],
    ],
    ['write daily, monthly', [strategy('a', 'kind: blend, parts: [{ series: u, weight: 1 }], reset: often')]],
    ['give either an "index"', [strategy('a', 'kind: leverage, factor: 2, underlying: { series: u, variant: net }')]],
  ])('with: %s', (message, texts) => expect(launching(...texts)).toThrow(message));
});
