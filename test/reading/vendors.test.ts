import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { utils, write } from '@e965/xlsx';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { resolveDocument } from '../../src/catalog/entries.js';
import { exchangeRate } from '../../src/domain/facts/currency.js';
import { readTable } from '../../src/readers/read-table.js';
import { CASES, read, refusalOf, valuesOf } from './files.js';

const readCase = (kind, path, options = {}): Promise<any> =>
  readTable(kind, { name: basename(path), path: join(CASES, path) }, options);
const lines = ({ rows }) => rows.map((row) => Object.values(row).join(' '));
const rates = ({ rows }) =>
  Object.fromEntries(rows.map((row) => [row.currency, +row.per_usd.toPrecision(5)]).reverse());
const AAA = { set: { security: 'AAA' } };

describe('the cases of files', () => {
  test.each([
    ['prices', 'yfinance-volume/download.csv', {}, ['2024-03-04 ZED 100.5 12000'], ''],
    ['prices', 'crsp/positive.csv', {}, ['2024-03-04 90001 25.5', '2024-03-05 90001 25.75'], ''],
    ['prices', 'crsp/midpoint.csv', {}, ['2024-03-04 90001 25.5', '2024-03-05 90001 25.25'], 'midpoint'],
    [
      'shares',
      'crsp/positive.csv',
      {},
      ['2024-03-04 90001 12000000', '2024-03-05 90001 12000000'],
      'multiplied by 1000',
    ],
    ['prices', 'epoch-dates/aggs.json', {}, ['2024-03-04 ZED 100.5 1000', '2024-03-05 ZED 101.5 1100'], ''],
    [
      'prices',
      'terminal-exports/bdh.csv',
      {},
      ['2024-03-04 ZED UN Equity 100.5', '2024-03-04 WYE LN Equity 4082', '2024-03-05 ZED UN Equity 101.5'],
      '',
    ],
    [
      'prices',
      'terminal-exports/bdh-own-dates.csv',
      {},
      [
        '2024-05-03 ZED 100.5',
        '2024-05-03 WYE 4082',
        '2024-05-06 ZED 101.5',
        '2024-05-07 WYE 4100',
        '2024-05-07 ZED 102.5',
        '2024-05-08 WYE 4120',
      ],
      '',
    ],
    [
      'prices',
      'terminal-exports/datastream.csv',
      {},
      ['2024-03-14 900123 100.5', '2024-03-14 900456 4082', '2024-03-15 900123 101.5'],
      'pence[^]*adjusted',
    ],
    [
      'prices',
      'footnotes-and-blanks/untraded.csv',
      {},
      ['2024-03-15 ZED 36.4', '2024-03-15 EXE 12.1'],
      'Skipped 1 row with no figure',
    ],
    [
      'prices',
      'footnotes-and-blanks/zero.csv',
      { skip: ['no-price'] },
      ['2024-03-04 ZED 36.4'],
      'Skipped 1 row with no usable price',
    ],
    [
      'attributes',
      'footnotes-and-blanks/notes.csv',
      {},
      ['2024-03-29 9901 0.00005', '2024-03-29 9902 0.0003'],
      'footer from row 4',
    ],
    ['securities', 'kuwaiti-fils/securities.csv', {}, ['K1 Gulf Co KWF KW'], ''],
    [
      'securities',
      'shared-tickers/holdings.csv',
      { map: { security: 'Ticker+Exchange' } },
      ['SAN.Madrid Spanish Bank EUR ES SAN Madrid', 'SAN.Paris French Pharma EUR FR SAN Paris'],
      '',
    ],
    ['actions', 'unit-in-heading/actions.csv', {}, ['d-77 2025-03-06 LON2 dividend 10 GBX'], ''],
    [
      'actions',
      'actions-without-id/splits.csv',
      AAA,
      ['AAA-split-2024-03-06 2024-03-06 AAA split 2 1', 'AAA-split-2024-06-06 2024-06-06 AAA split 1 10'],
      '',
    ],
    [
      'actions',
      'actions-without-id/splits.json',
      {},
      ['ZED-split-2024-03-06 2024-03-06 ZED split 4 1', 'WYE-split-2024-03-06 2024-03-06 WYE split 1 10'],
      '',
    ],
    [
      'actions',
      'actions-without-id/dividends.csv',
      { ...AAA, where: ['ex_date<=2025-03-01'] },
      ['AAA-dividend-2025-02-06 2025-02-06 AAA dividend 0.25'],
      '',
    ],
  ])('%s from %s', async (kind, path, options, expected, warning) => {
    const table = await readCase(kind, path, options);
    expect(lines(table)).toEqual(expected);
    expect(table.warnings.filter((text) => !text.startsWith('Years of two')).join('\n')).toMatch(
      new RegExp(warning || '^$'),
    );
  });

  test.each([
    ['fed-h10/h10.csv', {}, 4, { EUR: 0.92851, JPY: 150.2 }],
    ['fed-h10/DEXUSEU.csv', {}, 1, { EUR: 0.92851 }],
    ['fx-cross-pairs/fx.csv', {}, 3, { CAD: 1.35, EUR: 0.91837, JPY: 150 }],
    ['fx-direction/EUR_USD.csv', {}, 1, { EUR: 0.91912 }],
    ['fx-direction/market-convention.csv', { invert: ['EUR', 'gbp'] }, 3, { EUR: 0.92166, GBP: 0.78802, JPY: 150.5 }],
  ])('rates from %s', async (path, options, count, expected) => {
    const table = await readCase('fx', path, options);
    expect([table.total, rates(table), table.warnings]).toEqual([count, expected, []]);
  });

  test('a direction that is assumed gets a warning, and so does each rate that looks inverted', async () => {
    expect((await readCase('fx', 'fx-direction/euro-base.csv')).warnings[0]).toContain('which way its rates run');
    expect((await readCase('fx', 'fx-direction/market-convention.csv')).warnings).toEqual([
      expect.stringContaining('--invert'),
      expect.stringMatching(/1.085 EUR.*inverted/),
      expect.stringMatching(/1.269 GBP.*inverted/),
    ]);
  });

  test("Parquet's times are dated in the file's zone", async () => {
    const { rows } = await readCase('prices', 'parquet-time-zone/SYD.parquet');
    expect(rows.map(({ date }) => date)).toEqual(['2024-03-04', '2024-03-05', '2024-03-06']);
  });

  test('a refusal names the option or the character', async () => {
    await expect(readCase('prices', 'footnotes-and-blanks/zero.csv')).rejects.toThrow(/row 3.*--skip no-price/);
    await expect(readCase('shares', 'yfinance-volume/download.csv')).rejects.toThrow('download.csv, row');
    await expect(readCase('actions', 'actions-without-id/splits.csv')).rejects.toThrow('--set security=');
    await expect(readCase('prices', 'unclear-messages/comment.json')).rejects.toThrow(/row 1: .*a comment/);
    const document = readFileSync(join(CASES, 'unclear-messages/nbsp.yaml'), 'utf8');
    expect(() => resolveDocument(document, 'nbsp.yaml')).toThrow(/line 3: it has a no-break space/);
    const inBraces = document.replace('\u00a0', ' ').replace('level: ', 'level:\u00a0');
    expect(() => resolveDocument(inBraces, 'a.yaml')).toThrow(/line 5: it has a no-break space/);
  });

  test('1,000 fils are a dinar', () => {
    expect(exchangeRate(new Map([['KWD', 0.25]]), 'KWF', 'USD')).toBe(0.004);
  });
});

describe('what changes the meaning of a figure', () => {
  test.each([
    ['shares', "Shares ('000)", '1.5', {}, 1500],
    ['shares', 'Shares Outstanding (millions)', '40.82', {}, 40_820_000],
    ['shares', 'shares_bn', '2', {}, 2e9],
    ['shares', 'Anzahl in Mio', '2', { map: { shares: 'Anzahl in Mio' } }, 2e6],
    ['shares', 'Shares', '2', { set: { multiplier: '1000' } }, 2000],
    ['prices', 'Price per 100', '250', {}, 2.5],
    ['prices', 'Close (US cents)', '250', {}, 2.5],
    ['attributes', 'Sales (USD m)', '3', { map: { revenue_usd: 'Sales (USD m)' } }, 3e6],
  ])('%s under %s', async (kind, heading, cell, options, figure) => {
    expect(await valuesOf(kind, `date,security,${heading}\n2024-03-04,A,${cell}`, options)).toEqual([
      ['2024-03-04', 'A', figure],
    ]);
  });

  test.each([
    ['prices', 'close,multiplier\n2024-03-04,A,5,1\n2024-03-04,B,5,100', {}, /row 3.*--map multiplier=/],
    ['prices', 'Close (EUR),Currency\n2024-03-04,A,5,JPY', {}, /heading says EUR.*JPY/],
    ['prices', 'Close (cents)\n2024-03-04,A,5', {}, /--set currency/],
    ['attributes', 'Sales (EUR)\n2024-03-04,A,5', { map: { revenue_usd: 'Sales (EUR)' } }, /must be in USD/],
    ['prices', 'close\n2024-03-04,A,5', { zone: 'Mars' }, /not a time zone/],
  ])('%s with %j is refused', async (kind, rest, options, message) => {
    expect((await refusalOf(kind, `date,security,${rest}`, options)).message).toMatch(message);
  });

  test.each([
    ['date,security,close,adjusted\n2024-03-04,A,5,true', {}, 'marks its closes as adjusted'],
    ['{"ticker":"A","adjusted":true,"results":[{"c":5,"t":1709528400000}]}', {}, 'marks its closes as adjusted'],
    ['date,security,PxAdj\n2024-03-04,A,5', { map: { close: 'PxAdj' } }, 'only adjusted closes'],
    ['Split-adjusted prices\ndate,security,close\n2024-03-04,A,5', {}, 'title in row 1'],
    ['All figures in thousands\ndate,security,close\n2024-03-04,A,5', {}, 'not applied'],
    ['date,security,close,currency,Settlement Ccy\n2024-03-04,A,5,JPY,EUR', {}, 'Settlement Ccy'],
    ['date,security,close\n1709478000,A,5', {}, '--zone'],
    ['date,security,close,Volume (USD)\n2024-03-04,A,5,500', {}, 'not read as the volume'],
  ])('%j gets a warning', async (text, options, warning) => {
    expect((await read('prices', text, options)).warnings).toEqual([expect.stringContaining(warning)]);
  });

  test.each([
    ['date,security,close,closeunadj\n2024-03-04,A,2.5,5', {}],
    ['date,security,close\n1709478000,A,5', { zone: 'Asia/Tokyo' }],
    ['date,security,close\n1709528400000000000,A,5', {}],
    ['date,security,close\n202403041600,A,5', {}],
    ['date,security,close\n2024-03-04T20:30:00-05:00,A,5', {}],
    ['date,security,close,timezone\n2024-03-03T13:00:00Z,A,5,Australia/Sydney', {}],
    ['date,security,close,multiplier\n2024-03-04,A,500,0.01', { map: { multiplier: 'multiplier' } }],
    ['date,security,close\n2024-03-04,A,5\n(1) Unaudited,,\n2,Prices are as traded,', {}],
    ['A,,,B LN Equity,\nDate,PX_LAST,,Date,PX_LAST\n2024-03-04,5,,2024-03-05,#N/A N/A', {}],
    ['Ticker,A,A\nPrice,Open,Close\nDate,,\n2024-03-04,4,5', {}],
  ])('%j is a close of 5 on 4 March', async (text, options) => {
    expect(await valuesOf('prices', text, options)).toEqual([['2024-03-04', 'A', 5]]);
  });

  test('a Parquet decimal keeps its digits', async () => {
    const unscaled = [10912665n * 10n ** 15n, 123456789012345678n];
    const content = parquetWriteBuffer({
      columnData: [
        { name: 'date', data: ['2024-03-04', '2024-03-05'] },
        { name: 'close', data: unscaled },
      ],
      schema: [
        { name: 'root', num_children: 2 },
        { name: 'date', type: 'BYTE_ARRAY', repetition_type: 'REQUIRED' },
        {
          name: 'close',
          type: 'FIXED_LEN_BYTE_ARRAY',
          type_length: 16,
          converted_type: 'DECIMAL',
          precision: 38,
          scale: 18,
          repetition_type: 'REQUIRED',
        },
      ],
    });
    expect((await read('prices', content, AAA)).rows.map(({ close }) => close)).toEqual([
      10912.665,
      Number('0.123456789012345678'),
    ]);
  });
});

test.each([
  ['date,FXUSDCAD,FXEURCAD\n2024-03-04,1.25,1.5625', {}, { CAD: 1.25, EUR: 0.8 }],
  ['data;1USD;100JPY\n20240304;4,0;2,5', { quote: 'PLN' }, { PLN: 4, JPY: 160 }],
  ['Date,Currency,Amount,Rate\n2024-03-04,USD,1,24\n2024-03-04,JPY,100,15', { quote: 'CZK' }, { CZK: 24, JPY: 160 }],
  [
    'Title,A$1=USD,Trade-weighted Index,A$1=JPY\nSeries ID,FXRUSD,FXRTWI,FXRJY\n04-Mar-2024,0.625,61,100',
    {},
    { AUD: 1.6, JPY: 160 },
  ],
  ['DATE,XUDLUSS,XUDLJYS\n04 Mar 2024,1.25,200', {}, { GBP: 0.8, JPY: 160 }],
  [',EURUSD Curncy,JPY Curncy\nDates,PX_LAST,PX_LAST\n2024-03-04,1.25,160', {}, { EUR: 0.8, JPY: 160 }],
  ['date,EUR/JPY,EUR/USD,USD/JPY\n2024-03-04,199,1.25,160', {}, { EUR: 0.8, JPY: 160 }],
  ['date,currency,rate\n2024-03-04,EUR,1.25', { quote: 'USD' }, { EUR: 0.8 }],
])('rates from %j', async (text, options, expected) => {
  const table = await read('fx', text, options);
  expect([table.total, rates(table)]).toEqual([Object.keys(expected).length, expected]);
});

describe("vendors' actions", () => {
  const terms = async (text, name = 'ZED.csv') =>
    (await read('actions', text, {}, name)).rows.map(({ id, ex_date, security, ...rest }) => {
      expect([id, ex_date, security]).toEqual([`ZED-${rest.type}-2024-03-06`, '2024-03-06', 'ZED']);
      return Object.values(rest).join(' ');
    });

  test.each([
    ['Date,Close,Dividends,Stock Splits\n2024-03-05,9,0.0,0.0\n2024-03-06,9,0.25,4.0', ['split 4 1', 'dividend 0.25']],
    ['Date,Close,Ex-Dividend,Split Ratio\n2024-03-05,9,0.0,1.0\n2024-03-06,9,0.0,0.1', ['split 0.1 1']],
    ['Ex/EFF Date,Type,Cash Amount,Record Date\n2024-03-06,Cash,$0.25,2024-03-07', ['dividend 0.25']],
    ['ticker,ex_dividend_date,dividend_type,cash_amount\nZED,2024-03-06,SC,2', ['special_dividend 2']],
    [
      'Symbol,Ex Date,Event,Ratio,Amount,Status\nZED,2024-03-06,Reverse Split,1-for-8,0,Estimated',
      ['split 1 8 announced'],
    ],
    ['Symbol,Ex Date,Event,Ratio\nZED,2024-03-06,Bonus,5%', ['stock_dividend 5 100']],
    ['Symbol,Date,Type,From,To\nZED,2024-03-06,SPLF,2,3', ['split 3 2']],
    [
      'SYMBOL,PURPOSE,EX-DATE\nZED,Bonus 1:2/Dividend - Rs 2.50 Per Share,06-Mar-2024\nZED,Annual General Meeting,07-Mar-2024',
      ['stock_dividend 1 2', 'dividend 2.5'],
    ],
    [
      'SYMBOL,PURPOSE,EX-DATE\nZED,Face Value Split (Sub-Division) - From Rs 10/- Per Share To Rs 2/- Per Share,06-Mar-2024',
      ['split 10 2'],
    ],
  ])('%j', async (text, expected) => {
    expect(await terms(text)).toEqual(expected);
  });

  test.each([
    ['Type,Ratio\nZED,2024-03-06,Reverse split,10:1', /new shares first/],
    ['Type,Ratio\nZED,2024-03-06,Stock dividend,1.05', /already held/],
    ['Type,From,To\nZED,2024-03-06,Stock dividend,20,21', /already held/],
    ['Type,Amount\nZED,2024-03-06,Interim,2\nZED,2024-03-06,Final,2', /"Interim" and "Final" are of one type/],
    ['Type,Ratio\nZED,2024-03-06,Split,two', /not a ratio/],
    ['Purpose\nZED,2024-03-06,Rights 1:5 @ Premium Rs 90', /--where/],
    ['Dividend (%)\nZED,2024-03-06,50', /in percent/],
    ['Amount\nZED,2024-03-06,5', /no column for type/],
  ])('%j is refused', async (rest, message) => {
    expect((await refusalOf('actions', `Symbol,Date,${rest}`)).message).toMatch(message);
  });
});

test.each(['biff8', 'xlml'] as const)('an old workbook in the format %s', async (bookType) => {
  const sheet = utils.aoa_to_sheet([
    ['date', 'security', 'shares', 'float'],
    [{ t: 'n', v: 45355, z: 'dd/mm/yy' }, { t: 'n', v: 263494, z: '0000000' }, 1000, { t: 'n', v: 0.85, z: '0%' }],
  ]);
  const content = write(utils.book_new(sheet, 'Daten'), { type: 'buffer', bookType });
  expect(await valuesOf('shares', content)).toEqual([['2024-03-04', '0263494', 1000, 0.85]]);
});

describe('what a heading says of its figures', () => {
  test.each([
    ['prices', 'date,security,close,Local Currency\n2024-03-01,ZED,150,GBp', {}, /not that of "Local Currency"/],
    ['prices', 'date,security,close,Price Divisor\n2024-03-01,ZED,150,100', {}, /"Price Divisor" was not applied/],
    [
      'prices',
      'date,security,close,timezone\n2024-02-29 15:00:00,ZED,150,UTC',
      { zone: 'Asia/Tokyo' },
      /names a time zone/,
    ],
    ['series', 'date,series,Value (bp)\n2024-03-01,rate,53', { map: { value: 'Value (bp)' } }, /were not understood/],
  ])('is warned of, if it is not used: %s %j', async (kind, text, options, warning) => {
    expect((await read(kind, text, options)).warnings).toContainEqual(expect.stringMatching(warning));
  });

  test.each([
    ['shares', 'date,security,Shares (100s)\n2024-03-01,ZED,150', {}, { shares: 15_000 }],
    [
      'fx',
      'date,currency,Rate (USD per unit)\n2024-03-01,CHF,1.25',
      { map: { per_usd: 'Rate (USD per unit)' } },
      { per_usd: 0.8 },
    ],
    [
      'actions',
      'security,ex_date,type,Ratio (old:new)\nZED,2024-03-01,split,1:4',
      { map: { ratio: 'Ratio (old:new)' } },
      { new: 4, old: 1 },
    ],
  ])('is used: %s %j', async (kind, text, options, row) => {
    expect((await read(kind, text, options)).rows).toMatchObject([row]);
  });
});
