import { basename } from 'node:path';
import { readTable } from '../../src/readers/read-table.js';
import { describeWithSharedData, sharedData } from '../support/shared.js';

const read = (kind, path, options = {}): Promise<any> =>
  readTable(kind, { name: basename(path), path: sharedData(path) }, options);
const sum = (rows, column) => rows.reduce((total, row) => total + row[column], 0);

// Counts and sums were taken from the files with Python's csv module.
describeWithSharedData('files as their publishers save them', () => {
  test.each([
    [
      'user-files/HSBA.L.csv',
      249,
      133100.4997,
      { date: '2022-05-10', security: 'HSBA.L', close: 495.700012, volume: 22181402 },
      'row 251',
    ],
    [
      'user-files/nasdaq_NVDA.csv',
      2518,
      280261.8114,
      { date: '2024-03-01', security: 'NVDA', close: 822.79, volume: 47913510 },
      'adjusted',
    ],
    [
      'user-files/quandl_WIKI_NFLX.csv',
      1098,
      270009.7872,
      { date: '2018-03-27', security: 'NFLX', close: 300.69, volume: 11890994 },
      '',
    ],
    [
      'user-files/stooq_ms_us_d.csv',
      2023,
      59564.39989,
      { date: '2005-02-25', security: 'MS', close: 37.8093, volume: 4452823.631772 },
      'adjusted',
    ],
    [
      'user-files/sec_bhavdata_full.csv',
      1092,
      549559.4,
      { date: '2019-08-30', security: '20MICRONS', close: 33.75, volume: 10045 },
      '',
    ],
    ['user-files/IWB_holdings.csv', 1029, 199405.97, { date: '2026-07-17', security: 'AAPL', close: 333.74 }, ''],
    [
      'user-files/EXSA_holdings.csv',
      613,
      158999.25,
      { date: '2022-02-24', security: 'NESN', close: 111.61 },
      '--set currency',
    ],
    ['top-three/prices.csv', 2640, 264956.01, { date: '2019-12-30', security: 'Stock_A', close: 100 }, ''],
  ])('%s as prices', async (path, count, total, first, warning) => {
    const { rows, warnings } = await read('prices', path);
    expect([rows.length, rows[0]]).toEqual([count, first]);
    expect(sum(rows, 'close')).toBeCloseTo(total, 4);
    expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
  });

  test("the NSE's equities are told from its bonds by a filter", async () => {
    const { rows } = await read('prices', 'user-files/sec_bhavdata_full.csv', { where: ['SERIES=EQ'] });
    expect([rows.length, new Set(rows.map(({ security }) => security)).size]).toEqual([880, 880]);
  });

  test('holdings as securities', async () => {
    const german = await read('securities', 'user-files/EXSA_holdings.csv', { where: ['Anlageklasse=Aktien'] });
    expect(german.rows[0]).toEqual({
      security: 'NESN',
      name: 'NESTLE SA',
      currency: 'CHF',
      country: 'CH',
      type: 'common',
      ticker: 'NESN',
    });
    expect(german.rows).toHaveLength(600);
    const american = await read('securities', 'user-files/IWB_holdings.csv', { where: ['Asset Class=Equity'] });
    expect(american.rows).toHaveLength(1024);
    const workbook = await read('securities', 'user-files/holdings-daily-us-en-spy.xlsx', { set: { country: 'US' } });
    expect(workbook.rows[1]).toEqual({
      security: 'AAPL',
      name: 'APPLE INC',
      currency: 'USD',
      country: 'US',
      sedol: '2046251',
      ticker: 'AAPL',
    });
    expect(workbook.rows).toHaveLength(503);
  });

  test.each([
    ['EXSA_holdings.csv', { date: '2022-02-24', security: 'NESN', shares: 1_821_156 }],
    ['IWB_holdings.csv', { date: '2026-07-17', security: 'AAPL', shares: 10_077_668 }],
    ['holdings-daily-us-en-spy.xlsx', { date: '2024-05-10', security: 'MSFT', shares: 87_116_767 }],
  ])('%s as shares', async (name, first) => {
    // The German fund is overdrawn in one currency, and a negative count of shares is refused.
    const where = name.startsWith('EXSA') ? ['Anlageklasse=Aktien'] : [];
    const { rows, warnings } = await read('shares', `user-files/${name}`, { where });
    expect(rows[0]).toEqual(first);
    expect(warnings).toContainEqual(expect.stringContaining('what a fund holds'));
  });

  test('holdings as attributes keep their codes', async () => {
    const { rows } = await read('attributes', 'user-files/holdings-daily-us-en-spy.xlsx');
    expect(rows[1]).toMatchObject({ security: 'AAPL', identifier: '037833100', sedol: '2046251', weight: 6.053475 });
  });

  test("the ECB's rates are restated for one dollar", async () => {
    const { rows, total } = await read('fx', 'countries/ecb-eurofxref-hist.csv');
    const first = Object.fromEntries(
      rows.filter(({ date }) => date === '1999-01-04').map((row) => [row.currency, row.per_usd]),
    );
    expect([first.EUR, first.JPY, first.GBP, first.USD, first.BGN]).toEqual([
      1 / 1.1789,
      133.73 / 1.1789,
      0.7111 / 1.1789,
      undefined,
      undefined,
    ]);
    expect(total).toBe(217555);
  });

  test.each([
    ['gdp.csv', 11129, 10583748541.525812],
    ['wb-gdp-per-capita.csv', 11135, 4252.04172014353],
    ['wb-population.csv', 14010, 2728762.0],
    ['wb-tariff-weighted-mean.csv', 3771, 1.26],
  ])("the World Bank's %s", async (name, count, namibia) => {
    const { rows } = await read('countries', `countries/${name}`, { map: { figure: 'value' } });
    expect(rows).toHaveLength(count);
    expect(rows).toContainEqual({ date: '2020-12-31', country: 'NA', figure: namibia });
  });

  test("CEPII's capitals", async () => {
    const { rows } = await read('countries', 'countries/cepii-geo.csv', {
      set: { date: '2004-01-01' },
      where: ['cap=1'],
    });
    expect(rows.find(({ country }) => country === 'AW')).toMatchObject({ lat: 12.55, lon: -70.1 });
  });
});
