// Four weeks, closed day by day, in which every kind of fact comes late and every remedy is chosen. `single` is one
// listed index, `family` is reviewed and has an index for each country, and `derived` weighs its members equally.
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

const march = (day) => `2024-03-${String(day).padStart(2, '0')}`;
const BASE = march(1);
const reason = 'For the frozen ledger';

const MARKETS = {
  US: { currency: 'USD', exchange: 'XNYS' },
  DE: { currency: 'EUR', exchange: 'XETR' },
  GB: { currency: 'GBX', exchange: 'XLON' },
};

// Key, country, shares, and the price from each day of March. Null stops the closes.
const COMPANIES = [
  ['A', 'US', 9000, { 1: 100, 7: 50 }],
  ['B', 'US', 8000, { 1: 90 }],
  ['C', 'US', 7000, { 1: 80, 11: 75 }],
  ['D', 'DE', 8000, { 1: 70 }],
  ['E', 'DE', 7000, { 1: 60, 18: null, 21: 27 }],
  ['F', 'GB', 40000, { 1: 900 }],
  ['G', 'GB', 30000, { 1: 800 }],
  ['H', 'US', 5000, { 1: 50, 19: null }],
  ['I', 'US', 4000, { 1: 40 }],
  ['J', 'DE', 3000, { 1: 30 }],
].map(([security, country, shares, prices]) => ({ security, country, shares, prices }));

function description(key, changes) {
  const { security, country } = COMPANIES.find(({ security }) => security === key);
  return { security, name: `Invented ${security}`, country, ...MARKETS[country], ...changes };
}

const pricesOn = (date) =>
  COMPANIES.flatMap(({ security, prices }, i) => {
    const around = Object.entries(prices).findLast(([from]) => march(from) <= date)[1];
    return around ? [{ date, security, close: quote(around, i, date) }] : [];
  });

const ratesOn = (date) =>
  Object.entries({ EUR: 0.92, GBP: 0.79 }).map(([currency, around], i) => ({
    date,
    currency,
    per_usd: quote(around, 20 + i, date),
  }));

const dayClosed = (day) => [importing(day, 'fx', ratesOn(day)), importing(day, 'prices', pricesOn(day)), closing(day)];

const action = (id, day, security, type, terms) => ({ id, ex_date: march(day), security, type, ...terms });
const cancel = (id) => ({ id, type: 'cancel' });

const base = { date: BASE, level: 1000 };
const reviews = [{ months: [3], cutOff: { day: 6 }, afterClose: { day: 8 } }];

const METHODOLOGIES = [
  methodology('single', {
    base,
    members: 'listed',
    currency: 'EUR',
    maintenance: { closedMarket: 'next-open-day' },
    recalculation: { level: 'headline', thresholdBp: 2, materialityBp: 20, alwaysRestate: ['corporate-event'] },
  }),
  methodology('family', {
    base,
    reviews,
    steps: [
      { step: 'screen', field: 'eligible', in: [true] },
      { step: 'float', unavailable: { government: { above: 0.1 } }, above: 0.05 },
      { step: 'select', by: 'float_cap', count: 8 },
    ],
    dimensions: ['country'],
    indexes: Object.keys(MARKETS).map((country) => ({
      id: `family-${country.toLowerCase()}`,
      name: `Frozen family ${country}`,
      where: { country },
    })),
  }),
  methodology('derived', {
    base,
    reviews,
    parent: 'family',
    steps: [{ step: 'weight', method: 'equal' }],
    recalculation: { level: 'index', windowBusinessDays: 'none', decidedBy: 'board' },
  }),
];

const START = [
  table(
    'securities',
    COMPANIES.map(({ security }) => description(security)),
  ),
  table(
    'countries',
    Object.entries({ US: 0.3, DE: 0.25, GB: 0 }).map(([country, tax]) => ({
      date: BASE,
      country,
      withholding_tax: tax,
    })),
  ),
  table(
    'shares',
    COMPANIES.map(({ security, shares }) => ({ date: BASE, security, shares, float: 0.9 })),
  ),
  table(
    'attributes',
    COMPANIES.map(({ security }) => ({ date: BASE, security, eligible: true })),
  ),
  table('holdings', [{ date: BASE, security: 'D', holder: 'Invented State', type: 'government', shares: 1600 }]),
  table(
    'members',
    [...'ABCDEFH'].map((security) => ({ date: BASE, index: 'single', security, change: 'add' })),
  ),
  table('actions', [
    action('changed', 5, 'D', 'dividend', { amount: 1 }),
    action('cancelled', 6, 'B', 'dividend', { amount: 2 }),
    action('special-changed', 12, 'F', 'special_dividend', { amount: 20 }),
    action('special-cancelled', 13, 'B', 'special_dividend', { amount: 3 }),
    action('capital', 14, 'D', 'capital_return', { amount: 1 }),
    action('on-closed-day', 19, 'D', 'dividend', { amount: 0.9 }),
    action('exit', 19, 'H', 'delete'),
    action('retracted', 20, 'A', 'dividend', { amount: 0.6 }),
    action('cancelled-last', 22, 'C', 'dividend', { amount: 1.1 }),
  ]),
  table('fx', ratesOn(BASE)),
  table('prices', pricesOn(BASE)),
  ...METHODOLOGIES,
];

const DECIDERS = { single: 'committee', family: 'committee', derived: 'board-1' };
const RESTATE = { remedy: 'restate' };
const REWRITE = { remedy: 'restate', rewritePositions: true };
const RERUN = { remedy: 'restate', rerunReviews: true };
const REISSUE = { remedy: 'reissue' };
const PROSPECTIVE = { remedy: 'prospective' };
const DISMISS = { remedy: 'dismiss' };
const LEAVE_OPEN = {};

const everywhere = (decision) => ({ single: decision, family: decision, derived: decision });

// Each records late facts, and returns the id of their case.
const late =
  (kind, ...rows) =>
  async (on, day) =>
    (await send(on, importing(day, kind, rows))).case;

const retracted =
  (kind, ...facts) =>
  async (on, day) =>
    (await on(day).post('retractions', { kind, facts, reason })).case;

const overridden = (kind, subject, date, value) => async (on, day) => {
  const { id } = await on(day, 'operator').post('overrides', { kind, subject, date, value, reason });
  return (await on(day, 'board-2').post(`overrides/${id}/confirmation`)).case;
};

const overrideWithdrawn = (id) => async (on, day) =>
  (await on(day, 'operator').post(`overrides/${id}/withdrawal`, { reason })).case;

const reported =
  (kind, correctionKind, ...rows) =>
  async (on, day) => {
    const { id } = await on(day).post('cases', { kind, description: reason, index: 'single' }, []);
    if (correctionKind)
      await on(day).post(`cases/${id}/corrections/${correctionKind}`, {}, [table(correctionKind, rows)]);
    return id;
  };

// The day of March before whose close it happens, what is recorded, and the decision for each family that it affects.
// prettier-ignore
const ERRORS = [
  [5,  late('prices', { date: march(4), security: 'A', close: 103 }), everywhere(RESTATE)],
  [6,  late('fx', { date: march(5), currency: 'EUR', per_usd: 0.95 }), everywhere(PROSPECTIVE)],
  [6,  late('actions', action('late', 4, 'F', 'dividend', { amount: 15 })), everywhere(PROSPECTIVE)],
  [7,  late('actions', action('changed', 5, 'D', 'dividend', { amount: 1.5 })), everywhere(RESTATE)],
  [8,  late('actions', action('split', 7, 'A', 'split', { new: 2, old: 1 })), everywhere(REWRITE)],
  [11, late('shares', { date: march(7), security: 'B', shares: 8800, float: 0.8 }), everywhere(RESTATE)],
  [12, late('attributes', { date: march(5), security: 'G', eligible: false }), everywhere(RERUN)],
  [12, late('actions', cancel('cancelled')), { single: RESTATE, family: PROSPECTIVE, derived: REISSUE }],
  [13, late('actions', action('special-late', 11, 'C', 'special_dividend', { amount: 5 })), everywhere(PROSPECTIVE)],
  [13, late('members', { date: march(11), index: 'single', security: 'I', change: 'add' }), everywhere(REWRITE)],
  [14, late('actions', action('special-changed', 12, 'F', 'special_dividend', { amount: 30 })), everywhere(REISSUE)],
  [14, late('countries', { date: BASE, country: 'DE', withholding_tax: 0.26 }), everywhere(PROSPECTIVE)],
  [15, late('actions', cancel('special-cancelled')), everywhere(PROSPECTIVE)],
  [15, overridden('prices', 'C', march(14), 77), everywhere(RESTATE)],
  [18, late('decisions', { date: march(14), decision: 'regular-dividend', subject: 'capital', until: march(29) }), everywhere(PROSPECTIVE)],
  [18, late('securities', description('C', { date: march(8), incorporation: 'GB' })), everywhere(RESTATE)],
  [18, overrideWithdrawn('override-1'), everywhere(DISMISS)],
  // E has not traded since the 15th, so these two adjust its carried close.
  [19, late('actions', action('split-carried', 18, 'E', 'split', { new: 2, old: 1 })), everywhere(PROSPECTIVE)],
  [20, late('actions', action('special-carried', 19, 'E', 'special_dividend', { amount: 3 })), everywhere(PROSPECTIVE)],
  [20, late('calendars', { date: march(19), calendar: 'XETR', status: 'disrupted' }), everywhere(PROSPECTIVE)],
  [21, late('actions', action('exit', 19, 'H', 'delete', { amount: 35 })), { single: RESTATE, family: PROSPECTIVE, derived: PROSPECTIVE }],
  [21, late('holdings', { date: march(4), security: 'D', holder: 'Invented State', type: 'government', shares: 7200 }), everywhere(PROSPECTIVE)],
  [22, retracted('actions', { subject: 'retracted' }), everywhere(PROSPECTIVE)],
  [22, retracted('prices', { subject: 'B', date: march(21) }), everywhere(REISSUE)],
  [22, reported('rule'), everywhere(DISMISS)],
  [25, late('calendars', { date: march(22), calendar: 'weekdays', status: 'closed' }), everywhere(RESTATE)],
  [25, reported('input', 'shares', { date: march(20), security: 'F', float: 0.7 }), { single: RESTATE }],
  [26, overridden('fx', 'GBP', march(25), 0.81), LEAVE_OPEN],
  [26, retracted('members', { subject: 'I', date: march(11) }), everywhere(PROSPECTIVE)],
];

// These come after the last close, so only `further` takes them up.
const UNTAKEN = [
  late('actions', cancel('cancelled-last')),
  late('actions', action('late-last', 25, 'D', 'dividend', { amount: 0.7 })),
  late('actions', action('exit-last', 26, 'C', 'delete', { amount: 60 })),
  late('prices', { date: march(26), security: 'B', close: 94 }),
  late('shares', { date: march(21), security: 'A', shares: 19000 }),
];

async function decide(on, day, id, decisions) {
  const { families } = await on(day).get(`cases/${id}`);
  if (families.length === 0) return on(day, 'committee').post(`cases/${id}/decision`, { ...decisions.single, reason });
  for (const [family, decision] of Object.entries(decisions).filter(([family]) => families.includes(family))) {
    const decider = on(day, DECIDERS[family]);
    const { status } = await decider.get(`cases/${id}`);
    if (status === 'open') await decider.post(`cases/${id}/decision`, { ...decision, family, reason });
  }
}

async function build(on) {
  await send(on, { day: BASE, path: 'runs', files: START });
  for (const day of weekdays(march(4), march(26))) {
    for (const [, record, decisions] of ERRORS.filter(([date]) => march(date) === day)) {
      const id = await record(on, day);
      if (!id) throw new Error(`A late fact of ${day} opened no case.`);
      await decide(on, day, id, decisions);
    }
    await send(on, ...dayClosed(day));
  }
  for (const record of UNTAKEN) await record(on, march(27));
}

// Showing a case replays it, so these stand for the rest: every kind of error and remedy, and three that are open.
const CASES_SHOWN = [1, 5, 7, 8, 9, 17, 20, 21, 25, 27, 30, 32];

const caseOfUntaken = (number) => `case-${ERRORS.length + number}`;

export default {
  now: '2024-03-27T12:00:00.000000Z',
  build,
  questions: [
    ...['single', 'family', 'derived'].flatMap((index) => [
      ...levelsInEveryVariant(index),
      ...levelsInEveryVariant(index, '&view=corrected'),
      ...[11, 20].map((day) => `indexes/${index}/levels?variant=total&knownAt=${march(day)}`),
      `indexes/${index}/state`,
      `indexes/${index}/landmarks`,
    ]),
    ...['us', 'de', 'gb'].flatMap((country) => levelsInEveryVariant(`family-${country}`)),
    'indexes/family/levels?variant=net&currency=local',
    'indexes/family/levels?variant=total&currency=GBP',
    'indexes/derived/levels?view=corrected&rerunReviews=true',
    ...[13, 15, 19, 20, 21].map((day) => `indexes/family/explanation?asOf=${march(day)}&top=3`),
    'indexes/family/diff?toView=corrected',
    'indexes/single/files/changes?type=json',
    'indexes/family/files/changes?type=json',
    'reviews',
    'overrides',
    'cases',
    ...CASES_SHOWN.map((number) => `cases/case-${number}`),
  ],
  evidence: { index: 'derived', from: march(4), to: march(26) },
  further: [
    ...dayClosed(march(27)),
    {
      day: march(28),
      as: 'committee',
      path: `cases/${caseOfUntaken(2)}/decision`,
      body: { ...RESTATE, family: 'family', reason },
    },
    importing(march(28), 'actions', [action('late-further', 26, 'F', 'special_dividend', { amount: 12 })]),
    ...dayClosed(march(28)),
  ],
};
