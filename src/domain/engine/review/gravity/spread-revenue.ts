import { compareText } from '../../../base/ordering.js';
import { sum } from '../../../base/statistics.js';
import type { GravityModel } from './gravity-model.js';
import { isCountry, REST } from './primary-location.js';
import type { SalesReport } from './sales-reports.js';

/** A region of a report, with its revenue by country. It has no countries if the model knows none that are left. */
export interface SpreadRegion {
  readonly region: string;
  readonly revenue: number;
  readonly byCountry: ReadonlyMap<string, number>;
}

/**
 * Shares each region's reported revenue between its countries, in proportion to the model's estimates. A country
 * that is reported by itself, or lies in a smaller region of the same report, takes no part of a larger one.
 */
export function spreadRevenue(
  report: SalesReport,
  home: string,
  regions: ReadonlyMap<string, readonly string[]>,
  model: GravityModel,
): SpreadRegion[] {
  const covered = new Set([...report.keys()].filter(isCountry));
  const sizeOf = (region: string): number => (region === REST ? Number.MAX_VALUE : regions.get(region)!.length);
  return [...report.keys()]
    .filter((location) => !isCountry(location))
    .sort((a, b) => sizeOf(a) - sizeOf(b) || compareText(a, b))
    .map((region) => {
      const listed = region === REST ? model.countries : regions.get(region)!;
      const countries = listed.filter((country) => model.knows(country) && !covered.has(country));
      for (const country of countries) covered.add(country);
      const [revenue, estimated] = [report.get(region)!, sum(countries, (country) => model.sales(home, country))];
      const parts = countries.map((country) => [country, (revenue * model.sales(home, country)) / estimated] as const);
      return { region, revenue, byCountry: new Map(parts) };
    });
}
