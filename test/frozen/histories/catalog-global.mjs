// The global family and every entry derived from it, through June's reconstitution and September's additions.
// Engine 1 adds the written-off JP3 to the equal-weight index again, so that level is in the millions from 7 October.
import { dividendRows, shariahRows, styleRows } from './catalog/accounts.mjs';
import { line, offered } from './catalog/lines.mjs';
import { inventedMarket } from './catalog/market.mjs';
import { entry, furtherDays, levels, questions, runner, states, why } from './catalog/operation.mjs';
import { WORLD, worldHoldings } from './catalog/world.mjs';

const [BASE, RECONSTITUTED, LAST, FURTHER] = ['2024-05-17', '2024-06-28', '2024-10-09', '2024-11-01'];
const reason = 'For the frozen ledger';

const spunOff = (security, from, terms) => line(security, 8, { from, ...terms });
const spinOff = (date, security, other, part) => [date, security, 'spinoff', { new: 1, old: 1, other, part }];

const lines = [
  ...WORLD,
  line('US12', 40, offered('2024-07-15')),
  line('JP6', 30, offered('2024-07-22')),
  line('JP7', 0.8, { ...offered('2024-08-01'), turnover: 0.05 }),
  line('PL1', 30, offered('2024-07-10')),
  spunOff('DEKID', '2024-06-12'),
  spunOff('NZKID', '2024-07-08'),
  spunOff('SEKID', '2024-07-08', { type: 'b-share' }),
  spunOff('USKID', '2024-07-08', { exchange: 'PINX' }),
  spunOff('JPBREW', '2024-07-09', { attributes: { industry: 'Brewers' } }),
  spunOff('AUKID', '2024-10-08'),
  spunOff('USOZ', '2024-10-08'),
];

const events = [
  // Before the cut-off of 31 May: a split within the accounts' history, a halt on rank day, and ranks that change
  ['2023-09-01', 'US7', 'split', { new: 4, old: 1 }],
  ['2024-05-20', 'US5', 'halt', { variant: 'regulatory' }],
  ['2024-06-04', 'US5', 'resume'],
  ['2024-05-22', 'US11', 'report', { times: 9 }],
  ['2024-05-23', 'GB2', 'move', { times: 0.85 }],
  ['2024-05-23', 'JP4', 'move', { times: 1.18 }],

  // From the cut-off to the reconstitution's first day
  ['2024-06-10', 'JP1', 'tender', { float: 0.2 }],
  spinOff('2024-06-12', 'DE1', 'DEKID', 0.25),
  ['2024-06-19', 'CN3', 'merger', { part: 1 }],
  ['2024-06-26', 'KR2', 'halt', { variant: 'regulatory' }],
  ['2024-07-03', 'KR2', 'resume'],
  ['2024-07-01', 'US7', 'merger', { new: 1, old: 2, part: 0.5, other: 'US3' }],
  ['2024-07-01', 'GB1', 'report', { times: 1.1 }],

  // Between reviews. JP3 is written off at the end of August, and in October trades at a twentieth of its price.
  ['2024-07-02', 'JP3', 'halt', { variant: 'financial' }],
  ['2024-10-07', 'JP3', 'move', { times: 0.05 }],
  ['2024-10-07', 'JP3', 'resume'],
  spinOff('2024-07-08', 'NZ1', 'NZKID', 0.4),
  spinOff('2024-07-08', 'SE1', 'SEKID', 0.3),
  spinOff('2024-07-08', 'US1', 'USKID', 0.2),
  spinOff('2024-07-09', 'JP2', 'JPBREW', 0.3),
  ['2024-07-16', 'DE3', 'merger', { new: 1, old: 1, other: 'NZ2' }],
  ['2024-08-07', 'SE2', 'rights', { new: 1, old: 4, part: 0.7 }],
  ['2024-08-14', 'US2', 'report', { times: 1.03 }],
  ['2024-08-14', 'JP2', 'report', { float: 0.5 }],
  ['2024-08-21', 'AU4', 'report', { times: 1.08 }],
  ['2024-09-11', 'NZ1', 'dividend', { part: 0.02, tax_credit: 0.2 }],

  // Around the reviews of 30 September and 1 October
  ['2024-09-25', 'GB1', 'special_dividend', { part: 0.06 }],
  ['2024-10-01', 'US4', 'report', { times: 1.2 }],
  ['2024-10-01', 'SE2', 'merger', { new: 1, old: 1, other: 'SE1' }],
  ['2024-10-03', 'AU5', 'rights', { new: 1, old: 5, part: 0.8 }],
  ['2024-10-04', 'AU3', 'dividend', { part: 0.03, franking: 1 }],
  spinOff('2024-10-08', 'AU3', 'AUKID', 0.001),
  spinOff('2024-10-08', 'AU1', 'USOZ', 0.2),
  ['2024-10-08', 'AU2', 'tender', { float: 0.1 }],
  ['2024-10-16', 'AU7', 'merger', { new: 1, old: 2, other: 'AU4' }],
];

/** AU6 and NZ3 report once a year, and only NZ3 has the Shariah board's exception. */
const quarterEnds = ({ security }) => ['2023-12-31', ...(['AU6', 'NZ3'].includes(security) ? [] : ['2024-06-30'])];

const market = inventedMarket({
  lines,
  events,
  weeklyFrom: '2023-05-01',
  dailyFrom: '2024-04-15',
  through: FURTHER,
  closures: [['XNZE', RECONSTITUTED]],
  currencies: ['CAD', 'CHF'],
  fixingsFrom: RECONSTITUTED,
  rows: {
    attributes: [
      ...WORLD.flatMap(styleRows),
      ...lines.flatMap((company) => shariahRows(company, quarterEnds(company))),
      ...WORLD.filter(({ country }) => country === 'AU').flatMap(dividendRows),
    ],
    holdings: worldHoldings('2024-01-05'),
    decisions: [{ date: '2024-08-19', decision: 'remove-halted', subject: 'JP3', until: '2024-12-31' }],
  },
});

/** Closes are weekly until a month before the launch, so trading is measured over a month. */
const TRADING = `addtv_usd: { measure: traded-value, months: 1, currency: USD }
  atr: { measure: active-trading-ratio, months: 1 }`;

const global = entry(
  'global',
  BASE,
  `measures:
  ${TRADING}
  volatility_60m: { measure: volatility, months: 6, every: month, returns: total, compounding: simple }
steps:
  - { id: liquidity, medianTimes: 0.1 }
  - { id: provisional-us, count: 11 }
  - { id: capture-us, count: 11 }
  - { id: size-us, bands: [{ label: mega, upTo: 2 }, { label: mid, upTo: 6 }] }
generate:
  - [[all, us, au, developed], large]
  - [[nz, cn, hk, jp, small, smid, micro, growth, value, defensive]]`,
);

const CAPACITY = 'steps: [{ id: capacity, notional: 1e10 }, { id: capacity-after, notional: 1.2e10 }]';

const derived = [
  entry(
    'frontier',
    BASE,
    `measures:\n  ${TRADING}
steps: [{ id: liquidity, times: 0.05 }, { id: minimum-float-cap, times: 0.2 }, { id: cap, limit: 0.3 }]`,
  ),
  entry(
    'global-3000',
    BASE,
    `measures:\n  ${TRADING}
steps: [{ id: large, count: 20 }, { id: small, count: 4 }, { id: liquidity, deviations: 1.5 }]`,
  ),
  entry('new-zealand', BASE, `measures:\n  ${TRADING}`),
];

const fromJuly = [
  entry('islamic', RECONSTITUTED, 'generate: [[[ex-us, large, value]]]'),
  entry('gdp-weighted', RECONSTITUTED),
  entry('global-equal-weight', RECONSTITUTED, `measures:\n  ${TRADING}\n${CAPACITY}`),
];

const fromAugust = [
  entry('new-zealand-domestic', '2024-08-28'),
  entry('australia-high-dividend', '2024-08-28', 'steps: [{ id: select, count: 5 }, { id: expect, atLeast: 5 }]'),
  entry('australia-high-value', '2024-08-28'),
];

const fromSeptember = [
  entry('equal-weight', '2024-09-20', 'parent: global-us-large'),
  entry(
    'custom-example',
    '2024-09-20',
    `universe: { include: [KR1] }
reviews: [{ months: [10], cutOff: { month: -1, businessDay: -1 }, afterClose: { weekday: friday, nth: 1 } }]
steps: [{ id: named, notIn: [US3] }, { id: cap, limit: 0.09 }]`,
  ),
];

const DOCUMENTS = [global, ...derived, ...fromJuly, ...fromAugust, ...fromSeptember];
const FAMILIES = DOCUMENTS.map(({ name }) => name.replace('.yaml', ''));

export default {
  now: '2024-10-10T09:00:00.000000Z',

  async build(on) {
    const run = runner(on, market);
    await run(BASE, [global, ...derived]);
    await run('2024-06-05');
    await run('2024-07-31', fromJuly);
    const board = (ruling, terms) => on('2024-07-31', 'secretary').post(`indexes/islamic/compliance/${ruling}`, terms);
    await board('exceptions', { security: 'NZ3', until: '2024-12-31', reason });
    await board('removals', { security: 'US2', inErrorSince: '2024-07-01', reason });
    await run('2024-09-20', [...fromAugust, ...fromSeptember]);
    await run(LAST);
  },

  questions: questions(FAMILIES, [
    ...levels(FAMILIES),
    ...levels(['global-value', 'global-small', 'global-1000'], 'variant=price'),
    ...levels(['global', 'custom-example'], 'variant=net&currency=JPY'),
    ...states(FAMILIES),
    ...why('global', ['US5', 'JP1', 'JP3', 'HK1', 'DE5', 'TH1ADR', 'US12', 'PL1']),
    ...why('islamic', ['US2', 'NZ3', 'AU6', 'CN1', 'JPBREW']),
    'indexes/islamic/compliance',
  ]),
  evidence: { index: 'global-equal-weight', from: '2024-09-30', to: '2024-10-07' },
  further: furtherDays(market, LAST, FURTHER),
};
