import { z } from 'zod';
import { groupBy } from '../../../base/grouping.js';
import { country, fraction, labelKey, listOf, text, whole } from '../../settings/scalars.js';
import { type Candidate, capOf } from '../candidates/candidate.js';
import { asNumber, type Field, isTrue } from '../candidates/field.js';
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
import type { StepRun } from '../step-run/step-run.js';
import { defineStep } from '../step-run/step.js';
import { isReceipt, LISTING_COUNTRY, listingCountryOf } from './listings.js';
import { lessAdvanced } from './market-classes.js';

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
  byLocationIn: listOf(country)
    .optional()
    .describe(
      'A company bound for one of these, with a benefit-driven indicator, goes where its assets or revenue are.',
    ),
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

/**
 * A second look at a company that is bound for one of `byLocationIn` and has a benefit-driven indicator. Its primary
 * location now counts even if that is no indicator: a Cayman company of Hong Kong with its assets in China is Chinese.
 */
function reassign(
  found: CountryAssignment,
  { incorporation, headquarters, exchange }: Indicators,
  breakdown: (kind: 'assets' | 'revenue') => Breakdown,
  { byLocationIn = [], benefitDriven, noExchange, lead, againstRest }: Settings,
  regions: ReadonlyMap<string, readonly string[]>,
): CountryAssignment {
  const indicators = [incorporation, headquarters, exchange];
  if (!byLocationIn.includes(found.country) || !benefitDriven.some((one) => indicators.includes(one))) return found;
  for (const kind of ['assets', 'revenue'] as const) {
    const shares = breakdown(kind);
    const reported = [...shares.keys()].filter((one) => !benefitDriven.includes(one) && !noExchange.includes(one));
    const primary = primaryLocation(shares, [...byLocationIn, ...reported.filter(isCountry)], {
      lead,
      againstRest,
      regions,
    });
    if (primary) return { ...primary, reason: because('home-by-location', { of: kind, country: primary.country }) };
  }
  return found;
}

/** A spun-off company has its parent's country if their indicators are alike, or if nothing but a default would move it. */
function isByDefault({ reason }: CountryAssignment): boolean {
  return reason.code === 'home-by-headquarters' || reason.code === 'home-by-exchange';
}

function areAlike(a: Indicators, b: Indicators): boolean {
  return a.incorporation === b.incorporation && a.headquarters === b.headquarters && a.exchange === b.exchange;
}

/** A territory's share is added to that of the country as which it counts. */
function withTerritories(breakdown: Breakdown, wholes: ReadonlyMap<string, string>): Breakdown {
  const shares = new Map<string, number>();
  for (const [location, share] of breakdown) {
    const whole = wholes.get(location) ?? location;
    shares.set(whole, (shares.get(whole) ?? 0) + share);
  }
  return shares;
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
    const isLessAdvanced = lessAdvanced(run.review.data, rules.classification, rules.classes);

    const byLiquidity = (lines: readonly Candidate[]): readonly Candidate[] =>
      lines.length === 1 ? lines : lines.toSorted((a, b) => valueOf(b) - valueOf(a) || capOf(b) - capOf(a));
    const sourcesOf = (lines: readonly Candidate[]): { principal: Candidate; sources: readonly Candidate[] } => {
      const ranked = byLiquidity(lines);
      const first = ranked.find((line) => !isReceipt(line)) ?? ranked[0];
      const principal = first.home ?? first;
      return { principal, sources: lines.includes(principal) ? lines : [principal, ...lines] };
    };
    const indicatorsOf = (lines: readonly Candidate[]): Indicators => {
      const { principal, sources } = sourcesOf(lines);
      const marketOf = (line: Candidate): string => countryOf(listingCountryOf(line) ?? line.country, line);
      const markets = byLiquidity(lines)
        .filter((line) => !isReceipt(line))
        .map(marketOf);
      const offices = String(ofCompany(sources, stated) ?? principal.description.country)
        .split(/[\s,;]+/)
        .map((code) => countryOf(code, principal));
      return {
        incorporation: countryOf(principal.description.incorporation, principal),
        headquarters: offices.length === 1 ? offices[0] : markets.find((market) => offices.includes(market)),
        markets,
        exchange: markets.at(0) ?? marketOf(byLiquidity(lines)[0]),
      };
    };

    const decide = (lines: readonly Candidate[]): CountryAssignment => {
      const { principal, sources } = sourcesOf(lines);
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

      const indicators = indicatorsOf(lines);
      const breakdown = (kind: 'assets' | 'revenue'): Breakdown =>
        withTerritories(locations[kind](sources), run.review.data.engine.territoriesInReports ? wholes : new Map());
      const found = reassign(assign(indicators, breakdown, rules, regions), indicators, breakdown, rules, regions);
      const origin = ofCompany(lines, (line) => line.origin);
      if (origin && (isByDefault(found) || areAlike(indicators, indicatorsOf([origin])))) {
        const country = String(origin.incumbent!.fields.country);
        return { country, reason: because('home-of-origin', { country }) };
      }
      const { exchange, markets } = indicators;
      const isListedOnlyAbroad =
        !markets.includes(found.country) && lines.some(({ fields }) => fields[LISTING_COUNTRY]);
      return isListedOnlyAbroad && isLessAdvanced(exchange, found.country)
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
