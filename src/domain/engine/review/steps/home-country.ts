import { z } from 'zod';
import { groupBy } from '../../../base/grouping.js';
import { country, fraction, listOf, text, whole } from '../../settings/scalars.js';
import { type Candidate, capOf } from '../candidates/candidate.js';
import { asNumber, type Field, isTrue, labelKey, remembering } from '../candidates/field.js';
import type { Finding } from '../findings/finding.js';
import { because, type Reason } from '../findings/reasons.js';
import {
  type Breakdown,
  breakdownOf,
  isCountry,
  locationOf,
  primaryLocation,
  REST,
} from '../gravity/primary-location.js';
import { defineStep } from '../step-run/step.js';
import type { StepRun } from '../step-run/step-run.js';
import { isReceipt, LISTING_COUNTRY, listingCountryOf } from './listings.js';

const settings = {
  headquarters: text
    .default('headquarters')
    .describe("One country, or several parted by spaces. By default, the security's own."),
  tradedValue: text.default('addtv_usd').describe('Finds the most liquid exchange.'),
  assets: text.default('assets_in_').describe('The prefix of the columns that give assets by location.'),
  revenue: text.default('revenue_in_'),
  reports: whole(1, 10).default(2).describe('How many of the latest reports are averaged.'),
  lead: fraction.default(0.2),
  againstRest: fraction.default(0.4),
  regions: z.record(text, listOf(country)).default({}).describe('The regions by which companies report.'),
  benefitDriven: listOf(country).default([]),
  noExchange: listOf(country).default([]),
  partOf: z.record(country, listOf(country)).default({}).describe('Territories, by the country as which they count.'),
  flags: z.record(text, country).default({}).describe('Attributes that, when true, assign a company to a country.'),
  exception: text.default('assigned_country').describe('The attribute that records an exception to all of this.'),
  classification: text.default('market').describe('A column of `countries`.'),
  classes: listOf(text).default([]).describe('Its values, most advanced first.'),
};

type Settings = z.output<z.ZodObject<typeof settings>>;
type CountryAssignment = Pick<Finding, 'value' | 'threshold'> & { readonly country: string; readonly reason: Reason };

/** A company's home-country indicators. */
interface Indicators {
  readonly incorporation: string;
  /** None where it has several, and trades in none of them. */
  readonly headquarters?: string;
  /** The countries in which its shares, and not receipts for them, trade: most liquid first. */
  readonly markets: readonly string[];
  /** The country of its most liquid exchange. */
  readonly exchange: string;
}

/** The four steps. `breakdown` gives the company's assets or revenue by location. */
function assign(
  { incorporation, headquarters, markets, exchange }: Indicators,
  breakdown: (kind: 'assets' | 'revenue') => Breakdown,
  { benefitDriven, noExchange, lead, againstRest }: Settings,
  regions: ReadonlyMap<string, readonly string[]>,
): CountryAssignment {
  if (noExchange.includes(incorporation)) {
    return { country: exchange, reason: because('home-has-no-exchange', { country: exchange }) };
  }
  const canBeHome = (candidate?: string): candidate is string =>
    candidate !== undefined && !benefitDriven.includes(candidate) && !noExchange.includes(candidate);
  if (incorporation === headquarters && markets.includes(incorporation) && canBeHome(incorporation)) {
    return { country: incorporation, reason: because('home-indicators-agree', { country: incorporation }) };
  }
  const indicators = [incorporation, headquarters, exchange].filter(canBeHome);
  for (const kind of ['assets', 'revenue'] as const) {
    const found = primaryLocation(breakdown(kind), indicators, { lead, againstRest, regions });
    if (found) return { ...found, reason: because('home-by-location', { of: kind, country: found.country }) };
  }
  return canBeHome(headquarters)
    ? { country: headquarters, reason: because('home-by-headquarters', { country: headquarters }) }
    : {
        country: exchange,
        reason: because('home-by-exchange', { country: exchange }),
      };
}

/** The first value that any of a company's lines has. */
function ofCompany<T>(lines: readonly Candidate[], field: Field<T>): T | undefined {
  for (const line of lines) if (field(line) !== undefined) return field(line);
  return undefined;
}

function breakdowns(
  run: StepRun,
  prefix: string,
  reports: number,
  regions: ReadonlyMap<string, unknown>,
): (lines: readonly Candidate[]) => Breakdown {
  const { attributes } = run.review.data;
  const columns = attributes.fields.filter((field) => field.startsWith(prefix));
  for (const column of columns) {
    const location = locationOf(column, prefix);
    if (location === REST || isCountry(location) || regions.has(location)) continue;
    run.warn({ code: 'unknown-location', values: { field: column } });
  }
  return (lines) =>
    lines
      .map(({ security }) => breakdownOf(attributes, { columns, prefix, reports }, security))
      .find(({ size }) => size > 0) ?? new Map();
}

export const homeCountry = defineStep({
  name: 'home-country',
  topic: 'eligibility',
  description:
    'Assigns each company to a country: where it is incorporated, headquartered and traded; or else the one of those ' +
    'that holds its assets, or its revenue; or else its headquarters, or its most liquid exchange.',
  settings,
  gives: () => ['country'],
  async run(run, rules) {
    const regions = new Map(Object.entries(rules.regions).map(([name, countries]) => [labelKey(name), countries]));
    const wholes = new Map(
      Object.entries(rules.partOf).flatMap(([whole, parts]) => parts.map((part) => [part, whole])),
    );
    const countryOf = (code: unknown, { security }: Candidate): string => {
      const upper = String(code).toUpperCase();
      return isCountry(upper)
        ? (wholes.get(upper) ?? upper)
        : run.escalate(`"${String(code)}", given for ${security}, is no country code.`);
    };
    const companies = [...groupBy(run.candidates, ({ company }) => company).values()];
    const crossListed = companies
      .filter((lines) => lines.length > 1 && new Set(lines.map(listingCountryOf)).size > 1)
      .flat();
    const traded = await run.optionalField(rules.tradedValue, crossListed);
    const valueOf = (line: Candidate): number => asNumber(traded(line), rules.tradedValue, line.security) || 0;
    const [stated, exception] = [await run.optionalField(rules.headquarters), await run.optionalField(rules.exception)];
    const flags: [string, Field][] = [];
    for (const name of Object.keys(rules.flags).sort()) flags.push([name, await run.optionalField(name)]);
    const locations = {
      assets: breakdowns(run, rules.assets, rules.reports, regions),
      revenue: breakdowns(run, rules.revenue, rules.reports, regions),
    };
    const classes = rules.classes.map(labelKey);
    const standingOf = remembering((code) => {
      const found = classes.indexOf(
        labelKey(run.review.data.countries.latest(rules.classification, String(code)) ?? ''),
      );
      return found < 0 ? NaN : found;
    });

    const decide = (lines: readonly Candidate[]): CountryAssignment => {
      const byLiquidity = lines.toSorted((a, b) => valueOf(b) - valueOf(a) || capOf(b) - capOf(a));
      const ordinary = byLiquidity.filter((line) => !isReceipt(line));
      const principal = (ordinary.at(0) ?? byLiquidity[0]).home ?? ordinary.at(0) ?? byLiquidity[0];
      const sources = lines.includes(principal) ? lines : [principal, ...lines];
      const recorded = ofCompany(sources, exception);
      if (recorded !== undefined)
        return {
          country: countryOf(recorded, principal),
          reason: because('home-by-exception'),
          value: recorded,
        };
      const flag = flags.find(([, field]) => isTrue(ofCompany(sources, field)))?.[0];
      if (flag)
        return {
          country: rules.flags[flag],
          reason: because('home-by-mark', { field: flag }),
          value: rules.flags[flag],
        };

      const marketOf = (line: Candidate): string => countryOf(listingCountryOf(line) ?? line.country, line);
      const markets = ordinary.map(marketOf);
      const offices = String(ofCompany(sources, stated) ?? principal.description.country)
        .split(/[\s,;]+/)
        .map((code) => countryOf(code, principal));
      const indicators = {
        incorporation: countryOf(principal.description.incorporation, principal),
        headquarters: offices.length === 1 ? offices[0] : markets.find((market) => offices.includes(market)),
        markets,
        exchange: markets.at(0) ?? marketOf(byLiquidity[0]),
      };
      const found = assign(indicators, (kind) => locations[kind](sources), rules, regions);
      const { exchange } = indicators;
      const isListedOnlyAbroad =
        !markets.includes(found.country) && lines.some(({ fields }) => fields[LISTING_COUNTRY]);
      return isListedOnlyAbroad && standingOf(exchange) > standingOf(found.country)
        ? {
            country: exchange,
            reason: because('trades-in-lesser-market', { country: exchange, home: found.country }),
          }
        : found;
    };

    for (const lines of companies) {
      const { country: home, reason, value, threshold } = decide(lines);
      for (const line of lines) {
        line.country = line.fields.country = home;
        run.note(line, reason, value, threshold);
      }
    }
  },
});
