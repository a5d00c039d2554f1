// Random actions, halts, decisions and updates around the reviews of every catalog entry, at prices that never move.
// SEEDS=50 runs more markets, and SEED=7 one of them.
import { catalogEntry } from '../../src/catalog/entries.js';
import { catalogMethodologies } from '../../src/catalog/methodologies.js';
import { weekdays } from '../actions/desk.js';
import { fromCatalog, StillMarket } from '../review/still-market.js';
import { Random } from './entry.js';

const [BASE, LAST] = ['05-20', '11-05'];
const DAYS = weekdays(BASE, LAST);
/** The reviews' first days. Most events fall on one of these, or just before. */
const BUSY = ['06-24', '07-01', '09-23', '10-01', '10-02', '10-21', '11-01'];

const MARKETS = {
  US: ['XNYS', 'developed', 'americas'],
  JP: ['XTKS', 'developed', 'asia'],
  GB: ['XLON', 'developed', 'europe'],
  AU: ['XASX', 'developed', 'asia'],
  NZ: ['XNZE', 'developed', 'asia'],
  KR: ['XKRX', 'emerging', 'asia'],
  EE: ['XTAL', 'frontier', 'europe'],
  HR: ['XZAG', 'frontier', 'europe'],
};

const few = (more = '') => `generate: []\n${more}`;
const mirror = (parent) =>
  `id: ${parent}-copy\nname: Copy\ncurrency: USD\ncalendar: weekdays\nbase: { date: 2024-${BASE}, level: 1000 }\nparent: ${parent}`;
/** With no parent, the whole market. */
const WIDE = 'parent: null';
const SMALL = 'steps: [{ id: capacity, notional: 1000 }, { id: capacity-after, notional: 1000 }]';

/** Each ledger's entries, parents first, with what a small market needs changed. */
const LEDGERS = {
  global: {
    global: 'generate: [[[large, value, nz]], [[au, developed], large]]',
    frontier: 'steps: [{ id: cap, limit: 0.6 }]',
    'global-3000': 'steps: [{ id: large, count: 8 }, { id: small, count: 4 }]',
    'global-equal-weight': SMALL,
    'equal-weight': `parent: global-large\n${SMALL}`,
    'gdp-weighted': few(),
    islamic: few(),
    'australia-high-dividend': 'steps: [{ id: expect, atLeast: 1 }]',
    'australia-high-value': '',
    'new-zealand': '',
    'new-zealand-domestic': '',
    'custom-example': 'returns: null\nsteps: [{ id: cap, limit: 0.9, within: [] }]',
  },
  regional: {
    geis: 'generate: [[developed, standard]]',
    'geo-exposure':
      'steps: [{ id: select, count: 8, membersStayTo: 10 }, { id: expect, atLeast: 1 }, { id: cap, limit: 0.3 }]',
    combined: 'generate: [[parts]]',
  },
  ordered: {
    'ucits-capped': `${WIDE}\nsteps: [{ id: select, count: 30, enterAt: 27, membersStayTo: 33 }]`,
    'ric-capped': WIDE,
    momentum: `${WIDE}\nsteps: [{ id: history, remove: true }, { id: z-score, factors: [{ field: volatility_3m, weight: 1 }] },
      { id: select, ties: cap, count: 20, enterAt: 4, membersStayTo: 30 }]`,
  },
  aligned: {
    'geis-aligned': few(),
    'combined-transition': 'generate: [[parts]]',
    'global-transition': 'generate: [[parts]]',
  },
  resource: { 'resource-protection-parent': '', 'resource-protection': 'steps: [{ id: expect, atLeast: 1 }]' },
};
const MIRRORED = {
  global: ['global', 'global-value', 'islamic'],
  regional: ['geis-developed-standard'],
  ordered: ['ucits-capped'],
  aligned: ['geis'],
  resource: ['resource-protection-parent'],
};

function company(random, country) {
  const [exchange, , region] = MARKETS[country];
  const between = (low, high) => Number(random.between(low, high).toPrecision(4));
  const traded = between(1e8, 2e8);
  return {
    ...{
      country,
      exchange,
      region,
      sector: random.pick(['technology', 'utilities', 'energy']),
      industry: 'any',
      activity: 'any',
    },
    ...{
      addtv_usd: traded,
      addtv_usd_24m: traded,
      adtv_eur: traded,
      traded_value_usd: traded,
      atr: 1,
      days_traded: 1,
      months_traded: 24,
    },
    ...{
      liquid_months_to_join: 12,
      liquid_months_to_stay: 12,
      volatility_3m: between(0.1, 0.4),
      volatility_12m: between(0.1, 0.4),
    },
    ...{
      volatility_52w: between(0.1, 0.4),
      volatility_60m: between(0.1, 0.4),
      resource_use_score: between(1, 99),
      dividend_yield: between(0, 0.05),
    },
    ...{
      book_to_price: between(0.1, 1),
      earnings_to_price: between(0.01, 0.1),
      growth_forecast: between(0, 0.2),
      analysts: 5,
    },
    ...{
      forecast_yield: between(0.01, 0.05),
      trailing_yield: 0.03,
      forecast_growth: 0,
      trailing_growth: 0,
      eps_deviation: 1,
    },
    ...{ revenue_usd: 1e9, em_revenue_usd: between(1e7, 5e8), debt_usd: random.chance(0.2) ? 1e12 : 0 },
    ...{
      cash_usd: 0,
      receivables_usd: 0,
      interest_securities_usd: 0,
      interest_income_usd: 0,
      prohibited_revenue_usd: between(0, 1e7),
    },
  };
}

/** Each security has one event at most, besides updates, a halt and its end. `disturbed` are those whose weights it may move. */
function randomWorld(seed) {
  const random = new Random(`world ${seed}`);
  const still = new StillMarket(BASE);
  const fx = { EUR: 0.9, AUD: 1.5, NZD: 1.6, CAD: 1.3, CHF: 0.9, GBP: 0.8, JPY: 150 };
  still.add('fx', ...Object.entries(fx).map(([currency, per_usd]) => ({ date: BASE, currency, per_usd })));
  const [open, disturbed] = [[], new Map()];
  for (const [country, [, market]] of Object.entries(MARKETS)) {
    still.add('countries', {
      date: BASE,
      country,
      values: { market, withholding_tax: 0.2, gdp_usd: random.between(1e12, 5e12) },
    });
    // Three large ones never have an event, so that no index is left empty. Funds that hardly trade lower the median.
    for (let i = 0; i < 8; i++) {
      const shares = Math.round(i < 3 ? random.between(6e8, 9e8) : random.between(1e8, 8e8));
      still.stock(`${country}${i}`, {
        ...company(random, country),
        shares,
        close: 50,
        float: random.pick([1, 0.8, 0.6]),
        ...(i < 3 && { debt_usd: 0 }),
      });
      still.stock(`${country}T${i}`, {
        ...company(random, country),
        shares: 1e6,
        addtv_usd: 1e3,
        ...(i > 0 && country !== 'US' && { close: 5 }),
      });
      if (i >= 3) open.push(`${country}${i}`);
    }
  }
  const someDay = () =>
    DAYS[
      random.chance(0.25)
        ? 3 + random.below(DAYS.length - 10)
        : DAYS.indexOf(random.pick(BUSY)) - random.pick([0, 0, 1, 2, 5, 12])
    ];
  const take = () => open.splice(random.below(open.length), 1)[0];
  const born = (security, country = security.slice(0, 2)) => {
    still.stock(`${security}N`, {
      ...company(random, country),
      close: null,
      ...(random.chance(0.2) && { exchange: 'PINX' }),
    });
    return `${security}N`;
  };
  for (const security of open) {
    if (random.chance(0.5))
      still.add('shares', { date: someDay(), security, shares: Math.round(random.between(1e8, 8e8)) });
    else if (random.chance(0.4)) still.add('shares', { date: someDay(), security, float: random.pick([0.5, 0.9]) });
    else if (random.chance(0.6))
      still.add('holdings', { date: someDay(), security, holder: 'State', type: 'government', shares: 2e7 });
    if (random.chance(0.3)) still.action(someDay(), security, 'dividend', { amount: 0.5 });
  }
  while (open.length > 4) {
    const [security, day] = [take(), someDay()];
    const ratio = { new: 1, old: 1 + random.below(3) };
    const later = (days) => DAYS[Math.min(DAYS.length - 1, DAYS.indexOf(day) + days)];
    const late = random.chance(0.3) && { announced: day };
    const [type, terms] = random.pick<any>([
      () => ['split', { new: 3, old: 1 }],
      () => ['special_dividend', { amount: 5 }],
      () => ['rights', { ...ratio, amount: 30 }],
      () => [
        'spinoff',
        { ...ratio, amount: random.pick([0.01, 20]), other: born(security, random.pick([undefined, undefined, 'US'])) },
      ],
      () => ['spinoff', { ...ratio, unpriced: 20, other: born(security) }],
      () => ['merger', { ...ratio, other: take(), ...late }],
      () => ['tender', { float: 0.2, ...late }],
      () => ['delisting', { ...ratio, other: born(security) }],
      () => ['reverse_merger', { ...ratio, other: born(security) }],
      () => ['foreign_limit', { old: 1, new: 0.3 }],
      () => ['delete', random.pick([{}, { amount: 10 }])],
      () => ['halt', { variant: 'financial' }],
    ])();
    still.action(day, security, type, terms);
    if (type !== 'split')
      for (const each of [security, terms.other]) disturbed.set(each, type === 'delete' ? later(-1) : day);
    if (type !== 'halt') continue;
    if (random.chance(0.4))
      still.add('decisions', { date: later(1), decision: 'remove-halted', subject: security, until: '12-31' });
    else if (later(9) > day) still.action(later(1 + random.below(9)), security, 'resume');
  }
  return { still, disturbed };
}

const differ = (a, b) => !(Math.abs(a / b - 1) < 1e-9);

async function faultsOf(name, seed) {
  const { still, disturbed } = randomWorld(seed);
  const entries = Object.entries(LEDGERS[name]).map(([entry, settings]) =>
    fromCatalog(entry, BASE, settings as string),
  );
  const { ledger, ...indexes } = await still.run([...entries, ...MIRRORED[name].map(mirror)], LAST);
  const { record, head } = ledger;
  const faults = [];
  let fixed = 0;
  for (const { id, latest } of record.families.families(head)) {
    const { parent, universe } = latest.methodology as any;
    const own = indexes[universe.ownMembers ? `${id}-ex-us-3000` : id];
    DAYS.forEach((date, i) => {
      const [day, before] = [indexes[id][date], indexes[id][DAYS[i - 1]]];
      const strays = parent ? own[date].members.filter((one) => !indexes[parent][date].members.includes(one)) : [];
      if (strays.length > 0) faults.push(`${date} ${id} holds ${strays}, and its parent does not`);
      if (before && !day.hasExitPrice && differ(day.price, before.price))
        faults.push(`${date} ${id} moves to ${day.price}`);
      const variants = !id.endsWith('-copy') ? [] : parent === 'islamic' ? ['price'] : ['price', 'total', 'net'];
      for (const variant of variants.filter((each) => differ(day[each], indexes[parent][date][each])))
        faults.push(`${date} ${id} has another ${variant} level than its parent`);
    });
    for (const { key, effective, members, targetsWeights } of await record.reviews.standingOutcomes(id, head)) {
      const date = DAYS.find((day) => `2024-${day}` >= effective);
      const kept = members.filter(
        ({ security, indexShares }) =>
          date && (targetsWeights || indexShares) && !(disturbed.get(security.replace(/N$/, '')) <= date),
      );
      const ratios = kept.map(({ security, weight }) => [security, indexes[id][date].weights[security] / weight]);
      fixed += kept.length;
      for (const [security] of ratios.filter(([, ratio]) => differ(ratio, ratios[0][1])))
        faults.push(`${date} ${id} ${key} has moved the weight of ${security} against ${ratios[0][0]}`);
    }
  }
  return { faults: faults.slice(0, 12), fixed };
}

test('every catalog entry that has members is simulated', () => {
  const withMembers = [...catalogMethodologies().keys()].filter((name) => !catalogEntry(name).strategy);
  expect(Object.values(LEDGERS).flatMap(Object.keys).sort()).toEqual(withMembers.sort());
});

const SEEDS = process.env.SEED
  ? [Number(process.env.SEED)]
  : Array.from({ length: Number(process.env.SEEDS ?? 1) }, (_, i) => i + 1);

describe.each(Object.keys(LEDGERS))('the %s ledger', (name) => {
  test.each(SEEDS)('keeps to its parents, its levels and its fixed weights in market %d', async (seed) => {
    const { faults, fixed } = await faultsOf(name, seed);
    expect(faults).toEqual([]);
    expect(fixed > 0).toBe(name !== 'aligned');
  });
});
