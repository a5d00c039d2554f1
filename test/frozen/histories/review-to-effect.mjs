// A parent and two children through a review, with actions between its cut-off and its first day. One child fixes its
// weights on a date of its own, and the other screens again after a merger. A second review is announced and cancelled.
import {
  closing,
  importing,
  levelsInEveryVariant,
  methodology,
  quote,
  send,
  table,
  weekdays,
} from './market-inputs.mjs';

const BASE = '2024-03-04';
const SHARES = { A: 900, B: 700, C: 500, D: 400, E: 300, F: 200, G: 100 };
const FIRST_CLOSES = { K: '2024-03-12', N: '2024-03-20' };
const KEYS = [...Object.keys(SHARES), ...Object.keys(FIRST_CLOSES)];
const reason = 'For the frozen ledger';

const pricesOn = (date) =>
  KEYS.flatMap((security, i) =>
    date < (FIRST_CLOSES[security] ?? BASE) ? [] : { date, security, close: quote(50, i, date) },
  );
const through = (first, last) => [importing(last, 'prices', weekdays(first, last).flatMap(pricesOn)), closing(last)];

const ACTIONS = [
  { ex_date: '2024-03-11', security: 'B', type: 'tender', float: 0.3 },
  { ex_date: '2024-03-12', security: 'A', type: 'spinoff', new: 1, old: 5, amount: 50, other: 'K' },
  { ex_date: '2024-03-14', security: 'C', type: 'special_dividend', amount: 2, taxed: false },
  {
    ex_date: '2024-03-18',
    security: 'G',
    type: 'merger',
    new: 1,
    old: 1,
    other: 'D',
    announced: '2024-03-18',
    timely: true,
  },
  { ex_date: '2024-03-20', security: 'E', type: 'reverse_merger', new: 1, old: 1, other: 'N' },
].map((action, i) => ({ id: `action-${i + 1}`, ...action }));

const dates = { cutOff: { day: 8 }, announcement: { day: 11 }, afterClose: { day: 15 } };
const base = { date: BASE, level: 1000 };

const parent = (more) =>
  methodology('wide', {
    ...{ base, reviews: [{ months: [3, 4], ...dates }], dimensions: ['style'], ...more },
    steps: [
      { step: 'screen', field: 'type', in: 'common', alsoFor: ['spin-off'] },
      { id: 'wider', step: 'select', count: 7, as: 'wider' },
      { step: 'select', count: 6 },
    ],
    maintenance: {
      updates: { timing: 'month-end', announcedBy: [{ months: [3], on: { day: 25 } }] },
      ...{ noticeDays: 2, outsideMergers: 'with-updates', widerIndex: { field: 'wider', countries: ['US'] } },
      spinoffs: { minimumSize: 'smallest-member' },
      labels: { blended: ['style'], averaged: ['style'], peersBy: 'industry' },
    },
  });

const even = methodology('even', {
  ...{
    base,
    parent: 'wide',
    reviews: [{ months: [3], ...dates, fixing: { day: 13 } }],
    fixingCloses: 'ex-special-dividends',
  },
  steps: [{ step: 'weight', method: 'equal' }],
  maintenance: { shareChanges: 'weight-neutral', tenders: 'move-weight', spinoffs: { joins: false } },
});

const sound = methodology('sound', {
  ...{ base, parent: 'wide', maintenance: { tenders: 'weight-neutral' } },
  steps: [{ step: 'screen', field: 'debt', atMost: 1, alsoFor: ['spin-off', 'restructuring'] }],
});

async function build(on) {
  const files = [
    table(
      'securities',
      KEYS.map((security) => ({ security, name: `Invented ${security}`, currency: 'USD', country: 'US' })),
    ),
    table('countries', [{ date: BASE, country: 'US', withholding_tax: 0.3 }]),
    table('shares', [
      ...Object.entries(SHARES).map(([security, shares]) => ({ date: BASE, security, shares })),
      { date: '2024-03-26', announced: '2024-03-26', security: 'F', shares: 260 },
    ]),
    table('attributes', [
      ...KEYS.map((security, i) => ({
        date: BASE,
        security,
        debt: 0,
        style: i % 2 ? 'value' : 'growth',
        industry: i % 3,
      })),
      { date: '2024-03-15', security: 'D', debt: 2 },
    ]),
    table('actions', ACTIONS),
    table('prices', pricesOn(BASE)),
    ...[parent(), even, sound],
  ];
  await send(on, { day: BASE, path: 'runs', files }, ...through('2024-03-05', '2024-04-11'));
  const terms = { topic: 'frequency', effective: '2024-04-15', reason, urgent: reason };
  const cancelled = parent({ reviewDates: [{ month: '2024-04', cancelled: true }] });
  const { id } = await on('2024-04-11').post('changes', terms, [cancelled]);
  for (const member of ['board-1', 'board-2'])
    await on('2024-04-11', member).post(`changes/${id}/votes`, { vote: 'for' });
  await send(on, ...through('2024-04-12', '2024-04-17'));
}

export default {
  now: '2024-04-17T18:00:00.000000Z',
  build,
  questions: [
    'reviews',
    'notices',
    ...['wide', 'even', 'sound'].flatMap((id) => [...levelsInEveryVariant(id), `indexes/${id}/state`]),
  ],
  evidence: { index: 'even', from: '2024-03-14', to: '2024-03-21' },
  further: through('2024-04-18', '2024-05-02'),
};
