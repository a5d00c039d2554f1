import { readFileSync } from 'node:fs';
import { describeWithSharedData, sharedData } from '../support/shared.js';
import { TestLedger } from '../support/test-ledger.js';

const DOCUMENT = `
id: top-three
name: Top Three
currency: USD
calendar: weekdays
base: { date: 2020-01-01, level: 100 }
reviews:
  - months: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
    cutOff: { month: -1, businessDay: -1 }
    afterClose: { businessDay: 1 }
steps:
  - { step: select, by: cap, count: 3 }
  - { step: weight, method: by-rank, by: cap, weights: [0.5, 0.25, 0.25] }
`;

function grid(file) {
  const text = readFileSync(sharedData('top-three', file), 'utf8');
  const [heading, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return {
    names: heading.slice(1),
    rows: rows.map(([date, ...cells]) => [date.split('/').reverse().join('-'), ...cells]),
  };
}

describeWithSharedData('the top-three exercise', () => {
  test('a document alone gives all 262 reference levels', async () => {
    const { names, rows } = grid('prices.csv');
    const ledger = await TestLedger.open();
    await ledger.run({
      'securities.csv': ['security,name,currency,country', ...names.map((name) => `${name},${name},USD,US`)].join('\n'),
      'shares.csv': ['date,security,shares', ...names.map((name) => `2019-12-30,${name},1000`)].join('\n'),
      'prices.csv': [
        'date,security,close',
        ...rows.flatMap(([date, ...closes]) => closes.map((close, i) => `${date},${names[i]},${close}`)),
      ].join('\n'),
      'index.yaml': DOCUMENT,
    });

    const levels = await ledger.levels('top-three');
    const reference = grid('reference-levels.csv').rows;
    expect(reference).toHaveLength(262);
    expect(Object.entries(levels).map(([date, level]) => [date, Number(level.toFixed(2))])).toEqual(
      reference.map(([date, level]) => [date, Number(level)]),
    );
    expect(await ledger.verify()).toMatchObject({ ok: true, reviews: 13 });
  });
});
