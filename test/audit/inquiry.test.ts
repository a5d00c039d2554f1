import { buffer, text } from 'node:stream/consumers';
import { casesOf } from '../support/cases.js';
import { actions, MON, prices, smallMarket, THU, TUE, WED } from '../support/small-market.js';
import { csv, expectClose, fixture, readCsv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

const sum = (rows, field) => rows.reduce((total, row) => total + row[field], 0);

test("a day's move is split into closes, rates and dividends, each with its source", async () => {
  const ledger = await TestLedger.open();
  await ledger.run(
    smallMarket(
      { A: [100, 110], B: [50, 45] },
      {
        'securities.csv': csv('security,name,currency,country; A,Alpha,EUR,US; B,Beta,USD,US'),
        'fx.csv': csv(`date,currency,per_usd; ${MON},EUR,1; ${TUE},EUR,0.8`),
        'actions.csv': actions(`D,${TUE},B,dividend,,,1,,`),
        'shares.csv': csv(`date,security,shares; ${MON},A,10; ${MON},B,20; ${TUE},B,60`),
      },
    ),
  );
  // B's 40 new shares take the opening value from 2,000 to 4,000, so a point is worth 4.
  const day = await ledger.api.get<any>('indexes/small/explanation', { asOf: TUE, variant: 'net' });
  expect(day.constituents).toMatchObject([
    { security: 'A', price: 25, fx: 68.75, dividend: 0, closeFrom: { file: 'prices.csv', row: 3, actor: 'operator' } },
    { security: 'B', price: -75, fx: 0, dividend: 10.5, dividendsFrom: [{ file: 'actions.csv', row: 2 }] },
  ]);
  expect(day.currencies).toMatchObject([{ currency: 'EUR', points: 68.75, from: { file: 'fx.csv', row: 3 } }]);
  expect(day.divisorChanges).toMatchObject([
    { subject: 'B', value: 2000, divisor: 2, from: { file: 'shares.csv', row: 4 } },
  ]);
  expect(day).toMatchObject({ level: 1029.25, previousDivisor: 2, divisor: 4, methodology: { version: 1 } });
  expect(await text((await ledger.api.download('imports/fx-1/files/1')).body)).toContain(`${TUE},EUR,0.8`);
});

test('on every day of the toy market the parts add up, with nothing left but rounding', async () => {
  const ledger = await TestLedger.open();
  await ledger.run(fixture('toy-market/input'));
  const expected = readCsv(fixture('toy-market/expected-levels.csv'));
  for (const [i, row] of [...expected.entries()].slice(1)) {
    const variant = ['price', 'total', 'net'][i % 3];
    const day = await ledger.api.get<any>('indexes/toy/explanation', { asOf: row.date, variant, top: 5 });
    expectClose(day.previousLevel + sum(day.constituents, 'points') + day.others.points, Number(row[variant]), 1e-11);
    expect(day.previousLevel + day.totals.price + day.totals.fx + day.totals.dividend + day.rounding).toBe(day.level);
    expectClose(day.previousDivisor + sum(day.divisorChanges, 'divisor'), day.divisor);
    expect(day.divisorChanges.filter(({ from }) => !from)).toEqual([]);
  }
});

describe('after a late split and a restated close', () => {
  let ledger, before;
  beforeAll(async () => {
    ledger = await TestLedger.open();
    const securities = csv('security,name,currency,country; A,<script>,USD,US; B,Beta,USD,US');
    before = (await ledger.run(smallMarket({ A: [100, 50, 50], B: [50, 60, 50] }, { 'securities.csv': securities })))
      .position;
    await ledger.import('actions', actions(`X,${TUE},A,split,2,1,,,`));
    const { case: id } = await ledger.import('prices', prices({ B: [51] }, TUE));
    await casesOf(ledger).decide(id, 'restate', { reason: '<script>alert(1)</script>' });
    await ledger.import('prices', prices({ A: [50], B: [50] }, THU));
    await ledger.closeThrough();
  });

  test('explain names the take-up as the cause of the divisor change', async () => {
    const day = await ledger.api.get('indexes/small/explanation', { asOf: THU });
    expect(day.divisorChanges).toMatchObject([{ kind: 'late-facts', value: 500 }]);
  });

  test.each([
    [{ asOf: MON, toAsOf: WED }, 1000, 750, [['A', 'changed']]],
    [{ asOf: TUE, knownAt: 'before' }, 850, 760, [['B', 'changed']]],
    [{ asOf: TUE, toView: 'corrected' }, 760, 1010, [['A', 'changed']]],
    [{ asOf: MON, toView: 'corrected' }, 1000, 1000, []],
  ])('diff %j', async (query: any, first, second, changes) => {
    const diff = await ledger.api.get('indexes/small/diff', { ...query, knownAt: query.knownAt && before });
    expect([diff.before.level, diff.after.level, diff.same]).toEqual([first, second, first === second]);
    expect(diff.constituents.map(({ security, change }) => [security, change])).toEqual(changes);
  });

  test("history has every version of one fact, and a security's actions", async () => {
    const fact = { kind: 'prices', from: TUE, asOf: TUE };
    expect(await ledger.api.get('history/B', fact)).toMatchObject([
      { value: '60', change: 'stated', current: false, origin: 'prices-1', row: 6 },
      { value: '51', change: 'corrected', current: true, origin: 'prices-2', row: 2 },
    ]);
    expect(await ledger.api.get('history/B', { ...fact, knownAt: before })).toMatchObject([
      { value: '60', current: true },
    ]);
    const kinds = (await ledger.api.get('history/A')).map(({ kind }) => kind);
    expect(new Set(kinds)).toEqual(new Set(['securities', 'prices', 'shares', 'members', 'actions']));
  });

  test("the audit report lists the period's records, with users' text as text", async () => {
    const { body, headers } = await ledger.api.download('audit-report', { index: 'small', from: MON, to: THU });
    const page = String(await buffer(body));
    for (const part of [
      'From a sandbox',
      'superseded',
      'restated',
      '850.00',
      '760.00',
      'prices-2',
      'Case decided',
      'committee',
      'Complaints',
    ]) {
      expect(page).toContain(part);
    }
    expect([page.includes('<script>'), headers['content-security-policy']]).toEqual([
      false,
      expect.stringContaining("default-src 'none'"),
    ]);
  });
});
