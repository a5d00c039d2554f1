import { dayOf, formatDay } from '../../../domain/base/calendar/day.js';
import { type DemoRow, FIRST_DAY } from './period.js';
import { Random } from './random.js';

export interface DemoCountry {
  readonly country: string;
  readonly market: string;
  readonly exchange: string;
  /** The unit in which closes are quoted, and how many of it a dollar buys at the start. */
  readonly currency: string;
  readonly perUsd: number;
  readonly tax: number;
  readonly companies: number;
}

/** The codes are real, so that the catalog's lists apply. Every figure is invented. */
const TABLE = `
  US developed XNYS USD 1 0.3 90; JP developed XTKS JPY 120 0.15 36; GB developed XLON GBX 75 0 30;
  DE developed XETR EUR 0.9 0.26 18; FR developed XPAR EUR 0.9 0.25 18; CA developed XTSE CAD 1.3 0.25 18;
  AU developed XASX AUD 1.4 0.3 24; CH developed XSWX CHF 0.92 0.35 12; SE developed XSTO SEK 9.5 0.3 12;
  NL developed XAMS EUR 0.9 0.15 10; IT developed XMIL EUR 0.9 0.26 10; ES developed XMAD EUR 0.9 0.19 10;
  NO developed XOSL NOK 9 0.25 10; HK developed XHKG HKD 7.8 0 12; SG developed XSES SGD 1.35 0 10;
  NZ developed XNZE NZD 1.5 0.15 10; IL developed XTAE ILA 320 0.25 10; CN emerging XHKG HKD 7.8 0.1 20;
  IN emerging XNSE INR 75 0.2 14; KR emerging XKRX KRW 1200 0.22 14; TW emerging XTAI TWD 28 0.21 12;
  TH emerging XBKK THB 33 0.1 10; BR emerging BVMF BRL 5.2 0 12; MX emerging XMEX MXN 20 0.1 10;
  ZA emerging XJSE ZAC 1550 0.2 10; PL emerging XWAR PLN 4.1 0.19 10; PE emerging XLIM PEN 3.9 0.05 2;
  PK frontier XKAR PKR 180 0.15 6; BG frontier XBUL BGN 1.75 0.05 4; BW frontier XBOT BWP 11.5 0.1 4`;

export const COUNTRIES: readonly DemoCountry[] = TABLE.split(';').map((line) => {
  const [country, market, exchange, currency, ...figures] = line.trim().split(/\s+/);
  const [perUsd, tax, companies] = figures.map(Number);
  return { country, market, exchange, currency, perUsd, tax, companies };
});

export function demoCountry(code: string): DemoCountry {
  return COUNTRIES.find(({ country }) => country === code)!;
}

/** Meets the criteria for developed markets from 2021, and is promoted at the third reconstitution. */
const PROMOTED = 'PL';
/** Has met them only since 2024. */
const IMPROVING = 'KR';

function criteria(market: string, random: Random): DemoRow {
  const [isDeveloped, isFrontier] = [market === 'developed', market === 'frontier'];
  return {
    income: isDeveloped ? 'high' : 'lower-middle',
    imf_status: isDeveloped ? 'advanced' : 'advancing',
    risk_score: Math.round(random.between(0, 12) + (isDeveloped ? 20 : isFrontier ? 56 : 42)),
    fx_restrictions: !isDeveloped,
    repatriation_restrictions: isFrontier,
    stock_transfers: isDeveloped,
    liquidity: Math.round(random.between(0, 30) + (isDeveloped ? 70 : isFrontier ? 1 : 35)),
    foreign_limits: isDeveloped ? 'few' : isFrontier ? 'restrictive' : 'moderate',
    omnibus_accounts: isDeveloped,
    mature_regulation: !isFrontier,
    segregated_accounts: true,
    trade_confidentiality: true,
    settlement_days: isFrontier ? 4 : 2,
    pre_deposit: isFrontier,
  };
}

export function countryRows(): DemoRow[] {
  const random = new Random('countries');
  const date = formatDay(FIRST_DAY);
  const assessed = formatDay(dayOf(2021, 3, 1));
  return [
    ...COUNTRIES.map(({ country, market, tax }) => ({ date, country, market, withholding_tax: tax })),
    ...['BM', 'KY', 'MC', 'PR', 'MO'].map((country) => ({ date, country, withholding_tax: 0 })),
    ...COUNTRIES.map(({ country, market }) => ({
      date: assessed,
      country,
      ...criteria(country === PROMOTED ? 'developed' : market, random),
    })),
    { date: '2023-12-01', country: IMPROVING, ...criteria('developed', random) },
    { date: '2024-07-01', country: PROMOTED, market: 'developed', announced: '2024-03-01' },
  ];
}

/** Stockholm is shut on Midsummer Eve, which in two of these years is the day of the reconstitution. */
export const CLOSURES = ['2022-06-24', '2023-06-23', '2024-06-21'].map((date) => ({
  date,
  calendar: 'XSTO',
  status: 'closed',
}));
