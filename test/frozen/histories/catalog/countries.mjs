import { randomFor, rounded } from './random.mjs';

const country = (market, currency, perUsd, exchange, region) => ({ market, currency, perUsd, exchange, region });

/** `perUsd` is in the unit of quotation: pence for Britain. */
export const COUNTRIES = {
  US: country('developed', 'USD', 1, 'XNYS', 'americas'),
  CA: country('developed', 'CAD', 1.35, 'XTSE', 'americas'),
  GB: country('developed', 'GBX', 79, 'XLON', 'europe'),
  DE: country('developed', 'EUR', 0.92, 'XETR', 'europe'),
  FR: country('developed', 'EUR', 0.92, 'XPAR', 'europe'),
  CH: country('developed', 'CHF', 0.89, 'XSWX', 'europe'),
  SE: country('developed', 'SEK', 10.5, 'XSTO', 'europe'),
  JP: country('developed', 'JPY', 150, 'XTKS', 'asia'),
  HK: country('developed', 'HKD', 7.8, 'XHKG', 'asia'),
  AU: country('developed', 'AUD', 1.5, 'XASX', 'asia'),
  NZ: country('developed', 'NZD', 1.65, 'XNZE', 'asia'),
  BR: country('emerging', 'BRL', 5.2, 'BVMF', 'americas'),
  PL: country('emerging', 'PLN', 4, 'XWAR', 'europe'),
  CN: country('emerging', 'HKD', 7.8, 'XHKG', 'asia'),
  KR: country('emerging', 'KRW', 1350, 'XKRX', 'asia'),
  TH: country('emerging', 'THB', 36, 'XBKK', 'asia'),
  AR: country('frontier', 'USD', 1, 'XBUE', 'americas'),
  EE: country('frontier', 'EUR', 0.92, 'XTAL', 'europe'),
  HR: country('frontier', 'EUR', 0.92, 'XZAG', 'europe'),
  SI: country('frontier', 'EUR', 0.92, 'XLJU', 'europe'),
};

const LONGITUDES = { americas: -80, europe: 10, asia: 120 };

/** Every country's class, tax and invented economy. The second country scheme differs on South Korea. */
export function countryRows() {
  const date = '2020-01-01';
  const rows = Object.entries(COUNTRIES).map(([code, { market, region }]) => {
    const random = randomFor(`economy ${code}`);
    const wealth = rounded(market === 'developed' ? random.between(3e4, 8e4) : random.between(4e3, 2e4));
    const population = rounded(random.between(1e7, 1.5e8));
    return {
      date,
      country: code,
      market,
      geis_market: code === 'KR' ? 'developed' : undefined,
      withholding_tax: random.pick([0, 0.1, 0.15, 0.25, 0.3]),
      gdp_per_capita: wealth,
      population,
      gdp_usd: rounded(wealth * population),
      tariff: rounded(random.between(0.01, 0.1), 2),
      latitude: rounded(random.between(-35, 60)),
      longitude: rounded(LONGITUDES[region] + random.between(-25, 25)),
    };
  });
  return [...rows, { date, country: 'KY', withholding_tax: 0 }];
}
