import { formatDay } from '../../../domain/base/calendar/day.js';
import { attributeRows, holdingRows } from './accounts.js';
import { withCatalogInputs } from './catalog-inputs.js';
import { demoSecurities } from './companies.js';
import { DECISIONS } from './corporate-events.js';
import { CLOSURES, countryRows } from './countries.js';
import { type DemoRows, FIRST_DAY } from './period.js';
import { exchangeOf, tradingRows } from './trading.js';
import { troubled } from './troubles.js';

export { FIRST_DAY, LAST_DAY } from './period.js';

/** The listed index holds the first twelve companies of five countries. */
const LISTED = /^(US|GB|DE|JP|BR)0(0\d|1[0-2])$/;

/** An invented market. It gives the same rows every time. */
export function demoMarket(): DemoRows {
  const lines = demoSecurities();
  const date = formatDay(FIRST_DAY);
  const { shares: reported, prices, ...traded } = tradingRows(lines);
  const exchanges = new Map(lines.map((line) => [line.security, exchangeOf(line)]));
  const listed = lines.filter(({ isBornOfAction }) => !isBornOfAction);
  const market = {
    securities: lines.map((line) => {
      const { security, name, company, country, incorporation, type, listing } = line;
      return {
        security,
        name,
        currency: listing.currency,
        country,
        incorporation,
        type,
        company,
        exchange: exchangeOf(line),
      };
    }),
    countries: countryRows(),
    calendars: CLOSURES,
    shares: [
      ...listed.map(({ security, shares, float, firstDay }) => ({
        date: formatDay(firstDay),
        security,
        shares,
        float,
      })),
      ...reported,
    ],
    members: lines
      .filter(({ security }) => LISTED.test(security))
      .map(({ security }) => ({ date, index: 'demo', security, change: 'add' })),
    attributes: attributeRows(lines),
    holdings: holdingRows(lines),
    decisions: [...DECISIONS],
    prices: troubled(prices, (security) => exchanges.get(security)!),
    ...traded,
  };
  return withCatalogInputs(market, lines);
}

/** The documents that the demo launches, by file name. */
export const DEMO_METHODOLOGIES: Readonly<Record<string, string>> = {
  'demo.yaml': `id: demo
name: Invented World
currency: USD
calendar: weekdays
base: { date: ${formatDay(FIRST_DAY)}, level: 1000 }
members: listed
weighting: float-cap
`,
  'global.yaml': `extends: global
description: The catalog's global family, with the US counts scaled down to the invented market.
base: { date: 2022-01-31, level: 1000 }
steps:
  - { id: provisional-us, count: 75 }
  - { id: capture-us, count: 75 }
  - { id: size-us, bands: [{ label: mega, upTo: 5 }, { label: mid, upTo: 25 }] }
`,
};
