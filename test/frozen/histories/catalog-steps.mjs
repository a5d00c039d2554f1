// The options of steps and reviews that no catalog entry uses, in bespoke indexes that are reviewed every month.
import { propose, vote } from './catalog/approval.mjs';
import { companies, offered } from './catalog/lines.mjs';
import { inventedMarket } from './catalog/market.mjs';
import { furtherDays, levels, questions, runner, states, why } from './catalog/operation.mjs';

const [BASE, LAST, FURTHER] = ['2024-02-23', '2024-04-09', '2024-05-07'];

const SECTORS = ['Technology', 'Technology', 'Technology', 'Banks', 'Banks', 'Oil'];
const lines = [
  ...companies('US', [500, 200, 120, 100, 50, 30, 28, 26], { US8: offered('2024-03-11') }),
  ...companies('DE', [90, 45, 27, 12, 5, 1]),
].map((line, i) => ({ ...line, sector: SECTORS[i % SECTORS.length] }));

const market = inventedMarket({
  lines,
  events: [
    ['2024-02-27', 'US7', 'move', { times: 1.19 }],
    ['2024-02-28', 'US5', 'move', { times: 0.84 }],
    ['2024-03-04', 'US2', 'report', { times: 1.2 }],
    ['2024-03-06', 'US3', 'special_dividend', { part: 0.08 }],
    ['2024-03-08', 'DE1', 'report', { times: 1.1, announced: '2024-02-26' }],
    ['2024-03-11', 'US1', 'report', { times: 1.15 }],
    ['2024-03-11', 'DE4', 'merger', { new: 1, old: 1, other: 'DE2' }],
    ['2024-03-20', 'US6', 'move', { times: 0.84 }],
    ['2024-04-03', 'US4', 'split', { new: 2, old: 1 }],
    ['2024-04-04', 'DE3', 'delete'],
  ],
  dailyFrom: '2024-01-15',
  through: FURTHER,
  closures: [['XETR', '2024-04-05']],
});

const MONTHLY = `reviews:
  - { months: [3], cutOff: { month: -1, businessDay: -1 }, afterClose: { weekday: friday, nth: 2 } }
  - { months: [4, 5], cutOff: { month: -1, businessDay: -1, plusBusinessDays: -1 }, afterClose: { weekday: friday, nth: 1 } }`;

const bespoke = (id, rules) => ({
  name: `${id}.yaml`,
  content: `id: ${id}\nname: Frozen ${id}\ncurrency: USD\ncalendar: weekdays
base: { date: ${BASE}, level: 1000 }\n${MONTHLY}\n${rules}\n`,
});

const sizeable = (least) =>
  bespoke(
    'sizeable',
    `steps:
  - { id: size, step: screen, field: cap, atLeast: ${least} }
  - { step: expect, atLeast: 3, otherwise: stop }`,
  );

const DOCUMENTS = [
  // The second cap lifts a stock over the first.
  bespoke(
    'two-caps',
    'steps: [{ id: stock, step: cap, limit: 0.15 }, { id: sector, step: cap, per: sector, limit: 0.4 }]',
  ),
  bespoke(
    'cap-where',
    `weightsHoldAt: cut-off
universe: { shares: announced }
steps:
  - { id: largest, step: cap, limit: 0.3 }
  - { id: others, step: cap, where: { cap: { below: 150000000000 } }, limit: 0.15 }`,
  ),
  bespoke(
    'ranked',
    `steps:
  - { step: one-per, per: sector, by: float_cap, where: { country: DE } }
  - { step: select, by: cap, count: 7, membersStayTo: 9 }
  - { step: expect, atLeast: 8 }
  - { step: weight, method: by-rank, by: cap, weights: [0.3, 0.2, 0.15, 0.15, 0.1, 0.05, 0.05] }`,
  ),
  bespoke(
    'banded',
    `holidays: index-calendar
weighting: price
measures: { risk: { measure: volatility, months: 1 } }
steps:
  - { step: screen, field: risk, below: 0.24, missing: keep }
  - step: band
    as: size
    scale: rank
    bands: [{ label: large, enter: 3, upTo: 4, stay: 5 }, { label: small, enter: 8, upTo: 9, stay: 10 }]
  - { step: range, as: middle, scale: rank, between: { after: 2, upTo: 6 }, stay: { after: 1, upTo: 7 } }
dimensions: [size, middle]
indexes:
  - { id: banded-large, name: Frozen banded large, where: { size: large } }
  - { id: banded-middle, name: Frozen banded middle, where: { middle: 'true' } }`,
  ),
  sizeable(4e9),
  bespoke('pinned', 'parent: sizeable\nsteps: [{ step: weight, method: equal }]'),
  bespoke('following', 'parent: sizeable\ngovernance: { flowThrough: true }'),
];

const FAMILIES = DOCUMENTS.map(({ name }) => name.replace('.yaml', ''));

export default {
  now: '2024-04-10T09:00:00.000000Z',

  async build(on) {
    const run = runner(on, market);
    await run('2024-02-26', DOCUMENTS);
    // The higher minimum keeps US8 out at once, and spares the small members in April but not in May.
    const terms = { topic: 'eligibility', effective: '2024-04-01', grandfatherUntil: '2024-04-30' };
    await vote(on, '2024-02-26', await propose(on, '2024-02-26', sizeable(4e10), terms));
    await run('2024-03-05');
    const { id } = (await on('2024-03-05').get('reviews', { index: 'two-caps' })).at(-1);
    await on('2024-03-05').post(`reviews/${id}/rerun`, { reason: 'A share count has changed' });
    await run(LAST);
  },

  questions: questions(FAMILIES, [
    ...levels([...FAMILIES, 'banded-large', 'banded-middle']),
    ...states(FAMILIES),
    ...why('sizeable', ['US8', 'DE5']),
  ]),
  evidence: { index: 'pinned', from: '2024-04-04', to: LAST },
  further: furtherDays(market, LAST, FURTHER),
};
