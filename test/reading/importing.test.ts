import { gzipSync } from 'node:zlib';
import { formatDay } from '../../src/domain/base/calendar/day.js';
import { Knowledge } from '../../src/domain/facts/knowledge.js';
import { RecordReader } from '../../src/models/record-reader.js';
import { cli } from '../support/cli.js';
import { TestLedger } from '../support/test-ledger.js';

const SECURITIES = `security,name,currency,country,ticker,isin,sedol,date
OLD,Old Mill,USD,US,MILL,,,
NEW,New Mill,USD,US,MILL,,,2024-02-07
LAMP,Lamp Works,USD,US,LAMP,US0378331005,,
LAMP,Light Works,USD,US,LITE,US0378331005,,2024-02-07
PENNY,Penny Foods,GBp,GB,PEN,,0263494,
PEN-FR,Stylo,EUR,FR,PEN,,,
`;

const METHODOLOGY = `id: toy
name: Toy
currency: usd
calendar: weekdays
base: { date: "2024-02-05", level: 1000 }
members: listed
weighting: price
`;

let ledger: TestLedger;

const preview = (kind, content, request = {}): Promise<any> =>
  ledger.api.post(`import-previews/${kind}`, request, [{ name: 'new.csv', content }]);
const subjects = async (text) =>
  (await preview('prices', text)).facts.sort((a, b) => a.row - b.row).map(({ subject }) => subject);

beforeAll(async () => {
  ledger = await TestLedger.open();
  await ledger.run({
    'securities.csv': SECURITIES,
    'prices.csv': 'date,OLD,LAMP\n2024-02-05,10,30\n2024-02-06,12,32\n',
    'members.csv': 'date,index,ticker,change\n2024-02-05,toy,MILL,add\n2024-02-05,toy,lamp,add\n',
    'index.yaml': Buffer.from(`\ufeff${METHODOLOGY.replaceAll('\n', '\r\n')}`, 'utf16le'),
  });
});

test('a run reads its tables and its methodology as they were saved', async () => {
  expect(await ledger.levels('toy')).toEqual({ '2024-02-05': 1000, '2024-02-06': 1100 });
});

test('a row may name a security by the ticker that it had that day, its ISIN or its SEDOL', async () => {
  expect(
    await subjects('date,ticker,close\n2024-02-06,MILL,1\n2024-02-07,MILL,1\n2024-02-06,LAMP,1\n2024-02-07,lite,1\n'),
  ).toEqual(['OLD', 'NEW', 'LAMP', 'LAMP']);
  expect(await subjects('date,security,close\n2024-02-07,US0378331005,1\n2024-02-07,0263494,1\n')).toEqual([
    'LAMP',
    'PENNY',
  ]);
});

test.each([
  ['date,ticker,close\n2024-02-07,PEN,1', /ticker of PEN-FR and PENNY/],
  ['date,ticker,close\n2024-02-07,LAMP,1', /no security had the ticker "LAMP" on 2024-02-07/],
  ['date,security,close\n2024-02-07,US0378331004,1', /wrong check digit/],
  ['date,security,close\n2024-02-07,OLD,1\n2024-02-07,NOBODY,1', /row 3.*unknown security/],
  ['date,security,close\n2024-02-07,PENNY,£4.95', /close is in GBP, but PENNY is quoted in GBX/],
  ['date,security,price,market currency\n2024-02-07,OLD,1,USD\n2024-02-07,PEN-FR,1,EUR', /--set currency/],
])('%j is refused, and nothing is recorded', async (text, message) => {
  const position = await ledger.position();
  await expect(ledger.import('prices', text)).rejects.toThrow(message);
  expect(await ledger.position()).toBe(position);
});

test('a dry run lists what is new, unchanged, corrected and late, and records nothing', async () => {
  const position = await ledger.position();
  const result = await preview(
    'prices',
    'date,security,close\n2024-02-06,OLD,12\n2024-02-06,LAMP,33\n2024-02-06,PENNY,400\n2024-02-07,OLD,13\n',
  );
  expect(result).toMatchObject({ new: 2, unchanged: 1, corrected: 1, late: 2, position });
  expect(result.facts).toMatchObject([
    { status: 'corrected', late: true, subject: 'LAMP', before: 32, after: 33, row: 3 },
    { status: 'new', late: true, subject: 'PENNY', after: 400 },
    { status: 'new', late: false, subject: 'OLD', date: '2024-02-07' },
    { status: 'unchanged', late: false, subject: 'OLD', date: '2024-02-06' },
  ]);
  expect(await ledger.position()).toBe(position);
});

test('each cell of a table with currencies across the top counts as a row', async () => {
  expect(await ledger.import('fx', 'date,EUR,GBP\n2024-02-07,0.9,0.8\n')).toMatchObject({ rows: 2, unchanged: 0 });
});

test("an import records its profile's options as they were then", async () => {
  const options = { map: { close: 'Geld' }, dateOrder: 'dmy' };
  const text = 'date;security;Geld\n08/02/2024;OLD;14\n';
  await ledger.api.post('profiles', { name: 'bank', options });
  const { id } = await ledger.import('prices', text, { profile: 'bank', options: { set: { source: 'bank' } } });
  await ledger.api.post('profiles', { name: 'bank', options: { ...options, dateOrder: 'mdy' } });

  const imports = await ledger.api.get<any[]>('imports');
  expect(imports.find((each) => each.id === id).options).toEqual({ ...options, set: { source: 'bank' } });
  const shown = await ledger.api.post<any>('readings/prices', { profile: 'bank' }, [{ name: 'a.csv', content: text }]);
  expect(shown.rows).toEqual([{ date: '2024-08-02', security: 'OLD', close: 14 }]);
  await expect(ledger.import('prices', text, { profile: 'broker' })).rejects.toThrow(/no profile "broker".*bank/);
  await expect(ledger.import('prices', text, { options: { map: { close: 3 } } })).rejects.toThrow(
    /options.map must be/,
  );
  expect((await ledger.verify()).ok).toBe(true);
});

test('read takes standard input and options, and says how it understood them', async () => {
  const input: any = gzipSync('Datum;Kurs\n01/02/2024;1.234\n');
  const options = ['--set', 'security=007', '--date-order', 'dmy', '--decimal', ',', '--format', 'json'];
  const { json, stderr, status } = await cli(['read', 'prices', '-', ...options], { input });
  expect([status, json]).toEqual([0, [{ date: '2024-02-01', security: '007', close: 1234 }]]);
  expect(stderr).toMatch(/semicolons[^]*close is "Kurs"[^]*decimal comma/);
});

test('a long file of clean and odd lines records each close under its own key and row', async () => {
  const own = await TestLedger.sandbox();
  await own.import('securities', SECURITIES);
  const keys = ['OLD', 'LAMP', 'PEN-FR'];
  const wanted = Array.from({ length: 9000 }, (_, i) => ({
    date: new Date(Date.UTC(2010, 0, 1 + Math.floor(i / 3))).toISOString().slice(0, 10),
    security: keys[i % 3],
    // Every hundredth has too many digits for one word.
    close: i % 100 === 0 ? 1234.56789012 + i : (i + 1) / 4,
  }));
  const lines = wanted.map(({ date, security, close }, i) => {
    if (i === 8002) return `${date},US0378331005,${close}`;
    return i === 4500 ? `${date},"${security}",${close}` : `${date},${security},${close}`;
  });
  await own.import('prices', ['date,security,close', ...lines].join('\n'));

  const head = await own.position();
  const { facts: register } = await own.application.nest.get(RecordReader).at(head);
  const facts = (await register.facts('prices', Knowledge.at(head))).sort((a, b) => a.row - b.row);
  expect(facts.map(({ day, subject, value, row }) => [formatDay(day), subject, value.close, row])).toEqual(
    wanted.map(({ date, security, close }, i) => [date, security, close, i + 2]),
  );
});
