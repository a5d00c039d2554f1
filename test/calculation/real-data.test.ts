import { readdirSync, readFileSync } from 'node:fs';
import { describeWithSharedData, sharedData } from '../support/shared.js';
import { expectSameLevels, readCsv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

describeWithSharedData('the Dow, 2014 to 2016', () => {
  const dow = (...parts) => sharedData('dow-2014-2016', ...parts);
  let ledger, original, position;

  /** Days within 0.01 of the official close, days over 1 bp from it, and the worst day. */
  const agreement = (levels) => {
    const gaps = readCsv(dow('official-levels.csv')).map(({ date, level }) => {
      return {
        date,
        points: Math.abs(levels[date] - Number(level)),
        bp: 1e4 * Math.abs(levels[date] / Number(level) - 1),
      };
    });
    const worst = gaps.reduce((a, b) => (b.bp > a.bp ? b : a));
    const within = gaps.filter(({ points }) => points <= 0.01).length;
    return [gaps.length, within, gaps.filter(({ bp }) => bp > 1).length, worst.date, worst.bp.toFixed(2)];
  };

  beforeAll(async () => {
    ledger = await TestLedger.open();
    ({ position } = await ledger.run(dow('input')));
    original = await ledger.levels('dow');
  });

  test('as the vendor supplied it, it matches the official closes on 708 of 756 days', async () => {
    expect(agreement(original)).toEqual([756, 708, 8, '2014-08-01', '18.40']);
    const { divisor, official } = await ledger.state('dow', { asOf: '2016-12-31' });
    expect([divisor.toFixed(14), official]).toEqual(['0.14602128057774', 19762.6]);
  });

  test('corrections change the corrected view, and neither the record nor what was known before', async () => {
    const total = await ledger.levels('dow', { variant: 'total' });
    for (const kind of ['prices', 'actions'])
      await ledger.import(kind, readFileSync(dow('corrections', `${kind}.csv`)));

    expect(await ledger.levels('dow')).toEqual(original);
    expect(await ledger.levels('dow', { variant: 'total' })).toEqual(total);
    expect(agreement(await ledger.levels('dow', { view: 'corrected' }))).toEqual([756, 714, 1, '2014-08-01', '1.69']);
    expect(await ledger.levels('dow', { view: 'corrected', knownAt: position })).toEqual(original);
    expect(await ledger.verify()).toMatchObject({ ok: true, publications: 756 });
  });
});

describeWithSharedData('510 large US companies', () => {
  test('price, total and net return match the expected levels', async () => {
    const ledger = await TestLedger.open();
    await ledger.run(sharedData('us-large-2014-2016/input'));
    const expected = readCsv(sharedData('us-large-2014-2016/expected-levels.csv'));
    for (const variant of ['price', 'total', 'net']) {
      const levels = Object.fromEntries(expected.map((row) => [row.date, Number(row[variant])]));
      expectSameLevels(await ledger.levels('us-large', { variant }), levels, 1e-9);
    }
  });
});

describeWithSharedData('the Nifty 50, 2022 to 2024', () => {
  test('price and total return are within 0.05 bp of the official levels on each of 577 days', async () => {
    const ledger = await TestLedger.open();
    await ledger.run(sharedData('nifty50-2022-2024/input'));
    const official = readCsv(sharedData('nifty50-2022-2024/official-levels.csv'));
    expect(official).toHaveLength(577);
    for (const [variant, column] of Object.entries({ price: 'price', total: 'total_rebased' })) {
      const levels = Object.fromEntries(official.map((row) => [row.date, Number(row[column])]));
      expectSameLevels(await ledger.levels('nifty50', { variant }), levels, 0.05e-4);
    }
  });
});

describeWithSharedData('the Nifty50 Equal Weight, 2022 to 2024', () => {
  const folder = (...parts) => sharedData('nifty50-equal-weight', ...parts);

  test.each([
    ['', 0.35],
    ['fixingCloses: ex-special-dividends', 0.05],
  ])('with "%s" it is within %d bp of the official levels', async (setting, bp) => {
    const files = readdirSync(folder('input')).map((name) => {
      const text = readFileSync(folder('input', name), 'utf8');
      return [name, name.endsWith('.yaml') ? `${text}\n${setting}\n` : text];
    });
    const ledger = await TestLedger.open();
    await ledger.run(Object.fromEntries(files));
    const official = readCsv(folder('official-levels.csv')).map(({ date, level }) => [date, Number(level)]);
    expectSameLevels(await ledger.levels('nifty50-ew'), Object.fromEntries(official), bp / 1e4);
  });
});
