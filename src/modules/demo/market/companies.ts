import { type Day, dayOf } from '../../../domain/base/calendar/day.js';
import { newcomers } from './corporate-events.js';
import { COUNTRIES, type DemoCountry, demoCountry } from './countries.js';
import { type DemoRow, FIRST_DAY } from './period.js';
import { Random } from './random.js';

const ADJECTIVES = ['Imaginary', 'Fictional', 'Pretend', 'Mythical', 'Notional', 'Fabled', 'Invented', 'Unreal'];

/** Two industries a sector. */
const TRADES = [
  ['Technology', 'Abacuses', 'Semaphores'],
  ['Health Care', 'Elixirs', 'Poultices'],
  ['Consumer Discretionary', 'Kites', 'Gramophones'],
  ['Consumer Staples', 'Marmalade', 'Teapots'],
  ['Energy', 'Moonbeams', 'Whirlwinds'],
  ['Materials and Processing', 'Stardust', 'Cobwebs'],
  ['Producer Durables', 'Airships', 'Widgets'],
  ['Financial Services', 'Piggy Banks', 'Wishing Wells'],
  ['Utilities', 'Sundials', 'Lighthouses'],
];

/** A line of the invented market. */
export interface DemoSecurity {
  readonly security: string;
  readonly name: string;
  readonly company: string;
  readonly country: string;
  readonly incorporation?: string;
  readonly type: string;
  /** The country whose exchange and currency it trades in. */
  readonly listing: DemoCountry;
  readonly exchange?: string;
  readonly sector: string;
  readonly industry: string;
  readonly firstDay: Day;
  /** At its first close, in dollars. */
  readonly priceUsd: number;
  readonly shares: number;
  readonly float: number;
  /** The share of its shares that trades on a day, and the share of days on which any does. */
  readonly turnover: number;
  readonly activity: number;
  /** The line whose price it follows, if it is a second listing or a receipt. */
  readonly follows?: string;
  readonly attributes?: DemoRow;
  /** Whether a corporate action gives it its first price and shares. */
  readonly isBornOfAction?: boolean;
}

function company(random: Random, listing: DemoCountry, number: number, capUsd: number): DemoSecurity {
  const security = `${listing.country}${String(number).padStart(3, '0')}`;
  const [sector, ...industries] = random.pick(TRADES);
  const industry = random.pick(industries);
  const priceUsd = random.between(15, 200);
  return {
    security,
    name: `${random.pick(ADJECTIVES)} ${industry} ${listing.country}${number}`,
    company: security,
    country: listing.country,
    type: listing.country === 'CN' ? 'h-share' : 'common',
    listing,
    sector,
    industry,
    firstDay: FIRST_DAY,
    priceUsd,
    shares: Math.round(capUsd / priceUsd),
    float: Number(random.between(0.4, 1).toFixed(2)),
    turnover: random.between(0.002, 0.006),
    activity: 1,
  };
}

/** Each country's companies, largest first. The smaller ones outside the US make up the illiquid half. */
function ordinaryCompanies(random: Random): DemoSecurity[] {
  return COUNTRIES.flatMap((listing) =>
    Array.from({ length: listing.companies }, (_, i) => {
      const largest = listing.market === 'frontier' ? 2e9 : 4e9 * Math.max(listing.companies, 8);
      const line = company(random, listing, i + 1, (largest * random.between(0.8, 1.2)) / (1 + i * Math.sqrt(i)));
      return listing.country !== 'US' && i >= Math.max(4, listing.companies / 2)
        ? { ...line, turnover: line.turnover / 20 }
        : line;
    }),
  );
}

/** Changes to ordinary companies, so that each rule of eligibility and country assignment has a case. */
function peculiarities(): Record<string, Partial<DemoSecurity>> {
  const us = demoCountry('US');
  return {
    US020: { type: 'etf' },
    US021: { type: 'limited-partnership' },
    US022: { exchange: 'PINX' },
    US023: { country: 'PR' },
    US024: { country: 'BM', attributes: { headquarters: 'BM' } },
    US025: { incorporation: 'MC' },
    US090: { shares: 2000 },
    GB005: { listing: us, incorporation: 'CA', attributes: { assets_in_ca: 44, assets_in_de: 20, assets_in_rest: 36 } },
    GB006: { listing: us, attributes: { assets_in_rest: 100, revenue_in_north_america: 70, revenue_in_europe: 30 } },
    GB007: { attributes: { assigned_country: 'ZA' } },
    CN003: { incorporation: 'KY' },
    CN004: { type: 'a-share', exchange: 'XSHG' },
    HK002: { attributes: { red_chip: true } },
    HK003: { country: 'MO' },
    JP005: { activity: 0.8 },
    IN002: { float: 0.05 },
    IL002: { turnover: 1e-6 },
    MX002: { turnover: 1e-6 },
    TH001: { attributes: { foreign_limit: 0.45 } },
    KR002: { attributes: { foreign_limit: 0.49 } },
  };
}

function furtherLines(lines: readonly DemoSecurity[]): DemoSecurity[] {
  const us = demoCountry('US');
  const of = (home: string, suffix: string, part: number, changes: Partial<DemoSecurity>): DemoSecurity => {
    const line = lines.find(({ security }) => security === home)!;
    const named = {
      security: `${home}${suffix}`,
      name: `${line.name} ${suffix}`,
      follows: home,
      attributes: undefined,
    };
    return { ...line, ...named, shares: Math.round(line.shares * part), turnover: 0.01, ...changes };
  };
  const receipt = (home: string, part: number): DemoSecurity =>
    of(home, 'ADR', part, { type: 'adr', listing: us, float: 1 });
  return [
    of('SE001', 'B', 0.5, { type: 'b-share' }),
    of('BR001', 'PN', 0.6, { type: 'preferred' }),
    of('US002', 'PFD', 0.05, { type: 'preferred' }),
    of('IL002', 'NY', 1, { listing: us, attributes: { listing_of: 'IL002' } }),
    of('AU001', 'LN', 1, { listing: demoCountry('GB'), turnover: 0.002, attributes: { listing_of: 'AU001' } }),
    receipt('MX002', 0.4),
    receipt('PE001', 0.3),
    receipt('TH001', 0.015),
    receipt('JP001', 0.05),
  ];
}

/** Two offerings a quarter: one large enough to be added before the next reconstitution, and one not. */
function offerings(random: Random): DemoSecurity[] {
  const homes = ['US', 'JP', 'GB', 'IN', 'DE', 'CN'].map(demoCountry);
  return [2022, 2023, 2024].flatMap((year, y) =>
    [1, 4, 7, 10].flatMap((month, q) =>
      [2e10, 6e7].map((capUsd, i) => {
        const line = company(random, homes[(4 * y + q + i) % homes.length], 900 + 8 * y + 2 * q + i, capUsd);
        return { ...line, firstDay: dayOf(year, month, 20), turnover: 0.01 };
      }),
    ),
  );
}

export function demoSecurities(): DemoSecurity[] {
  const random = new Random('companies');
  const changes = peculiarities();
  const lines = ordinaryCompanies(random).map((line) => ({ ...line, ...changes[line.security] }));
  return [...lines, ...furtherLines(lines), ...offerings(random), ...newcomers(lines)];
}
