import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { governedLedger } from '../support/governed-ledger.js';
import { csv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';
import { CASES } from './files.js';

const caseFile = (path) => readFileSync(join(CASES, path), 'utf8');

describe('an import', () => {
  let ledger: TestLedger;
  const preview = (kind, content, options = {}): Promise<any> =>
    ledger.api.post(`import-previews/${kind}`, { options }, [{ name: `${kind}.csv`, content }]);
  const figures = async (...given: [string, string, object?]) =>
    (await preview(...given)).facts.map(({ subject, after }) => `${subject} ${after}`);

  beforeAll(async () => {
    ledger = await TestLedger.sandbox();
    for (const name of ['unit-in-heading', 'price-currency-column-ignored', 'action-id-reuse'])
      await ledger.import('securities', caseFile(`${name}/securities.csv`));
    await ledger.import('securities', csv('security,name,currency,country,ticker; Z1,Zed,USD,US,ZED; WYE,Wye,GBX,GB,'));
  });

  test("converts or refuses a figure in another unit than its security's", async () => {
    expect(await figures('prices', caseFile('unit-in-heading/pence.csv'))).toEqual(['LON2 40.82']);
    await expect(preview('prices', caseFile('unit-in-heading/dollars.csv'))).rejects.toThrow(
      'in USD, but TOKYO2 is quoted in JPY',
    );
    await expect(preview('prices', caseFile('price-currency-column-ignored/review.csv'))).rejects.toThrow(
      /in EUR, but TOKYO1[^]*in EUR, but LON1/,
    );
    await expect(preview('actions', csv('Symbol,Date,Dividend; WYE,2024-03-04,$0.10'))).rejects.toThrow(
      'in $, but WYE is quoted in GBX',
    );
    const pounds = csv('date,security,Close (GBP); 2024-03-04,WYE,40.82');
    await expect(preview('prices', pounds)).rejects.toThrow('--set multiplier=100');
    expect(await figures('prices', pounds, { set: { currency: 'GBX', multiplier: '100' } })).toEqual(['WYE 4082']);
  });

  test('refuses a known id for another security, and makes ids that differ', async () => {
    const dividends = caseFile('action-id-reuse/dividends.csv');
    const load = (security, map = {}) => ledger.import('actions', dividends, { options: { map, set: { security } } });
    await load('AAA', { id: 'Date' });
    await expect(load('BBB', { id: 'Date' })).rejects.toThrow(/known as a dividend at 0.25 of AAA.*BBB/);
    expect(await load('BBB')).toMatchObject({ added: 3, corrected: 0, warnings: [] });
    expect((await preview('actions', dividends, { set: { security: 'AAA' }, decimal: '.' })).warnings[0]).toContain(
      'may repeat 2025-02-06',
    );
  });

  test("makes an action's id from the permanent key, and records nothing that only helped to read it", async () => {
    await ledger.import('actions', csv('Ticker,Date,Dividend; ZED,2024-03-04,$0.10'));
    expect(
      await preview(
        'actions',
        csv('id,security,ex_date,type,amount; Z1-dividend-2024-03-04,Z1,2024-03-04,dividend,0.1'),
      ),
    ).toMatchObject({ unchanged: 1, rows: 0 });
  });

  test('names the option that tells two companies with one ticker apart', async () => {
    const holdings = caseFile('shared-tickers/holdings.csv');
    await expect(preview('securities', holdings)).rejects.toThrow('--map security="Ticker+Exchange"');
    expect(await preview('securities', holdings, { map: { security: 'Ticker+Exchange' } })).toMatchObject({ new: 2 });
  });

  test("matches a terminal's names, and skips unknown securities when asked", async () => {
    expect((await figures('prices', caseFile('terminal-exports/bdh.csv'))).sort()).toEqual([
      'WYE 4082',
      'Z1 100.5',
      'Z1 101.5',
    ]);
    const prices = csv('date,security,close; 2024-03-04,AAA,1; 2024-03-04,NEW,2; 2024-03-05,NEW,3');
    await expect(preview('prices', prices)).rejects.toThrow('--skip unknown-security');
    expect(await preview('prices', prices, { skip: ['unknown-security'] })).toMatchObject({
      new: 1,
      warnings: ['Skipped 2 rows of 1 unknown security: NEW.'],
    });
  });

  test("gives the reader's warnings, and its preview says when the ledger has moved away from a file", async () => {
    const good = csv('date,security,Adj Close; 2024-03-04,BBB,10');
    const adjusted = expect.stringContaining('only adjusted closes');
    expect((await ledger.import('prices', good)).warnings).toEqual([adjusted]);
    await ledger.import('prices', good.replace(',10', ',99'));
    expect(await preview('prices', good)).toMatchObject({
      recordedAs: ['prices-1'],
      warnings: [
        expect.stringContaining('passed over'),
        adjusted,
        expect.stringContaining('differs from prices.csv in 1 of'),
      ],
    });
  });

  test("shows a catalog calendar's holidays, and then the ledger's own", async () => {
    const holidays = () => ledger.api.get('calendars/xtks/holidays', { from: '2024-04-28', to: '2024-05-04' });
    const closed = ['2024-04-29', '2024-05-03'].map((date) => ({ date, status: 'closed' }));
    expect(await holidays()).toEqual(closed);
    await ledger.import('calendars', csv('date,calendar,status; 2024-05-04,XTKS,open'));
    expect(await holidays()).toEqual([...closed, { date: '2024-05-04', status: 'open' }]);
  });

  test('warns of a price far in the future, which a close does not take for the end of the data', async () => {
    const { warnings, families } = await ledger.run({
      'prices.csv': csv('date,AAA; 2024-03-04,10; 2024-03-05,11; 2142-03-06,12'),
      'members.csv': csv('date,index,security,change; 2024-03-04,one,AAA,add'),
      'one.yaml':
        '{ id: one, name: One, currency: USD, calendar: weekdays, base: { date: 2024-03-04, level: 1 }, members: listed, weighting: price }',
    });
    expect(warnings[0]).toContain('2142-03-06, which is far in the future');
    expect(families).toMatchObject([{ through: '2024-03-05' }]);
  });
});

test.each([
  ['dividend-100x', '2024-03-05:large-dividend:d1', '50.0% of its last close'],
  ['share-count-jump', '2024-03-06:share-jump:REV', 'back to the count before its split 1 for 30'],
  ['fx-direction/run', '2024-03-04:unusual-rate:EUR', 'looks inverted'],
])('the case %s raises one serious flag', async (folder, id, message) => {
  const ledger = await TestLedger.open();
  expect((await ledger.run(join(CASES, folder))).warnings.join('\n')).toContain(message);
  const { flags } = await ledger.api.get<any>('checks', { from: '2024-03-04', serious: true });
  expect(flags).toMatchObject([{ id, message: expect.stringContaining(message) }]);
  await ledger.close();
});

test('in a governed ledger, a methodology that states a limit is held by it until the flag is accepted', async () => {
  const { ledger, launch } = await governedLedger('2024-03-05T23:00:00Z');
  for (const kind of ['securities', 'countries', 'prices', 'shares', 'actions', 'members'])
    await ledger.import(kind, caseFile(`dividend-100x/${kind}.csv`));
  await launch(
    `${caseFile('dividend-100x/index.yaml')}class: bespoke\nchecks: { dividend: { warn: 0.05, hold: 0.1 } }\n`,
  );
  const id = '2024-03-05:large-dividend:d1';
  expect((await ledger.closeThrough()).families).toMatchObject([
    { status: 'held', through: '2024-03-04', cause: { kind: 'flag', id } },
  ]);
  await ledger.api.post('checks/acceptances', { flags: [id], reason: 'The company confirms it' });
  expect((await ledger.closeThrough()).families).toMatchObject([{ status: 'closed', through: '2024-03-05' }]);
});
