import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { parquetWriteBuffer } from 'hyparquet-writer';
import iconv from 'iconv-lite';
import { read, STYLE, workbook, workbookParts, zipOf } from './files.js';

const SEED = 20240205;
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const KEYS = [
  'NA',
  '0263494',
  '1E5',
  'BRK.B',
  'NOVO B',
  'M&M',
  'a,b',
  'a;b',
  'a|b',
  'say "x"',
  'Nestlé',
  'TRUE',
  '=1+1',
];
const HEADINGS = {
  date: ['date', 'Date', ' TRADE_DATE '],
  security: ['security', 'Symbol', 'ticker'],
  close: ['close', 'CLOSE_PRICE', 'Close/Last'],
  volume: ['volume', 'Volume'],
  shares: ['shares', 'Shares Outstanding'],
  float: ['float', 'Free Float'],
  sector: ['sector', 'SECTOR'],
  book_value: ['book_value', 'Book Value'],
};

const date = fc.integer({ min: 0, max: 25_000 }).map((day) => new Date(day * 86_400_000).toISOString().slice(0, 10));
const decimal = (min, max, scale) => fc.integer({ min, max }).map((units) => units / scale);
const naming = { date, security: fc.constantFrom(...KEYS) };
/** Each table ends with a row that can be read only one way, as a real one nearly always has. */
const last = { date: '2024-02-25', security: 'Z' };
const tableOf = (kind, row, settling) =>
  fc
    .array(fc.record({ ...naming, ...row }), { maxLength: 8 })
    .map((rows) => ({ kind, rows: [...rows.map((each) => ({ ...each })), { ...last, ...settling }] }));
const tables = fc.oneof(
  tableOf(
    'prices',
    { close: decimal(1, 99_999_999, 1000), volume: fc.option(fc.nat(), { nil: undefined }) },
    { close: 1.5, volume: 1 },
  ),
  tableOf('shares', { shares: fc.nat(), float: decimal(0, 1000, 1000) }, { shares: 1, float: 0.5 }),
  tableOf(
    'attributes',
    { sector: fc.constantFrom('Energy', 'NA', 'Food, Drink'), book_value: decimal(-9_999_999, 9_999_999, 1000) },
    { sector: 'Energy', book_value: 2.5 },
  ),
);

const serial = (iso) => Date.parse(iso) / 86_400_000 + 25_569;
const DATE_STYLES = {
  iso: (y, m, d) => `${y}-${m}-${d}`,
  compact: (y, m, d) => `${y}${m}${d}`,
  british: (y, m, d) => `${d}/${m}/${y}`,
  american: (y, m, d) => `${+m}/${+d}/${y}`,
  german: (y, m, d) => `${d}.${m}.${y}`,
  worded: (y, m, d) => `${MONTHS[m - 1]} ${+d}, ${y}`,
  serial: (y, m, d) => String(serial(`${y}-${m}-${d}`)),
};

const dialects = fc.record({
  format: fc.constantFrom('text', 'text', 'text', 'xlsx', 'json', 'jsonl', 'parquet'),
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf8', 'utf16le', 'utf16be', 'windows-1252'),
  locale: fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN'),
  dateStyle: fc.constantFrom(...Object.keys(DATE_STYLES)),
  missing: fc.constantFrom('', 'N/A', '-', 'null'),
  spelling: fc.nat(5),
  turn: fc.nat(3),
  ...Object.fromEntries(
    ['bom', 'grouping', 'quoteAll', 'title', 'footer', 'sep', 'gzip', 'spaces', 'signs'].map((flag) => [
      flag,
      fc.boolean(),
    ]),
  ),
});

function write({ rows }, dialect) {
  const own = Object.keys(rows.at(-1));
  const names = own.map((_, at) => own[(at + dialect.turn) % own.length]);
  const header = names.map((name) => HEADINGS[name][dialect.spelling % HEADINGS[name].length]);
  const titled = (grid) => [
    ...(dialect.title ? [['Daily file'], []] : []),
    header,
    ...grid,
    ...(dialect.footer ? [[], ['Source: Example Data']] : []),
  ];
  if (dialect.format === 'xlsx') {
    const cell = (row, name) => (name === 'date' ? { value: serial(row.date), style: STYLE.date } : row[name]);
    return workbook({ Sheet1: titled(rows.map((row) => names.map((name) => cell(row, name)))) });
  }
  if (dialect.format === 'parquet') {
    const columnData: any = names.map((name, at) => ({
      name: header[at],
      data: rows.map((row) => row[name] ?? null),
      type: typeof rows.at(-1)[name] === 'number' ? 'DOUBLE' : 'STRING',
    }));
    return Buffer.from(parquetWriteBuffer({ columnData, rowGroupSize: 3 }));
  }
  const encoded = (lines) => iconv.encode(lines.join(dialect.lineEnd), dialect.encoding, { addBOM: dialect.bom });
  const objects = rows.map((row) =>
    JSON.stringify(Object.fromEntries(names.map((name, at) => [header[at], row[name]]))),
  );
  if (dialect.format !== 'text') return encoded(dialect.format === 'json' ? ['[', objects.join(','), ']'] : objects);

  const shown = (name, value) => {
    if (name === 'date') return DATE_STYLES[dialect.dateStyle](...value.split('-'));
    if (typeof value !== 'number') return value ?? dialect.missing;
    const style = dialect.signs && name === 'float' ? 'percent' : 'decimal';
    const text = value.toLocaleString(dialect.locale, {
      style,
      useGrouping: dialect.grouping,
      minimumFractionDigits: style === 'percent' ? 1 : 0,
      maximumFractionDigits: 3,
    });
    return (dialect.signs && name === 'close' ? '$' : '') + text.replaceAll('\u202f', '\xa0');
  };
  const quoted = (text) =>
    dialect.quoteAll || text.includes('"') || text.includes(dialect.delimiter)
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  const lines = titled(rows.map((row) => names.map((name) => shown(name, row[name])))).map((cells) =>
    cells.map(quoted).join(dialect.delimiter + (dialect.spaces ? ' ' : '')),
  );
  return encoded([...(dialect.sep ? [`sep=${dialect.delimiter}`] : []), ...lines]);
}

const saved = (table, dialect) => (dialect.gzip ? gzipSync(write(table, dialect)) : write(table, dialect));

test('a clean table, written in any dialect, reads back equal', async () => {
  const property = fc.asyncProperty(tables, dialects, async (table: any, dialect) => {
    expect((await read(table.kind, saved(table, dialect))).rows).toEqual(table.rows);
  });
  await fc.assert(property, { seed: SEED, numRuns: Number(process.env.READING_RUNS ?? 250) });
});

const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.constantFrom('set', 'set', 'insert', 'drop', 'cut'),
    fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;\n<>{}[]0-'))),
  ),
  { minLength: 1, maxLength: 4 },
);

function damage(bytes, changes) {
  const damaged = [...bytes];
  for (const [place, change, byte] of changes) {
    const at = place % Math.max(damaged.length, 1);
    if (change === 'cut') damaged.length = at;
    else damaged.splice(at, change === 'insert' ? 0 : 1, ...(change === 'drop' ? [] : [byte]));
  }
  return Buffer.from(damaged);
}

async function expectSoundRowsOrRefusal(kind, bytes) {
  const outcome = await read(kind, bytes).catch((error) => error);
  if (!outcome.rows)
    return expect(outcome).toMatchObject({ code: 'bad-input', message: expect.stringMatching(/^data\.csv/) });
  for (const row of outcome.rows) {
    expect(row).toMatchObject({
      date: expect.stringMatching(/^(19|20|21)\d\d-\d\d-\d\d$/),
      security: expect.stringMatching(/^[^\0]+$/),
    });
    if (kind === 'prices') expect(row.close > 0 && row.close < Infinity).toBe(true);
  }
}

test('a damaged file of any format gives sound rows or a refusal', async () => {
  const property = fc.asyncProperty(tables, dialects, edits, (table: any, dialect, changes) =>
    expectSoundRowsOrRefusal(table.kind, damage(saved(table, dialect), changes)),
  );
  await fc.assert(property, { seed: SEED, numRuns: Number(process.env.READING_RUNS ?? 300) });
});

test('so does a sound archive with a damaged workbook in it', async () => {
  const parts = Object.entries(
    workbookParts({
      Sheet1: [
        ['date', 'security', 'close'],
        [{ value: 45327, style: STYLE.date }, 'A', 10],
      ],
    }),
  );
  const property = fc.asyncProperty(fc.constantFrom(...parts), edits, ([name, xml], changes) =>
    expectSoundRowsOrRefusal(
      'prices',
      zipOf({ ...Object.fromEntries(parts), [name]: damage(Buffer.from(xml), changes) }),
    ),
  );
  await fc.assert(property, { seed: SEED, numRuns: Number(process.env.READING_RUNS ?? 150) });
});

test('the quick path for clean prices gives what the general reader gives', async () => {
  const number = fc.oneof(
    fc.double({ min: 1e-4, max: 1e12, noNaN: true }).map(String),
    fc.stringMatching(/^[0-9]{1,9}(\.[0-9]{0,9})?$/),
    fc.constantFrom('', '-', ' 5', '1e3'),
  );
  const row = fc.tuple(
    date,
    fc.constantFrom('A', ' A', 'NA', '-', "'=A", 'é', 'Aa', 'BB'),
    number,
    number,
    fc.constantFrom('', 'x', 'N/A'),
  );
  const property = fc.asyncProperty(fc.array(row, { minLength: 1 }), async (rows) => {
    const text = ['date,security,close,volume,source', '2024-02-05,A,1.5,1,x', ...rows].join('\n');
    // A filter turns the quick path off.
    const [quick, general] = await Promise.all(
      [{}, { where: ['security!=none'] }].map((options) => read('prices', text, options).catch(({ faults }) => faults)),
    );
    expect(quick).toEqual(general);
  });
  await fc.assert(property, { seed: SEED, numRuns: 100 });
});
