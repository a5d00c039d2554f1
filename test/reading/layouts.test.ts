import { read, refusalOf, valuesOf } from './files.js';

const TWO = [
  ['2024-02-05', 'A', 10],
  ['2024-02-05', 'B', 20],
];
const CLEAN = 'date,security,close\n2024-02-05,A,10\n2024-02-05,B,20\n';

test.each([
  ['usual names', ' Trade Date , SYMBOL,CLOSE_PRICE\n2024-02-05, A ,10\n2024-02-05,B,20'],
  ['a sep= line', 'sep=~\ndate~security~close\n2024-02-05~A~10\n2024-02-05~B~20'],
  ['titles and footers', `Prices, daily\nDate,2024-02-06\n\n${CLEAN},,\nTotal,,30\nSource: Example Data, 2024\n`],
  [
    'comments and a repeated header',
    '# made by "a script\ndate,security,close\n2024-02-05,A,10\n# more\ndate,security,close\n2024-02-05,B,20\n',
  ],
  ['a date in the title', 'Inception Date,"May 15, 2000"\nHoldings as of,"Feb 5, 2024"\nTicker,Price\nA,10\nB,20'],
  ['a column for each security', 'Date,A,B,C\n2024-02-05,10,20,\n'],
  ["a data frame's index", ',A,B\n2024-02-05,10,20\n'],
  ['a column for each date', 'Ticker,Name,2024-02-05,2024-02-06\nA,Alpha,10,\nB,Beta,20,N/A\n'],
  ["yfinance's three header rows", 'Price,Close,Close,High,High\nTicker,A,B,A,B\nDate,,,,\n2024-02-05,10,20,11,21\n'],
  ['an adjusted close too', 'date,ticker,Adj Close,Close\n2024-02-05,A,9,10\n2024-02-05,B,19,20'],
  ['a delimiter after each row', 'date,security,close\n2024-02-05,A,10,\n2024-02-05,B,20,\n\x1a'],
])('prices with %s', async (_, text) => {
  expect(await valuesOf('prices', text)).toEqual(TWO);
});

test('a ticker that is spelled like a column is still a ticker', async () => {
  expect((await valuesOf('prices', 'Date,A,LOW,LAST,VOL,B\n2024-02-05,1,2,3,4,5\n')).map((row) => row[1])).toEqual([
    'A',
    'LOW',
    'LAST',
    'VOL',
    'B',
  ]);
});

test("one security's file is named for it, unless the name or the rows say otherwise", async () => {
  const text = 'Date,Open,Close\n2024-02-05,9,10\n';
  expect(await valuesOf('prices', text, {}, 'downloads/BRK.B (1).csv.gz')).toEqual([['2024-02-05', 'BRK.B', 10]]);
  expect((await refusalOf('prices', text, {}, 'prices.csv')).message).toContain('--set security=');
  expect((await refusalOf('prices', 'date,papier,close\n2024-02-05,A,10\n', {}, 'monday.csv')).message).toContain(
    '--map security=',
  );
  expect((await refusalOf('prices', 'Date,Open,High,Low\n2024-02-05,1,2,1\n', {}, 'A.csv')).message).toContain(
    'no column for close',
  );
});

test('only adjusted closes get a warning', async () => {
  expect((await read('prices', CLEAN.replace('close', 'Adj. Close'))).warnings).toEqual([
    expect.stringContaining('only adjusted closes'),
  ]);
});

test.each([
  ['an unquoted decimal comma', `${CLEAN}2024-02-05,C,10,5\n`, /row 4: the row has 4 cells/],
  [
    'a comma that shifts cells into an empty one',
    'date,security,close,volume\n2024-02-05,A,1,\n2024-02-05,B,1,234,\n',
    /row 3: the row has 5 cells/,
  ],
  ['a last row cut after its date', `${CLEAN}2024-02-0`, /row 4/],
  [
    'a last row cut inside its close',
    'date,security,close,volume\n2024-02-05,A,10,5\n2024-02-05,B,2',
    /row 3: .*cut short/,
  ],
  ['a remark among the rows', `${CLEAN}Closed for the day\n2024-02-06,A,10\n`, /row 4/],
  ['an unclosed quote', `${CLEAN}2024-02-05,"C,10\n2024-02-05,"D",10\n`, /row 4: a quotation mark/],
  [
    'a fault below a cell of two lines',
    'date,security,close,note\n2024-02-05,A,10,"a\nb"\n2024-02-05,B,x,\n',
    /row 4, column close/,
  ],
  ['two closes', 'date,security,close,Close\n2024-02-05,A,10,11\n', /#3 and #4/],
  ['a column with no heading', 'date,A,,C\n2024-02-05,1,2,3\n', /#3 has values and no heading/],
  ['rows above the header', `2024-02-02,A,9\n${CLEAN}`, /row 1: .*before the header/],
  ['no header', '2024-02-05,A,10\n', /no column for date/],
  ['nothing', '\n \n', /is empty/],
])('%s is refused', async (_, text, message) => {
  expect((await refusalOf('prices', text)).message).toMatch(message);
});

test('a refusal lists the first 20 faults, and counts the rest', async () => {
  const { faults, message } = await refusalOf('prices', `date,security,Last\n${'2024-02-05,A,ten\n'.repeat(25)}`);
  expect(faults).toHaveLength(20);
  expect(faults[19]).toEqual({
    file: 'data.csv',
    row: 21,
    column: 'Last',
    value: 'ten',
    cause: '"ten" is not a number. To skip such rows, give --skip no-price',
  });
  expect(message).toContain('and 5 more');
});

describe('options', () => {
  const text =
    'Tag,Papier,Art,Geld,Close\n2024-02-05,A,EQ,10,1\n2024-02-05,B,be,20,2\n2024-02-05,C,N1,x,3\n2024-02-06,A,EQ,11,4\n';
  const map = { date: 'tag', security: '#2', close: 'Geld' };

  test('map, set and filter', async () => {
    const options = { map, set: { source: 'bid' }, where: ['Art=EQ|BE', 'date<=2024-02-05'] };
    expect(await valuesOf('prices', text, options)).toEqual(TWO.map((row) => [...row, 'bid']));
  });

  test.each([
    [{ map: { ...map, close: 'Brief' } }, /--map names "Brief".*Tag, Papier/],
    [{ map, set: { closing: '1' } }, /--set names "closing"/],
    [{ map, set: { announced: 'soon' } }, /"soon" is not a date/],
    [{ map, where: ['Sorte=EQ'] }, /names no column/],
    [{ map, where: ['Geld>=5'] }, /only a column of dates/],
    [{ map, encoding: 'klingon' }, /--encoding "klingon" is unknown/],
  ])('%j is refused', async (options, message) => {
    expect((await refusalOf('prices', text, options)).message).toMatch(message);
  });
});

test('years across the top are dated at their ends, and named by the file or by --map', async () => {
  const text =
    'Country Name,Country Code,Indicator Name,2022,2023\nNamibia,NAM,Head count,5,\nWorld,WLD,Head count,80,81\n';
  expect((await read('countries', text)).rows).toEqual([{ date: '2022-12-31', country: 'NA', head_count: 5 }]);
  expect((await read('countries', text, { map: { people: 'value' } })).rows).toEqual([
    { date: '2022-12-31', country: 'NA', people: 5 },
  ]);
});

describe('rates', () => {
  test.each([
    ['date,currency,per_usd\n2024-02-05,eur,0.8\n2024-02-05,JPY,160', {}],
    ['date,EUR,JPY\n2024-02-05,0.8,160', {}],
    ['date,JPY,USD\n2024-02-05,200,1.25', { base: 'eur' }],
    ['date,EUR,USD,JPY\n2024-02-05,1,1.25,200', {}],
    ['date,EURUSD=X,USD/JPY\n2024-02-05,1.25,160', {}],
    ['date,base,currency,rate\n2024-02-05,EUR,JPY,200\n2024-02-05,EUR,USD,1.25', {}],
  ])('%j gives units for one dollar', async (text, options) => {
    expect(await valuesOf('fx', text, options)).toEqual([
      ['2024-02-05', 'EUR', 0.8],
      ['2024-02-05', 'JPY', 160],
    ]);
  });

  test.each([
    ['date,USD,JPY\n2024-02-05,1.25,200', {}, /--base/],
    ['date,currency,rate\n2024-02-05,JPY,200', {}, /--base/],
    ['date,currency,per_usd\n2024-02-05,USD,1.25', {}, /USD against itself/],
    ['date,currency,per_usd\n2024-02-05,GBp,80', {}, /hundredth of GBP/],
    ['date,USD,JPY\n2024-02-05,N/A,200', { base: 'EUR' }, /no USD rate on 2024-02-05/],
  ])('%j is refused', async (text, options, message) => {
    expect((await refusalOf('fx', text, options)).message).toMatch(message);
  });
});
