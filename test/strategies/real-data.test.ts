import { Calculator } from '../../src/clients/library/calculator.js';
import { describeWithSharedData, sharedData } from '../support/shared.js';
import { expectSameLevels, readCsv } from '../support/tables.js';
import { strategy } from './documents.js';
import { TestLedger } from '../support/test-ledger.js';

const levelsOf = (calculator, index) =>
  Object.fromEntries(calculator.levels(index).map(({ date, price }) => [date, price]));
const seriesOf = (rows, ...names) =>
  rows.flatMap((row) => names.map((series) => ({ date: row.date, series, value: Number(row[series]) })));

describeWithSharedData('strategies against official levels', () => {
  test('risk control is within 0.05 bp on each of 242 days', async () => {
    const rows = readCsv(sharedData('strategies/sp500-risk-control.csv'));
    const official = rows.filter((row) => row.official);
    const calculator = new Calculator();
    await calculator.import('series', seriesOf(rows, 'underlying', 'rate'));
    const rules = `kind: risk-control, underlying: { series: underlying }, target: 0.1, maxExposure: 1, windows: [20, 40],
      lagDays: 3, cash: { series: rate, spread: 0.0013088, dayCount: 360 }`;
    calculator.launch(strategy('rc', rules, official[0].date, Number(official[0].official), { calendar: 'XNYS' }));
    expect(await calculator.close()).toEqual([]);
    expect(official).toHaveLength(242);
    expectSameLevels(
      levelsOf(calculator, 'rc'),
      Object.fromEntries(official.map((row) => [row.date, Number(row.official)])),
      0.05e-4,
    );
  });

  test.each([
    ['official', 2, -1, 0.05],
    ['official_inverse', -1, 1, 0.4],
  ])("daily returns match the Nifty's column %s", async (column, factor, cashWeight, median) => {
    const rows = readCsv(sharedData('strategies/nifty50-leverage.csv'));
    const calculator = new Calculator();
    await calculator.import('series', seriesOf(rows, 'underlying', 'rate'));
    const open = new Set(rows.map(({ date }) => date));
    const days = [];
    for (const day = new Date(rows[0].date); day <= new Date(rows.at(-1).date); day.setUTCDate(day.getUTCDate() + 1)) {
      const date = day.toISOString().slice(0, 10);
      if (open.has(date) === (day.getUTCDay() % 6 === 0))
        days.push({ date, calendar: 'weekdays', status: open.has(date) ? 'open' : 'closed' });
    }
    await calculator.import('calendars', days);
    const rules = `kind: leverage, underlying: { series: underlying }, factor: ${factor}, cashWeight: ${cashWeight}, cash: { series: rate }`;
    calculator.launch(strategy('geared', rules, rows[0].date));
    await calculator.close();
    const levels = levelsOf(calculator, 'geared');
    const gapsBp = rows
      .slice(1)
      .map(
        (row, i) =>
          1e4 * Math.abs(levels[row.date] / levels[rows[i].date] - Number(row[column]) / Number(rows[i][column])),
      )
      .sort((a, b) => a - b);
    expect(Object.keys(levels)).toHaveLength(rows.length);
    expect(gapsBp.at(-1)).toBeLessThan(3.5);
    expect(gapsBp[gapsBp.length >> 1]).toBeLessThan(median);
  });

  test("dividend points are within 0.01 of the Nifty's on each of 577 days", async () => {
    const ledger = await TestLedger.open();
    await ledger.run(sharedData('nifty50-2022-2024/input'));
    const official = readCsv(sharedData('nifty50-2022-2024/official-levels.csv'));
    const rules =
      'kind: dividend-points, underlying: { index: nifty50 }, reset: { months: 3, afterClose: { weekday: thursday, nth: -1 } }';
    const [{ date, dividend_points: start }] = official;
    await ledger.run({
      'points.yaml': strategy('points', rules, date, Number(start), { calendar: 'XNSE', currency: 'INR' }),
    });
    const levels = await ledger.levels('points');
    expect(official).toHaveLength(577);
    expect(
      official
        .filter((row) => !(Math.abs(levels[row.date] - Number(row.dividend_points)) <= 0.01))
        .map((row) => [row.date, row.dividend_points, levels[row.date]]),
    ).toEqual([]);
  });
});
