// Six weeks in which every type of action and decision meets every setting of `maintenance` and `returns`.
import * as market from './corporate-events.mjs';
import { closing, importing, levelsInEveryVariant, methodology, send, table, weekdays } from './market-inputs.mjs';

const { BASE } = market;
const FRIDAYS = ['03-01', '03-08', '03-15', '03-22', '03-29', '04-05'].map((day) => `2024-${day}`);
const base = { date: BASE, level: 1000 };

const LISTED = {
  plain: { currencies: ['EUR', 'JPY'] },
  priced: { weighting: 'price', calendar: 'XNYS', base: { date: BASE, divisor: 1.5 }, decimals: 4 },
  patient: {
    maintenance: {
      updates: 'month-end',
      noticeDays: 2,
      closedMarket: 'next-open-day',
      outsideMergers: 'with-updates',
      spinoffs: { types: ['common'] },
      dividends: { late: 'next-day', onPayDate: ['KR'], estimatesStand: ['JP'] },
      halts: { financialDays: 10, regulatoryMonths: 1, delistedDays: 7 },
      foreignLimits: { threshold: 0.1, dates: [{ months: [3], afterClose: { businessDay: -1 } }] },
    },
  },
  quarterly: {
    currency: 'GBP',
    calendar: 'XLON',
    maintenance: {
      updates: 'quarterly',
      rights: 'price-only',
      tenderThreshold: 0.15,
      nominalPrice: 0.01,
      halts: { removeAfterTradingDays: 8 },
    },
    returns: { withholdingTax: { US: 0.15, JP: 0.1 }, otherWithholdingTax: 0.2, grossUp: 0.1 },
  },
  neutral: {
    currency: 'AUD',
    sources: { prices: ['fixing-noon', 'vendor-b'], fx: ['fixing-noon'] },
    maintenance: { shareChanges: 'weight-neutral', rights: 'weight-neutral', mergers: 'exchange-holdings' },
    returns: { taxCredits: { companyTax: 0.3 } },
  },
  hedged: {
    currency: 'EUR',
    maintenance: {
      updates: {
        timing: 'quarterly',
        dates: [
          { months: [3], afterClose: { day: 12 } },
          { months: [4], afterClose: { day: 8 } },
        ],
        shareBuffer: 0.04,
        floatBuffer: 0.06,
        lowFloat: 0.45,
        lowFloatBuffer: 0.025,
        unbufferedMonths: [4],
      },
    },
    returns: { hedging: { ratio: 0.8, ratios: { JPY: 0.5, ARS: 0 } } },
  },
};

const reviewed = (...steps) => ({
  reviews: [{ months: [3], cutOff: { day: 19 }, afterClose: { day: 22 } }],
  universe: { pricedWithinDays: 40 },
  dimensions: ['country', 'market', 'size', 'sector', 'style'],
  steps: [
    { step: 'screen', field: 'eligible', in: [true] },
    { step: 'label', first: ['country.market'], as: 'market' },
    { step: 'band', as: 'size', scale: 'rank', bands: [{ label: 'large', upTo: 10 }], rest: 'small' },
    { step: 'split', as: 'style', high: 'value', low: 'growth', variables: [{ field: 'cheapness', weight: 1 }] },
    ...steps,
  ],
});

const slice = (id, where) => ({ id: `labelled-${id}`, name: `Frozen labelled ${id}`, where });

const REVIEWED = {
  labelled: {
    ...reviewed(),
    indexes: [
      slice('de', { country: 'DE' }),
      slice('gb', { country: 'GB' }),
      slice('emerging', { market: 'emerging' }),
      slice('large', { size: 'large' }),
      slice('value', { style: 'value' }),
    ],
    maintenance: {
      updates: 'at-reviews',
      spinoffs: { minimumSize: 'smallest-member' },
      labels: {
        country: ['country', 'market'],
        size: ['size'],
        blended: ['style'],
        averaged: ['style'],
        peers: ['sector'],
      },
    },
    returns: { purification: 'impure' },
  },
  equal: {
    ...reviewed({ step: 'weight', method: 'equal' }),
    maintenance: {
      updates: { timing: 'month-end', atReviews: false },
      noticeDays: 1,
      rights: 'price-only',
      mergers: 'combine-weights',
      halts: { postponeReviews: true },
      labels: { tier: ['size'] },
    },
  },
};

const FAMILIES = {
  ...Object.fromEntries(Object.entries(LISTED).map(([id, rules]) => [id, { base, members: 'listed', ...rules }])),
  ...Object.fromEntries(Object.entries(REVIEWED).map(([id, rules]) => [id, { base, ...rules }])),
};

const MEMBERS = Object.keys(LISTED).flatMap((index) => [
  ...market.MEMBERS.map((security) => ({ date: BASE, index, security, change: 'add' })),
  { date: '2024-03-11', index, security: 'JOINER', change: 'add', index_shares: index === 'neutral' ? 1500 : null },
  { date: '2024-04-03', index, security: 'SECEDES', change: 'delete' },
]);

const quotes = (day, dates) => [
  importing(day, 'fx', dates.flatMap(market.ratesOn)),
  importing(day, 'prices', dates.flatMap(market.pricesOn)),
];

async function build(on) {
  await send(on, {
    day: BASE,
    path: 'runs',
    files: [
      table('securities', market.SECURITIES),
      table('countries', market.COUNTRIES),
      table('attributes', market.ATTRIBUTES),
      table('shares', market.SHARES),
      table('members', MEMBERS),
      table(
        'actions',
        market.ACTIONS.filter(({ announced }) => announced === BASE),
      ),
      table('fx', market.ratesOn(BASE)),
      table('prices', market.pricesOn(BASE)),
      ...Object.entries(FAMILIES).map(([id, rules]) => methodology(id, rules)),
    ],
  });
  let closed = BASE;
  for (const friday of FRIDAYS) {
    const week = weekdays(closed, friday).slice(1);
    for (const day of week) {
      const announced = market.ACTIONS.filter((action) => action.announced === day);
      if (announced.length > 0) await send(on, importing(day, 'actions', announced));
      for (const decision of market.DECISIONS.filter(({ from }) => from === day)) {
        const judgement = { ...decision, what: `Apply ${decision.kind}`, why: 'The rules leave it to discretion' };
        const { id } = await on(day, 'operator').post('judgements', judgement);
        await on(day, 'committee').post(`judgements/${id}/confirmation`);
      }
    }
    await send(on, ...quotes(friday, week), closing(friday));
    closed = friday;
  }
}

// The days with a flag: duplicate-action twice, no-tax-rate, long-halt twice, set-aside and suspended.
const FLAGGED = [
  ...['02-27', '02-28', '03-06', '03-18', '03-20', '03-28'].map((day) => ['patient', day]),
  ['quarterly', '03-08'],
];

export default {
  now: '2024-04-05T18:00:00.000000Z',
  build,
  questions: [
    ...Object.keys(FAMILIES).flatMap((index) => [...levelsInEveryVariant(index), `indexes/${index}/state`]),
    ...REVIEWED.labelled.indexes.map(({ id }) => `indexes/${id}/levels?variant=net`),
    ...levelsInEveryVariant('plain', '&currency=local'),
    'indexes/plain/levels?variant=total&currency=JPY',
    'indexes/plain/levels?variant=net&currency=EUR&view=corrected',
    'indexes/plain/levels?knownAt=2024-03-15',
    'indexes/hedged/levels?variant=total&currency=local',
    'indexes/priced/divisors',
    ...FLAGGED.map(([index, day]) => `indexes/${index}/state?asOf=2024-${day}&top=1`),
    ...['plain', 'hedged'].map((index) => `indexes/${index}/explanation?asOf=2024-03-12&variant=net&top=5`),
    ...['patient', 'hedged', 'labelled'].map((index) => `indexes/${index}/pending`),
    'indexes/equal/pending?asOf=2024-03-26',
    `indexes/patient/upcoming?from=${BASE}`,
    'indexes/plain/files/changes?type=json',
    'indexes/labelled-de/files/opening?type=json&asOf=2024-03-11',
    'indexes/labelled-large/files/pro-forma?type=json&asOf=2024-03-22',
    'indexes/labelled/files/levels?type=json',
    'checks?from=2024-04-01&index=plain',
    'judgements',
    'cases',
  ],
  evidence: { index: 'patient', from: '2024-03-04', to: '2024-04-05' },
  further: [...quotes('2024-04-10', weekdays('2024-04-08', '2024-04-10')), closing('2024-04-10')],
};
