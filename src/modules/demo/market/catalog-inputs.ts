import { formatDay, parseDay } from '../../../domain/base/calendar/day.js';
import { FORWARD_SOURCE } from '../../../domain/facts/source-order.js';
import type { DemoSecurity } from './companies.js';
import { COUNTRIES } from './countries.js';
import { type DemoRow, type DemoRows, FIRST_DAY, rounded } from './period.js';
import { Random } from './random.js';

/** The day from which the derived indexes run. */
export const CATALOG_START = '2024-06-28';

/** A company that reports only once a year, and so needs the Shariah board's exception. */
export const ANNUAL_REPORTER = 'JP002';

/** A company whose accounts pass every screen, until an error in them comes to light. */
export const MISFILED = 'US003';

const REGIONS: Readonly<Record<string, readonly string[]>> = {
  americas: ['US', 'CA', 'BR', 'MX', 'PE'],
  asia: ['JP', 'AU', 'HK', 'SG', 'NZ', 'CN', 'IN', 'KR', 'TW', 'TH', 'PK'],
};

const regionOf = (country: string): string =>
  Object.keys(REGIONS).find((name) => REGIONS[name].includes(country)) ?? 'europe';

function economyRows(): DemoRow[] {
  const random = new Random('economies');
  const longitudes: Readonly<Record<string, number>> = { americas: -80, europe: 10, asia: 120 };
  return COUNTRIES.map(({ country, market, companies }) => {
    const wealth = rounded(market === 'developed' ? random.between(3e4, 8e4) : random.between(2e3, 2e4));
    const population = rounded(companies * random.between(1e6, 4e6) * (market === 'developed' ? 1 : 8));
    return {
      ...{
        date: formatDay(FIRST_DAY),
        country,
        gdp_per_capita: wealth,
        population,
        gdp_usd: rounded(wealth * population),
      },
      tariff: rounded(random.between(0.01, market === 'developed' ? 0.04 : 0.12), 2),
      latitude: rounded(random.between(-35, 60)),
      longitude: rounded(longitudes[regionOf(country)] + random.between(-25, 25)),
      // The second scheme differs on two countries.
      geis_market: { KR: 'developed', PK: 'emerging' }[country],
    };
  });
}

/** Three years of revenue: at home, in two other countries, and by region. */
function salesRows({ security, country }: DemoSecurity, revenue: number, random: Random): DemoRow[] {
  const others = [random.pick(COUNTRIES), random.pick(COUNTRIES)];
  const shares = [
    ...others.map((abroad) => [abroad.country, abroad.companies * random.between(0.001, 0.004)] as const),
    ...['europe', 'asia_pacific', 'rest'].map((region) => [region, random.between(0.02, 0.3)] as const),
    [country, random.between(0.2, 0.9)] as const,
  ];
  return [2021, 2022, 2023].map((year) => ({
    ...{ date: `${year}-12-31`, security, announced: `${year + 1}-03-15` },
    ...Object.fromEntries(
      shares.map(([place, share]) => [
        `revenue_in_${place.toLowerCase()}`,
        rounded(revenue * share * random.between(0.9, 1.1)),
      ]),
    ),
  }));
}

function balanceRows({ security, sector, priceUsd, shares }: DemoSecurity, revenue: number, random: Random): DemoRow[] {
  const part = (most: number): number =>
    rounded(priceUsd * shares * random.between(0, security === MISFILED ? most / 10 : most));
  const accounts = { cash_usd: part(0.2), receivables_usd: part(0.4), interest_securities_usd: part(0.15) };
  const prohibited = sector === 'Financial Services' && security !== MISFILED ? 0.8 : random.between(0, 0.03);
  const [debt, interest] = [part(0.4), rounded(revenue * random.between(0, 0.02))];
  return (security === ANNUAL_REPORTER ? ['2023-12-31'] : ['2023-12-31', '2024-06-30']).map((date) => ({
    ...{ date, security, announced: formatDay(parseDay(date) + 75), revenue_usd: revenue, ...accounts },
    debt_usd: rounded(debt * random.between(0.85, 1.15)),
    interest_income_usd: interest,
    prohibited_revenue_usd: rounded(revenue * prohibited),
  }));
}

function dividendRows({ security, priceUsd, listing }: DemoSecurity, random: Random): DemoRow[] {
  const [usual, growth] = [priceUsd * listing.perUsd * random.between(0.01, 0.06), random.between(-0.05, 0.12)];
  const paid = (year: number): number => rounded(usual * (1 + growth * (year - 2023)) * random.between(0.95, 1.05));
  return [
    ...[2019, 2020, 2021, 2022, 2023].map((year) => ({
      date: `${year}-06-30`,
      security,
      dividend_per_share: paid(year),
    })),
    {
      date: '2024-02-15',
      security,
      franking: frankingOf(security),
      dividend_fy1: paid(2024),
      dividend_fy2: paid(2025),
      dividend_fy3: paid(2026),
    },
  ];
}

const frankingOf = (security: string): number => new Random(security).pick([0, 0.5, 1, 1]);

function attributeRows(line: DemoSecurity, random: Random): DemoRow[] {
  const { security, country, listing, firstDay, priceUsd, shares } = line;
  const revenue = rounded(priceUsd * shares * random.between(0.3, 1.2));
  const isPlain = country === listing.country && !line.attributes && !line.follows && !line.incorporation;
  const date = formatDay(firstDay);
  return [
    {
      ...{ date, security, region: regionOf(listing.country) },
      activity: random.chance(0.03) ? 'Arms & Ammunitions Manufacturing' : 'General',
      resource_use_score: random.chance(0.95) ? rounded(random.between(1, 100), 3) : undefined,
      ipo_date: date >= '2023-10' && priceUsd * shares > 1e10 ? date : undefined,
      geis_nationality: { US004: 'GB', CA003: 'US' }[security],
      foreign_holding: { TH001: 0.4, KR002: 0.2 }[security],
    },
    ...balanceRows(line, revenue, random),
    ...(isPlain && listing.market === 'developed' ? salesRows(line, revenue, random) : []),
    ...(country === 'AU' ? dividendRows(line, random) : []),
  ];
}

/** From shortly before the custom index starts: forward rates, and a noon fixing of rates and the largest closes. */
function otherQuotes({ fx = [], prices = [] }: DemoRows): Record<'fx' | 'prices', DemoRow[]> {
  const random = new Random('fixings');
  const isRecent = ({ date }: DemoRow): boolean => String(date) >= CATALOG_START;
  const atNoon = (figure: unknown): number => rounded(Number(figure) * (1 + 0.002 * random.normal()), 6);
  const carry = (currency: unknown): number => 1 + new Random(String(currency)).between(-0.004, 0.004);
  return {
    fx: fx.filter(isRecent).flatMap((row) => [
      { ...row, source: FORWARD_SOURCE, per_usd: rounded(Number(row.per_usd) * carry(row.currency), 6) },
      { ...row, source: 'fixing-noon', per_usd: atNoon(row.per_usd) },
    ]),
    prices: prices
      .filter((row) => isRecent(row) && /^(GB|DE|FR)00\d$/.test(String(row.security)))
      .map(({ date, security, close }) => ({ date, security, source: 'fixing-noon', close: atNoon(close) })),
  };
}

function withCredits(action: DemoRow): DemoRow {
  const [security, amount] = [String(action.security), Number(action.amount)];
  if (action.type !== 'dividend') return action;
  if (security.startsWith('NZ')) return { ...action, tax_credit: rounded((amount * 0.28) / 0.72, 3) };
  return security.startsWith('AU') ? { ...action, franking: frankingOf(security) } : action;
}

/** The market, with all that the catalog's other entries read. */
export function withCatalogInputs(market: DemoRows, lines: readonly DemoSecurity[]): DemoRows {
  const random = new Random('catalog');
  const quotes = otherQuotes(market);
  return {
    ...market,
    countries: [...market.countries!, ...economyRows()],
    attributes: [...market.attributes!, ...lines.flatMap((line) => attributeRows(line, random))],
    actions: market.actions!.map(withCredits),
    fx: [...market.fx!, ...quotes.fx],
    prices: [...market.prices!, ...quotes.prices],
  };
}
