import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import iconv from 'iconv-lite';
import { readText } from '../../src/readers/read-text.js';
import { fileOf, read, refusalOf, STYLE, valuesOf, workbook, workbookParts, zipOf } from './files.js';

const HEADER = ['date', 'security', 'close'];
const ROWS = [
  ['2024-02-05', '007', 10.5],
  ['2024-02-06', 'B', 20],
];
const OBJECTS = ROWS.map(([date, security, close]) => ({ date, security, close }));
const CSV = [HEADER, ...ROWS].join('\n');
const named = (name) => `security,name,currency,country\nA,${name},USD,US\n`;

describe('encodings', () => {
  test.each([
    ['windows-1252', 'L’Oréal Société – Münchener Rück €'],
    ['shift_jis', 'トヨタ自動車株式会社とソニーグループと三菱商事と日本電信電話'],
  ])('%s is recognised, with a warning', async (encoding, name) => {
    const { rows, warnings } = await read('securities', iconv.encode(named(name), encoding));
    expect(rows[0].name).toBe(name);
    expect(warnings).toEqual([expect.stringContaining(encoding)]);
  });

  test.each([
    ['windows-1250', 'Łódź Spółka'],
    ['windows-1251', 'Газпром'],
    ['macintosh', 'Oréal'],
  ])('a few words of %s need --encoding', async (encoding, name) => {
    const bytes = iconv.encode(named(name), encoding);
    expect((await refusalOf('securities', bytes)).message).toContain('--encoding');
    expect((await read('securities', bytes, { encoding })).rows[0].name).toBe(name);
  });

  test('a row in another encoding than the rest is a fault', async () => {
    const bytes = Buffer.concat([Buffer.from(named('Nestlé Société')), Buffer.from('B,Oréal,USD,US\n', 'latin1')]);
    expect((await refusalOf('securities', bytes)).faults).toMatchObject([{ row: 3, column: 'name' }]);
  });

  test.each(
    ['utf8', 'utf16le', 'utf16be'].flatMap((name) => [
      [name, true],
      [name, false],
    ]),
  )('a document in %s, marked: %s', async (encoding: any, addBOM: any) => {
    expect(await readText(fileOf(iconv.encode('id: toy\r\nname: Été\rx: 1\n', encoding, { addBOM })))).toBe(
      'id: toy\nname: Été\nx: 1\n',
    );
  });

  test('characters, line ends and quoted cells may straddle the pieces in which a file is read', async () => {
    const rows = Array.from({ length: 9000 }, (_, i) => `S${i},"${'€'.repeat(20 + (i % 7))}\r\n""x""",USD,US\r\n`);
    const read = await valuesOf('securities', `security,name,currency,country\r\n${rows.join('')}`);
    expect(read.map(([, name]) => name)).toEqual(rows.map((_, i) => `${'€'.repeat(20 + (i % 7))}\n"x"`));
  });
});

test.each([
  ['a list of objects', JSON.stringify(OBJECTS, null, 2)],
  ['a list of lists', JSON.stringify([HEADER, ...ROWS])],
  ['JSON Lines', `${OBJECTS.map((row) => JSON.stringify(row)).join('\r\n\r\n')}\n`],
  ['a wrapped list', JSON.stringify({ status: 'ok', result: { data: OBJECTS }, count: 2 })],
  ['columns and data', JSON.stringify({ columns: HEADER, index: [0, 1], data: ROWS })],
  [
    'a list for each column',
    JSON.stringify(Object.fromEntries(HEADER.map((name, at) => [name, ROWS.map((row) => row[at])]))),
  ],
  ['a zip of one file', zipOf({ 'prices.csv': CSV })],
  ['a gzipped workbook', gzipSync(workbook({ Sheet1: [HEADER, ...ROWS] }))],
])('%s is a table', async (_, content) => {
  expect(await valuesOf('prices', content)).toEqual(ROWS);
});

test('a key that only the last record has is read', async () => {
  const records = [...Array(300).fill(OBJECTS[0]), { ...OBJECTS[1], volume: 5 }];
  expect((await read('prices', JSON.stringify(records))).rows.at(-1).volume).toBe(5);
});

describe('workbooks', () => {
  test.each([
    [false, 45327],
    [true, 43865],
  ])("a cell's format says what its number is (from 1904: %s)", async (from1904, serial) => {
    const cells = [
      { value: serial, style: STYLE.date },
      { value: 263494, style: STYLE.padded },
      { value: 0.85, style: STYLE.percent },
    ];
    const bytes = workbook({ Sheet1: [['date', 'security', 'Float (%)'], cells] }, { from1904 });
    expect(await valuesOf('shares', bytes)).toEqual([['2024-02-05', '0263494', 0.85]]);
  });

  test('a formula gives its saved result, and is a fault without one', async () => {
    const withClose = (xml) =>
      workbook({
        Sheet1: [
          HEADER,
          ['2024-02-05', { xml: 't="inlineStr"><is><r><t>A</t></r><r><t>&amp;B</t></r></is>' }, { xml }],
        ],
      });
    expect(await valuesOf('prices', withClose('><f>5*2</f><v>10</v>'))).toEqual([['2024-02-05', 'A&B', 10]]);
    expect((await refusalOf('prices', withClose('><f>5*2</f>'))).message).toContain('formula');
    expect((await refusalOf('prices', withClose('t="e"><v>#DIV/0!</v>'))).faults).toMatchObject([
      { row: 2, value: '#DIV/0!' },
    ]);
  });

  test('the one sheet that fits is read, and two that fit need --sheet', async () => {
    const sheets = { Cover: [['About this file']], Monday: [HEADER, ROWS[0]] };
    expect(await valuesOf('prices', workbook(sheets))).toEqual([ROWS[0]]);
    const both = workbook({ ...sheets, Tuesday: [HEADER, ROWS[1]] });
    expect((await refusalOf('prices', both)).message).toMatch(/Monday, Tuesday.*--sheet/);
    for (const sheet of ['tuesday', '3']) expect(await valuesOf('prices', both, { sheet })).toEqual([ROWS[1]]);
  });
});

test('Parquet has typed dates, long integers and 32-bit floats, in row groups', async () => {
  const columnData: any = [
    { name: 'date', data: [new Date('2024-02-05'), new Date('2024-02-06')], type: 'TIMESTAMP' },
    { name: 'security', data: ['007', 'B'], type: 'STRING' },
    { name: 'close', data: [89.45, 20], type: 'FLOAT' },
    { name: 'volume', data: [5_000_000_000n, null], type: 'INT64' },
  ];
  expect(await valuesOf('prices', parquetWriteBuffer({ columnData, rowGroupSize: 1 }))).toEqual([
    ['2024-02-05', '007', 89.45, 5e9],
    ROWS[1],
  ]);
});

test.each([
  ['a gzip bomb', () => gzipSync(Buffer.alloc(40 << 20), { level: 3 }), /unpacks to more than the limit/],
  [
    'a zip bomb',
    () => zipOf({ ...workbookParts({ A: [HEADER] }), 'xl/0.xml': new Uint8Array(33 << 20) }),
    /unpacks to more than the limit/,
  ],
  ['packing within packing', () => gzipSync(gzipSync(gzipSync(CSV))), /packed more than/],
  ['a gzip that is cut short', () => gzipSync(CSV).subarray(0, -6), /damaged or cut short/],
  ['too many columns', () => `${CSV}\n${','.repeat(50_000)}\n`, /row 4: .*50000 columns/],
  ['a long cell', () => `${CSV}\n2024-02-05,${'A'.repeat(40_000)},1\n`, /row 4: .*32767 characters/],
  ['an endless row', () => `${CSV}\n${'A'.repeat(5 << 20)}`, /row 4: the row is longer/],
  ['deep JSON', () => '['.repeat(100_000), /nested deeper/],
  ['deep XML', () => zipOf({ ...workbookParts({ A: [HEADER] }), 'xl/0.xml': '<a>'.repeat(100) }), /nested deeper/],
  ['JSON that is cut short', () => JSON.stringify(OBJECTS).slice(0, -1), /damaged or cut short/],
  ['a key given twice', () => '{"date":"2024-02-05","security":"A","close":1,"close":2}', /"close" appears twice/],
  ['two lists of rows', () => JSON.stringify({ a: OBJECTS, b: OBJECTS }), /more than one list/],
  ['an error page', () => '<!DOCTYPE html><html>Too many requests</html>', /web page/],
  ['an old workbook', () => Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old Excel file/],
])('%s is refused', async (_, make, message) => {
  expect((await refusalOf('prices', make())).message).toMatch(message);
});
