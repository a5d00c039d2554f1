import { type Day, dayOf, formatDay, weekdayOf } from '../domain/calendar/day.js';
import type { FactKind } from '../domain/market/input-rows.js';
import { Random } from './random.js';

export const FIRST_DAY = dayOf(2022, 1, 3);
export const LAST_DAY = dayOf(2024, 12, 31);

const COMPANIES_A_COUNTRY = 12;

const COUNTRIES = [
  { country: 'US', currency: 'USD', perUsd: 1, tax: 0.3 },
  { country: 'GB', currency: 'GBX', perUsd: 0.75, tax: 0 },
  { country: 'DE', currency: 'EUR', perUsd: 0.9, tax: 0.26375 },
  { country: 'JP', currency: 'JPY', perUsd: 120, tax: 0.15315 },
  { country: 'BR', currency: 'BRL', perUsd: 5.2, tax: 0 },
];

const ADJECTIVES = ['Imaginary', 'Fictional', 'Pretend', 'Mythical', 'Notional', 'Fabled', 'Invented', 'Unreal'];
const TRADES = ['Airships', 'Teapots', 'Moonbeams', 'Widgets', 'Sundials', 'Kites', 'Marmalade', 'Gramophones'];

/** One day's rows of each kind, under the column names of their files. */
export type DemoRows = Partial<Record<FactKind, Record<string, string | number | undefined>[]>>;

/** An invented market. It gives the same rows every time. */
export function demoMarket(): DemoRows {
  const random = new Random('market');
  const start = formatDay(FIRST_DAY);
  const companies = COUNTRIES.flatMap(({ country, currency, perUsd }) =>
    Array.from({ length: COMPANIES_A_COUNTRY }, (_, i) => ({
      security: `${country}${String(i + 1).padStart(3, '0')}`,
      name: `${random.pick(ADJECTIVES)} ${random.pick(TRADES)} ${country}${i + 1}`,
      country,
      currency,
      close: random.between(15, 200) * perUsd * (currency === 'GBX' ? 100 : 1),
      shares: Math.round(random.between(5e7, 2e9)),
      float: Number(random.between(0.3, 1).toFixed(2)),
    })),
  );
  const rows: Omit<Required<DemoRows>, 'calendars' | 'attributes' | 'holdings'> = {
    securities: companies.map(({ security, name, currency, country }) => ({ security, name, currency, country })),
    countries: COUNTRIES.map(({ country, tax }) => ({ date: start, country, withholding_tax: tax })),
    shares: companies.map(({ security, shares, float }) => ({ date: start, security, shares, float })),
    members: companies.map(({ security }) => ({ date: start, index: 'demo', security, change: 'add' })),
    fx: [],
    prices: [],
    actions: [],
  };

  const rates = COUNTRIES.filter(({ currency }) => currency !== 'USD').map(({ currency, perUsd }) => {
    return { currency: currency === 'GBX' ? 'GBP' : currency, perUsd };
  });
  for (let day: Day = FIRST_DAY; day <= LAST_DAY; day++) {
    if (weekdayOf(day) % 6 === 0) continue;
    const date = formatDay(day);
    const mood = 0.0003 + 0.007 * random.normal();
    for (const rate of rates) {
      rate.perUsd *= 1 + 0.004 * random.normal();
      rows.fx.push({ date, currency: rate.currency, per_usd: Number(rate.perUsd.toPrecision(6)) });
    }
    for (const company of companies) {
      const { security } = company;
      const action = { id: `${security}-${date}`, ex_date: date, security };
      if (day > FIRST_DAY && random.chance(1 / 100)) {
        const amount = Number((company.close * 0.008).toPrecision(3));
        rows.actions.push({ ...action, type: 'dividend', amount });
        company.close -= amount;
      } else if (day > FIRST_DAY && random.chance(1 / 4000)) {
        rows.actions.push({ ...action, type: 'split', new: 2, old: 1 });
        company.close /= 2;
      }
      company.close *= 1 + mood + 0.013 * random.normal();
      rows.prices.push({ date, security, close: Number(company.close.toFixed(2)) });
    }
  }
  return rows;
}

export const DEMO_METHODOLOGY = `id: demo
name: Invented World
currency: USD
calendar: weekdays
base: { date: ${formatDay(FIRST_DAY)}, level: 1000 }
members: listed
weighting: float-cap
`;
