import { catalogCalendars } from '../../src/catalog/calendars.js';
import { parseDay } from '../../src/domain/base/calendar/day.js';
import { unusualRate } from '../../src/domain/facts/usual-rates.js';
import { MemoryLedger } from '../support/memory-ledger.js';
import { describeWithSharedData, sharedData } from '../support/shared.js';
import { readCsv } from '../support/tables.js';

/** The warnings of a close of one stock, which has 1,000 shares and closes at 100 on the first of two days. */
async function warningsOf({
  close = 100,
  action = undefined,
  update = undefined,
  exchange = undefined,
  first = '2024-03-04',
  rows = [],
}) {
  const [ledger, security, date] = [new MemoryLedger(), 'A', parseDay(first)];
  ledger.append(catalogCalendars(['XBKK']).map((data) => ({ type: 'CalendarRecorded', data })));
  await ledger.import('securities', [{ security, name: 'A', currency: 'GBX', country: 'GB', exchange }]);
  await ledger.import('countries', [{ date, country: 'GB', values: { withholding_tax: 0 } }]);
  await ledger.import('calendars', [{ date: date - 1, calendar: 'weekdays', status: 'closed' }, ...rows]);
  await ledger.import('prices', [
    { date, security, close: 100 },
    { date: date + 1, security, close },
  ]);
  await ledger.import('shares', [
    { date, security, shares: 1000, float: 0.8 },
    ...(update ? [{ date: date + 1, security, ...update }] : []),
  ]);
  await ledger.import('actions', action ? [{ id: 'a', ex_date: date + 1, security, ...action }] : []);
  await ledger.import('members', [{ date, security, index: 'x', change: 'add' }]);
  ledger.launch(
    `{ id: x, name: X, currency: GBP, calendar: weekdays, base: { date: ${first}, level: 1 }, members: listed }`,
  );
  return (await ledger.close('x', date + 1)).warnings.join('\n');
}

const split = { type: 'split', new: 2, old: 1 };

test.each([
  [{ action: { type: 'dividend', amount: 3 } }, /^$/],
  [{ action: { type: 'dividend', amount: 8 }, close: 92.5 }, /^$/],
  [{ action: { type: 'dividend', amount: 8 } }, /large-dividend: A pays 8 GBX/],
  [{ action: { type: 'dividend', amount: 0.3, currency: 'GBP' } }, /large-dividend: A pays 30 GBX/],
  [{ action: split, close: 50, update: { shares: 2010 } }, /^$/],
  [{ action: split, close: 50, update: { shares: 1000 } }, /share-jump: .*back to the count before/],
  [{ action: split, close: 50, update: { shares: 4000 } }, /share-jump: .*counted twice/],
  [{ update: { float: 0.75 } }, /^$/],
  [{ update: { float: 0.008 } }, /float-jump: its float fell 99.0%/],
  [{ exchange: 'XBKK' }, /^$/],
  [{ exchange: 'XBKK', first: '2199-03-04' }, /^the calendar XBKK is known only through \S+, [^\n]*$/],
  [
    {
      exchange: 'XBKK',
      first: '2199-03-04',
      rows: [{ date: parseDay('2199-01-02'), calendar: 'XBKK', status: 'closed' }],
    },
    /^$/,
  ],
  [{ exchange: 'XBOT' }, /^the exchange XBOT has no calendar[^\n]*$/],
])('%j warns %s', async (market, warning) => {
  expect(await warningsOf(market)).toMatch(warning);
});

test.each([
  ['JPY', 1.5, false],
  ['JPY', 0.0066, true],
  ['CHF', 1.13, true],
  ['AUD', 0.65, true],
])('%s at %d for a dollar is unusual in 2024', (currency, rate, inverted) => {
  expect(unusualRate(currency, rate, parseDay('2024-03-04'))).toMatchObject({ inverted });
});

describeWithSharedData("the ECB's rates since 1999", () => {
  test('none is unusual', () => {
    const unusual = readCsv(sharedData('countries/ecb-eurofxref-hist.csv')).flatMap(({ Date, USD, ...others }) =>
      Object.entries({ ...others, EUR: 1 }).flatMap(([currency, rate]) =>
        Number(rate) > 0 && unusualRate(currency, Number(rate) / Number(USD), parseDay(Date))
          ? `${Date} ${currency}`
          : [],
      ),
    );
    expect(unusual.slice(0, 5)).toEqual([]);
  });
});
