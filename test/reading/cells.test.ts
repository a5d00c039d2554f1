import { isIsin, isSedol } from '../../src/domain/facts/identifiers.js';
import { read, refusalOf, valuesOf } from './files.js';

const column = async (kind, name, text, options = {}) => (await read(kind, text, options)).rows.map((row) => row[name]);
const closes = (...cells) => `date;security;close\n${cells.map((cell, i) => `2024-02-05;S${i};${cell}\n`).join('')}`;
const dates = (...cells) => `date;security;close\n${cells.map((cell) => `${cell};A;10\n`).join('')}`;
const named = (...cells) => `date;security;x\n${cells.map((cell, i) => `2024-02-05;S${i};${cell}\n`).join('')}`;

describe('numbers', () => {
  test.each([
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1 234,5', 1234.5],
    ['1\u202f234,5', 1234.5],
    ["1'234.50", 1234.5],
    ['1,23,456.5', 123456.5],
    ['1.234.567', 1234567],
    ['11 171,935', 11171.935],
    ['0,125', 0.125],
    ['$822.79', 822.79],
    ['12,50 €', 12.5],
    ['CHF 12.5', 12.5],
    ['1.5E+3', 1500],
    ['.5', 0.5],
    ['+7', 7],
    ['0.30000000000000004', 0.1 + 0.2],
  ])('%s is %d', async (cell, value) => {
    expect(await column('prices', 'close', closes(cell))).toEqual([value]);
  });

  test.each(['0', '-1', '(5)', '1e999', 'NaN', 'Infinity', '0x10', '12,34,5', '1.2.3', '5%', '495p', '12 5', '#REF!'])(
    'a close of %s is refused',
    async (cell) => {
      expect((await refusalOf('prices', closes(cell))).faults).toMatchObject([
        { row: 2, column: 'close', value: cell },
      ]);
    },
  );

  test('the last row of a column can say what the first means', async () => {
    const between = Array(30_000).fill('7');
    expect((await column('prices', 'close', closes('7', '1.234', ...between, '2,5'))).slice(0, 3)).toEqual([
      7, 1234, 7,
    ]);
    expect(await column('prices', 'close', closes('7', '1.234', '2.5'))).toEqual([7, 1.234, 2.5]);
  });

  test('a number that nothing explains is refused with the option that does', async () => {
    expect((await refusalOf('prices', closes('1.234'))).message).toMatch(/row 2, column close: "1.234".*--decimal/);
    expect((await refusalOf('prices', 'date,security,close\n2024-02-05,A,"1,234"')).message).toContain('--decimal');
    expect(await column('prices', 'close', closes('1.234'), { decimal: ',' })).toEqual([1234]);
    expect(await column('prices', 'close', 'date,security,close\n2024-02-05,A,1.234')).toEqual([1.234]);
  });

  test('a file with both decimal marks is refused', async () => {
    expect((await refusalOf('prices', closes('1.5', '2,5'))).message).toMatch(/row 3.*"2,5" does not fit.*"1.5"/);
  });

  test('a missing close skips its row, and says so', async () => {
    const { rows, warnings } = await read('prices', closes('N/A', '-', 'null', '', '3'));
    expect(rows).toEqual([{ date: '2024-02-05', security: 'S4', close: 3 }]);
    expect(warnings).toEqual(['Skipped 4 rows with no figure (rows 2, 3, 4, 5).']);
  });

  test('percentages become fractions, once', async () => {
    const floats = (heading, cell) => `date,security,${heading}\n2024-02-05,A,${cell}`;
    for (const text of [floats('float', '26.375%'), floats('Free Float (%)', '26.375'), floats('Float %', '26.375%')]) {
      expect(await column('shares', 'float', text)).toEqual([0.26375]);
    }
    expect((await refusalOf('shares', floats('float', '85'))).message).toContain('not between 0 and 1');
    expect((await refusalOf('countries', 'date,country,withholding_tax\n2024-02-05,US,30')).message).toContain(
      'not between 0 and 1',
    );
  });

  test('a dividend written in pounds is in pounds, whatever the security is quoted in', async () => {
    const header = 'id,ex_date,security,type,amount,currency\n';
    expect(await column('actions', 'currency', `${header}D,2024-02-05,A,dividend,£0.10,`)).toEqual(['GBP']);
    expect((await refusalOf('actions', `${header}D,2024-02-05,A,dividend,£0.10,GBp`)).message).toContain(
      'written in GBP',
    );
  });
});

describe('dates', () => {
  test.each([
    '2024-02-05',
    '2024/2/5',
    '20240205',
    '5 February 2024',
    '05-FEB-24',
    'Feb 5, 2024',
    'Monday, February 5th, 2024',
    '05.Feb.2024',
    '5 févr. 2024',
    '05Feb2024',
    '45327',
    '45327.75',
    '05.02.2024',
    '2024年2月5日',
    '2024-02-05 00:00:00',
    '2024-02-05T23:30:00-05:00',
    '1707091200000',
  ])('%s is 5 February 2024', async (cell) => {
    expect(await column('prices', 'date', dates(cell))).toEqual(['2024-02-05']);
  });

  test.each([
    '2023-02-29',
    '2024-13-01',
    '0024-02-05',
    '31/31/2024',
    '2024',
    '2024-02',
    '12',
    '9999999999',
    'yesterday',
  ])('%s is refused', async (cell) => {
    expect((await refusalOf('prices', dates('2024-02-02', cell))).faults).toMatchObject([
      { row: 3, column: 'date', value: cell },
    ]);
  });

  test('the whole column decides between day and month first', async () => {
    expect(await column('prices', 'date', dates('01/02/2024', '13/02/2024'))).toEqual(['2024-02-01', '2024-02-13']);
    expect(await column('prices', 'date', dates('01/02/2024', '02/13/2024'))).toEqual(['2024-01-02', '2024-02-13']);
    expect((await refusalOf('prices', dates('13/02/2024', '02/13/2024'))).faults).toMatchObject([{ row: 3 }]);
  });

  test('a column that does not decide needs --date-order', async () => {
    expect((await refusalOf('prices', dates('01/02/2024'))).message).toContain(
      '2024-02-01 with --date-order dmy, or 2024-01-02 with --date-order mdy',
    );
    expect(await column('prices', 'date', dates('01/02/2024'), { dateOrder: 'mdy' })).toEqual(['2024-01-02']);
    expect(await column('prices', 'date', dates('24/02/05'), { dateOrder: 'ymd' })).toEqual(['2024-02-05']);
  });

  test.each([
    ['13/02/24', 'two digits'],
    ['2024-02-04T15:00:00Z', 'UTC'],
  ])('%s gets a warning', async (cell, word) => {
    expect((await read('prices', dates(cell))).warnings).toEqual([expect.stringContaining(word)]);
  });
});

describe('codes', () => {
  const securities = (...rows) => `security,name,currency,country,isin,sedol\n${rows.join('\n')}\n`;

  test('keys and countries that look like something else stay text', async () => {
    expect(
      await valuesOf(
        'securities',
        securities(
          'NA,=1+1,usd,NA,,',
          '0263494,<script>,GBp,no,,',
          '1E5,"L\'Oréal, ""S.A.""",gbp,FRA,,',
          '="007",null,ZAc,Südafrika,,',
        ),
      ),
    ).toEqual([
      ['NA', '=1+1', 'USD', 'NA'],
      ['0263494', '<script>', 'GBX', 'NO'],
      ['1E5', 'L\'Oréal, "S.A."', 'GBP', 'FR'],
      ['007', 'null', 'ZAC', 'ZA'],
    ]);
  });

  test.each(['Congo', 'XX', 'Europe'])('%s is no one country', async (country) => {
    expect((await refusalOf('securities', securities(`A,A,USD,${country},,`))).faults).toMatchObject([
      { column: 'country', value: country },
    ]);
  });

  test('check digits are checked', async () => {
    // Apple, BAE Systems and Treasury Corporation of Victoria; BAE Systems and Norwegian Cruise Line.
    expect(['US0378331005', 'GB0002634946', 'AU0000XVGZA3', 'US0378331004'].map(isIsin)).toEqual([
      true,
      true,
      true,
      false,
    ]);
    expect(['0263494', 'B9CGTC3', '0263495', 'BACGTC3'].map(isSedol)).toEqual([true, true, false, false]);
    expect(await valuesOf('securities', securities('A,A,GBX,UK,gb0002634946,263494'))).toEqual([
      ['A', 'A', 'GBX', 'GB', 'GB0002634946', '0263494'],
    ]);
    expect((await refusalOf('securities', securities('A,A,USD,US,US0378331004,0263495'))).faults).toHaveLength(2);
    expect((await refusalOf('prices', 'date,ISIN,close\n2024-02-05,US0378331004,1\n')).message).toContain(
      'check digit',
    );
  });

  test.each([
    [
      ['1', '2,5', 'N/A', 'NA', '(3)'],
      [1, 2.5, -3],
    ],
    [
      ['10', '020'],
      ['10', '020'],
    ],
    [
      ['1E5', '20'],
      ['1E5', '20'],
    ],
    [
      ['1E5', '2.5'],
      [100000, 2.5],
    ],
    [
      ['NA', 'EU'],
      ['NA', 'EU'],
    ],
    [
      ['TRUE', 'false'],
      [true, false],
    ],
  ])('the named column %j holds %j', async (cells, values) => {
    expect(await column('attributes', 'x', named(...cells))).toEqual(values);
  });

  test('one word among numbers is pointed out, and refused in a column that reviews read as numbers', async () => {
    expect((await read('attributes', named('1', '2', '3o'))).warnings).toEqual([
      expect.stringContaining('row 4 holds "3o"'),
    ]);
    expect((await refusalOf('attributes', named('1', '3o').replace(';x', ';ADDTV USD'))).faults).toMatchObject([
      { row: 3 },
    ]);
  });

  test('a word among decimals is a fault, unless the column is said to hold codes', async () => {
    const text = named('10.1', '10.10', '20.5', '30.2', 'n.e.c');
    expect((await refusalOf('attributes', text)).message).toMatch(/row 6.*--text x/);
    expect(await column('attributes', 'x', text, { text: ['x'] })).toEqual(['10.1', '10.10', '20.5', '30.2', 'n.e.c']);
  });

  test("an action's terms must fit its type, and a cancellation needs only its id", async () => {
    const header = 'id,ex_date,security,type,new,old\n';
    expect(await valuesOf('actions', `${header}A,2024-02-05,S,Stock Dividend,1,10\nB,,,CANCEL,,\n`)).toEqual([
      ['A', '2024-02-05', 'S', 'stock_dividend', 1, 10],
      ['B', 'cancel'],
    ]);
    expect(await valuesOf('actions', 'id,type\nB,cancel\n')).toEqual([['B', 'cancel']]);
    expect((await refusalOf('actions', `${header}A,2024-02-05,S,split,2,\n`)).faults).toMatchObject([
      { row: 2, column: 'old' },
    ]);
  });

  test('text that cannot be stored is refused', async () => {
    expect((await refusalOf('prices', 'date,security,close\n2024-02-05,A\0B,1\n')).message).toContain('U+0000');
    expect((await refusalOf('prices', '{"date":"2024-02-05","security":"A\\ud800","close":1}')).faults).toMatchObject([
      { column: 'security' },
    ]);
  });
});
