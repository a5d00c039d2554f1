import { governedLedger } from './governed-ledger.js';
import { csv } from './tables.js';

export const EVEN = `{ extends: equal-weight, id: even, name: Invented Even, class: bespoke, base: { date: 2024-01-02, level: 1000 },
  steps: [{ id: capacity, notional: 1000 }, { id: capacity-after, notional: 1000 }] }`;

/** The entry's weights change, which `even` inherits, and so does a notional that it overrides. */
export const CORRECTIONS = [
  [
    'equal-weight',
    'id: weights, step: weight, method: equal, within: sector',
    'id: weights, step: weight, method: equal',
  ],
  ['equal-weight', 'notional: 5000000000\n', 'notional: 4000000000\n'],
];

/** A governed ledger with `even`, of two banks and a mine. The mine's close rises by 6% on the second day. */
export async function equalWeightLedger() {
  const governed = await governedLedger('2024-01-03T20:00:00Z');
  const { ledger, launch } = governed;
  const rows = (heading, cells) => csv([heading, ...['A', 'B', 'C'].flatMap(cells)].join(';'));
  await ledger.import(
    'securities',
    rows('security,name,currency,country,exchange', (key) => `${key},${key},USD,US,XNYS`),
  );
  await ledger.import(
    'shares',
    rows('date,security,shares', (key) => `2024-01-02,${key},1000000`),
  );
  await ledger.import(
    'attributes',
    rows('date,security,sector', (key) => `2024-01-02,${key},${key === 'C' ? 'mines' : 'banks'}`),
  );
  await ledger.import(
    'prices',
    rows('date,security,close', (key) => [`2024-01-02,${key},10`, `2024-01-03,${key},${key === 'C' ? 10.6 : 10}`]),
  );
  await launch(EVEN);
  await ledger.closeThrough();
  await governed.as('committee').post('reviews/even.launch/sign-off', { comment: 'Checked.' });
  await ledger.closeThrough();
  return governed;
}
