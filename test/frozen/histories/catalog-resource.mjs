// Resource Protection and its parent, through a rebalance of each.
import { companies, line, offered } from './catalog/lines.mjs';
import { inventedMarket } from './catalog/market.mjs';
import { entry, furtherDays, levels, questions, runner, states, why } from './catalog/operation.mjs';
import { randomFor, rounded } from './catalog/random.mjs';

const [BASE, LAST, FURTHER] = ['2024-08-23', '2024-10-22', '2024-11-05'];

const lines = [
  ...companies('US', [90, 70, 52, 40, 31, 24, 18, 12, 9, 7], {
    US3: { attributes: { industry: 'Tobacco' } },
    US5: { attributes: { activity: 'Arms & Ammunitions Manufacturing' } },
  }),
  ...companies('DE', [60, 35, 22, 14, 80], { DE4: { idle: 0.3 }, DE5: { float: 0.13 } }),
  ...companies('GB', [55, 28, 16, 8], { GB3: { type: 'reit' } }),
  ...companies('JP', [66, 42, 26, 15, 6], { JP5: { turnover: 0.03 } }),
  ...companies('HK', [48, 20], { HK2: { attributes: { activity: 'Shipping' } } }),
  line('CH1', 45, { type: 'registered' }),
  line('SE1', 30, { type: 'b-share' }),
  line('KR1', 38),
  line('US1B', 20, { company: 'US1', follows: 'US1' }),
  line('USTINY', 0.1),
  line('GBTHIN', 12, { turnover: 0.0003 }),
  line('US11', 33, offered('2024-06-10')),
  line('USCOAL', 10, { from: '2024-09-25', attributes: { industry: 'Coal' } }),
];

const scores = ['2024-01-31', '2024-08-28'].flatMap((date) =>
  lines
    .filter(({ security }) => security !== 'DE2')
    .map(({ security }) => {
      return { date, security, resource_use_score: rounded(randomFor(`${security} ${date}`).between(1, 100), 2) };
    }),
);

const market = inventedMarket({
  lines,
  events: [
    ['2024-08-27', 'JP2', 'halt', { variant: 'regulatory' }],
    ['2024-09-11', 'GB1', 'special_dividend', { part: 0.05 }],
    ['2024-09-16', 'GB1', 'report', { float: 0.12 }],
    ['2024-09-16', 'US1', 'report', { float: 0.09 }],
    ['2024-09-23', 'DE1', 'report', { times: 1.15 }],
    ['2024-09-23', 'US7', 'merger', { new: 1, old: 2, other: 'US2' }],
    ['2024-09-25', 'US2', 'spinoff', { new: 1, old: 1, other: 'USCOAL', part: 0.2 }],
    ['2024-10-02', 'JP1', 'rights', { new: 1, old: 4, part: 0.7 }],
    ['2024-10-09', 'US4', 'tender', { float: 0.2 }],
  ],
  weeklyFrom: '2023-08-14',
  dailyFrom: '2024-06-20',
  through: FURTHER,
  rows: { attributes: scores },
});

/** Closes are weekly until two months before the launch, so the days traded are counted over two months. */
const parent = entry(
  'resource-protection-parent',
  BASE,
  'measures: { days_traded: { measure: active-trading-ratio, months: 2 } }',
);

const protection = entry(
  'resource-protection',
  BASE,
  `reviewDates: [{ kind: rebalance, month: 2024-11, cutOff: 2024-10-25, afterClose: 2024-11-01, reason: An extra review }]
steps:
  - { id: largest, count: 6 }
  - { id: liquidity, atLeast: 60000000 }
  - { id: best-scores, count: 13 }
  - { id: best-yields, count: 11 }
  - { id: least-volatile, atMost: { sector: 2, country: 3 }, count: 8 }
  - { id: expect, atLeast: 8 }`,
);

const FAMILIES = ['resource-protection-parent', 'resource-protection'];

export default {
  now: '2024-10-23T09:00:00.000000Z',

  async build(on) {
    const run = runner(on, market);
    await run('2024-09-06', [parent, protection]);
    await run(LAST);
  },

  questions: questions(FAMILIES, [
    ...levels([...FAMILIES, 'resource-protection-parent-asia']),
    ...states(FAMILIES),
    ...why('resource-protection', ['CH1', 'SE1', 'JP2', 'USCOAL']),
  ]),
  evidence: { index: 'resource-protection', from: '2024-09-20', to: '2024-09-26' },
  further: furtherDays(market, LAST, FURTHER),
};
