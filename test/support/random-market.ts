import { dayOf, weekdayOf } from '../../src/domain/base/calendar/day.js';
import { Random } from '../../src/modules/demo/market/random.js';

export const BASE = dayOf(2024, 3, 4);

const UNITS = ['USD', 'EUR', 'GBX', 'JPY'];
const RARER_TYPES = [
  'halt',
  'resume',
  'tender',
  'class_conversion',
  'reverse_merger',
  'accelerated_offer',
  'warrants',
  'optional_dividend',
  'delisting',
  'bankruptcy',
  'foreign_limit',
  'class_split',
];
const TYPES = [
  'split',
  'stock_dividend',
  'special_dividend',
  'capital_return',
  'rights',
  'spinoff',
  'merger',
  'delete',
];

/**
 * Typed rows of a market in which anything can happen. With `still`, nothing trades after the first day but one
 * security that never moves, so every other close is the carried one.
 */
export function randomMarket(seed, { dayCount = 12, size = 8, still = false, everyType = false } = {}) {
  const random = new Random(`market ${seed}`);
  const days = [];
  for (let day = BASE; days.length < dayCount; day++) if (weekdayOf(day) % 6 !== 0) days.push(day);
  const names = Array.from({ length: size }, (_, i) => `S${i}`);
  const describe = (security) => ({
    security,
    name: security,
    currency: random.pick(UNITS),
    country: random.pick(['US', 'DE']),
  });
  const rows = {
    securities: ['ANCHOR', ...names].map(describe),
    countries: [{ date: BASE, country: 'US', values: { withholding_tax: 0.3 } }],
    fx: [],
    prices: [],
    shares: ['ANCHOR', ...names].map((security) => {
      return { date: BASE, security, shares: 1000 + random.below(9000), float: random.between(0.2, 1) } as any;
    }),
    actions: [],
    members: ['ANCHOR', ...names.slice(2)].map((security) => ({ date: BASE, index: 'small', security, change: 'add' })),
  };

  for (const date of days) {
    const trades = date === BASE || !still;
    rows.prices.push({ date, security: 'ANCHOR', close: still ? 50 : random.between(40, 60) });
    for (const currency of trades ? ['EUR', 'GBP', 'JPY'] : []) {
      if (date === BASE || random.chance(0.8)) rows.fx.push({ date, currency, per_usd: random.between(0.8, 1.2) });
    }
    for (const security of names) {
      if (date === BASE || (trades && random.chance(0.7))) {
        rows.prices.push({ date, security, close: Number(random.between(20, 200).toFixed(2)) });
      }
      if (date === BASE) continue;
      // Some fall on a Sunday, and so move to the next day.
      const when = weekdayOf(date) === 1 && random.chance(0.3) ? date - 1 : date;
      const action = { id: `${security}-${date}`, ex_date: when, security };
      if (random.chance(0.1)) rows.actions.push({ ...action, id: `${action.id}-cash`, type: 'dividend', amount: 0.5 });
      if (random.chance(0.05)) rows.shares.push({ date: when, security, shares: 1000 + random.below(9000) });
      if (random.chance(0.04))
        rows.members.push({ date: when, index: 'small', security, change: random.pick(['add', 'delete']) });
      if (!random.chance(everyType ? 0.3 : 0.15)) continue;
      const type = random.pick(everyType ? [...TYPES, ...RARER_TYPES] : TYPES);
      const ratio = { new: 1 + random.below(3), old: 1 + random.below(4) };
      const amount = Number(random.between(0.1, 30).toFixed(2));
      const other = random.pick(names.filter((name) => name !== security));
      const terms = {
        split: ratio,
        stock_dividend: ratio,
        special_dividend: { amount, currency: random.pick([undefined, 'EUR']) },
        capital_return: { amount },
        rights: { ...ratio, amount },
        spinoff: { ...ratio, amount, other: random.pick([undefined, other, `NEW-${action.id}`]) },
        merger: { ...ratio, other },
        delete: still || random.chance(0.5) ? {} : { amount },
        ...(everyType && {
          halt: {},
          resume: {},
          tender: { ...ratio, other, float: random.between(0.05, 0.5) },
          class_conversion: { ...ratio, other },
          reverse_merger: { ...ratio, other },
          accelerated_offer: { ...ratio, amount },
          warrants: { ...ratio, amount },
          optional_dividend: { new: 1, old: 20, amount: 0.5, pay_date: when + random.below(5) },
          delisting: random.pick([{}, { other }]),
          bankruptcy: { variant: 'liquidation' },
          foreign_limit: { new: random.between(0.2, 1), old: 0.5 },
          class_split: { ...ratio, other: `NEW-${action.id}` },
        }),
      }[type] as any;
      if (everyType && random.chance(0.4)) terms.announced = when - 3 + random.below(5);
      if (everyType && terms.other?.startsWith('NEW')) rows.prices.push({ date, security: terms.other, close: 5 });
      const isMutual = (earlier) =>
        earlier.ex_date === when && earlier.security === other && earlier.other === security;
      if (terms.other === other && rows.actions.some(isMutual)) continue;
      if (terms.other?.startsWith('NEW')) rows.securities.push(describe(terms.other));
      rows.actions.push({ ...action, type, ...terms });
    }
  }
  return { days, rows, random };
}
