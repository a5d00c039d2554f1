// The catalog's capped and factor indexes and its strategies, on one parent. A jump in one price calls a capping review.
// A price and a rate are corrected, and restated through the strategies.
import { closing, importing, methodology, quote, send, table, weekdays } from './market-inputs.mjs';

const [FIRST, BASE] = ['2024-04-01', '2024-05-28'];
const KEYS = Array.from({ length: 30 }, (_, i) => `S${String(i).padStart(2, '0')}`);
const reason = 'For the frozen ledger';

const closeOf = (i, date) => quote(i === 0 && date >= '2024-05-30' ? 65 : 50, i, date);
const prices = (first, last) =>
  weekdays(first, last).flatMap((date) => KEYS.map((security, i) => ({ date, security, close: closeOf(i, date) })));
const series = (first, last) =>
  weekdays(first, last).flatMap((date) => [
    { date, series: 'usd-bonds', value: quote(200, 40, date) },
    ...(date === '2024-05-29' ? [] : [{ date, series: 'usd-overnight', value: quote(0.05, 41, date) }]),
  ]);
const through = (first, last) => [
  importing(last, 'prices', prices(first, last)),
  importing(last, 'series', series(first, last)),
  closing(last),
];

const entry = (name, settings = {}, level = 1000) => ({
  name: `${name}.yaml`,
  content: JSON.stringify({ extends: name, base: { date: BASE, level }, ...settings }),
});

const DOCUMENTS = [
  methodology('global-large', { base: { date: FIRST, level: 1000 }, members: 'reviewed' }),
  entry('ucits-capped', { steps: [{ id: 'select', count: 26, enterAt: 24, membersStayTo: 28 }] }),
  entry('ric-capped'),
  entry('momentum', {
    measures: { momentum: { measure: 'return', months: 1 } },
    steps: [{ id: 'select', count: 12, enterAt: 4, membersStayTo: 18 }],
  }),
  methodology('steady', {
    ...{ base: { date: BASE, level: 1000 }, parent: 'global-large' },
    measures: {
      market: { measure: 'beta', months: 1 },
      bonds: { measure: 'beta', months: 1, series: 'usd-bonds' },
      reward: { measure: 'risk-adjusted-return', months: 1 },
    },
    steps: [
      {
        step: 'z-score',
        as: 'score',
        tails: 0.1,
        factors: ['market', 'bonds', 'reward'].map((field) => ({ field, weight: 1 })),
      },
      { step: 'select', by: 'score', count: 10 },
      { step: 'constrain', limits: [{ per: 'security', atLeast: 0.05, parent: { above: 0.1 } }] },
    ],
  }),
  ...['decrement', 'leverage', 'inverse', 'blend'].map((name) => entry(name)),
  entry('risk-control', { strategy: { windows: [20, 30] } }),
  entry('dividend-points', { strategy: { reset: { months: [6], afterClose: { day: 5 } } } }, 0),
];

async function build(on) {
  const dividends = ['2024-05-30', '2024-06-04', '2024-06-07'].map((ex_date, i) => {
    return { id: `dividend-${i}`, ex_date, security: KEYS[i], type: 'dividend', amount: 0.4 };
  });
  const files = [
    table(
      'securities',
      KEYS.map((security) => ({ security, name: `Invented ${security}`, currency: 'USD', country: 'US' })),
    ),
    table('countries', [{ date: FIRST, country: 'US', withholding_tax: 0.3 }]),
    table(
      'shares',
      KEYS.map((security, i) => ({ date: FIRST, security, shares: Math.round(60_000 / (i + 1)) })),
    ),
    table(
      'attributes',
      KEYS.map((security, i) => ({ date: FIRST, security, sector: ['energy', 'technology', 'utilities'][i % 3] })),
    ),
    table('actions', dividends),
    table('prices', prices(FIRST, BASE)),
    table('series', series(FIRST, BASE)),
    ...DOCUMENTS,
  ];
  await send(on, { day: BASE, path: 'runs', files }, ...through('2024-05-29', '2024-06-07'));

  for (const [kind, row] of [
    ['prices', { date: '2024-06-06', security: 'S01', close: 52 }],
    ['series', { date: '2024-06-05', series: 'usd-overnight', value: 0.07 }],
  ]) {
    const { case: id } = await send(on, importing('2024-06-07', kind, [row]));
    await on('2024-06-07', 'committee').post(`cases/${id}/decision`, { remedy: 'restate', reason });
  }
}

export default {
  now: '2024-06-07T18:00:00.000000Z',
  build,
  questions: [
    'reviews',
    'cases',
    ...DOCUMENTS.map(({ name }) => `indexes/${name.replace('.yaml', '')}/levels`),
    'indexes/ucits-capped/state?asOf=2024-05-30',
    'indexes/risk-control/explanation?asOf=2024-05-30',
  ],
  evidence: [
    { index: 'risk-control', from: '2024-05-30', to: '2024-06-07' },
    { index: 'ucits-capped', from: '2024-05-31', to: '2024-06-05' },
  ],
  further: through('2024-06-10', '2024-06-12'),
};
