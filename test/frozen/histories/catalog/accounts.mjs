// The attributes that the catalog's entries read. Each function gives one line's rows.
import { COUNTRIES } from './countries.mjs';
import { plusDays } from './days.mjs';
import { randomFor, rounded } from './random.mjs';

const YEARS = [2018, 2019, 2020, 2021, 2022, 2023];

const yearly = (year, security) => ({ date: `${year}-12-31`, security, announced: `${year + 1}-03-15` });
const majorPrice = ({ price, currency }) => (currency === 'GBX' ? price / 100 : price);

/** Six years of accounts and a forecast, for style and stability. Two US companies also report each quarter. */
export function styleRows(line) {
  const { security, shares } = line;
  const random = randomFor(`style ${security}`);
  const [price, growth, margin] = [majorPrice(line), random.between(-0.02, 0.18), random.between(-0.01, 0.08)];
  const book = price * shares * random.between(-0.05, 1);
  const earnings = () => rounded(price * margin * (1 + 0.25 * random.normal()), 2);
  let sales = price * random.between(0.2, 1);
  const years = YEARS.map((year) => ({
    ...yearly(year, security),
    eps: earnings(),
    sales_per_share: rounded((sales *= 1 + growth)),
    ...(year >= 2022 && {
      book_value: rounded(book),
      total_assets: rounded(Math.abs(book) * random.between(2, 3)),
      pretax_income: rounded(earnings() * shares * 1.3),
      debt_to_equity: rounded(Math.sign(book) * random.between(0, 2), 2),
    }),
  }));
  const quarters = (security === 'US1' || security === 'US2' ? YEARS.slice(1) : []).flatMap((year) =>
    ['03-31', '06-30', '09-30', '12-31'].map((end) => ({
      date: `${year}-${end}`,
      security,
      quarterly_eps: earnings() / 4,
    })),
  );
  const analysts = random.pick([0, 1, 2, 5, 8]);
  const forecast = {
    date: '2024-01-03',
    security,
    analysts,
    growth_forecast: analysts > 0 ? rounded(random.between(-0.05, 0.3), 2) : undefined,
    ...(security === 'US3' && { write_off: rounded(line.capUsd * 0.1), write_off_year: 2015 }),
  };
  return [...years, ...quarters, forecast];
}

/** The figures of the Shariah screens at each quarter's end. About one company in three fails a screen. */
export function shariahRows({ security, capUsd }, quarterEnds) {
  const random = randomFor(`shariah ${security}`);
  const part = (most) => rounded(capUsd * random.between(0, most), 2);
  const usual = {
    revenue_usd: rounded(capUsd * 0.6),
    cash_usd: part(0.22),
    receivables_usd: part(0.62),
    interest_securities_usd: part(0.17),
    interest_income_usd: part(0.015),
    prohibited_revenue_usd: part(0.022),
  };
  return quarterEnds.map((date) => ({ date, security, announced: plusDays(date, 45), ...usual, debt_usd: part(0.37) }));
}

/** Five years of dividends, and three forecasts. */
export function dividendRows(line) {
  const { security } = line;
  const random = randomFor(`payout ${security}`);
  const [usual, growth] = [majorPrice(line) * random.between(0.01, 0.06), random.between(-0.05, 0.12)];
  const paid = (year) => rounded(usual * (1 + growth * (year - 2023)) * random.between(0.95, 1.05));
  const forecasts = { dividend_fy1: paid(2024), dividend_fy2: paid(2025), dividend_fy3: paid(2026) };
  return [
    ...YEARS.slice(1).map((year) => ({ date: `${year}-06-30`, security, dividend_per_share: paid(year) })),
    { date: '2024-02-15', security, franking: random.pick([0, 0.5, 1]), ...forecasts },
  ];
}

/** Three years of revenue for the gravity model: at home, in four other countries, and by region. */
export function salesRows({ security, country, capUsd }) {
  const random = randomFor(`sales ${security}`);
  const abroad = Array.from({ length: 4 }, () => random.pick(Object.keys(COUNTRIES)));
  const places = [...abroad, 'europe', 'asia_pacific', 'rest'].map((place) => [place, random.between(2, 20)]);
  const revenue = rounded(capUsd * random.between(0.3, 1.2));
  const column = ([place, percent]) => [
    `revenue_in_${place.toLowerCase()}`,
    rounded(percent * random.between(0.9, 1.1), 2),
  ];
  return [2021, 2022, 2023].map((year) => ({
    ...yearly(year, security),
    revenue_usd: revenue,
    ...Object.fromEntries([...places, [country, 40]].map(column)),
  }));
}
