import { groupBy } from '../../../base/grouping.js';
import { ROUNDING, sum } from '../../../base/statistics.js';
import { labelKey } from '../../settings/scalars.js';
import { asNumber } from '../candidates/field.js';
import type { DatedFacts } from '../data/dated-facts.js';

/** Shares of a company's assets or revenue, by a country's code in capitals, a region's name, or `REST`. */
export type Breakdown = ReadonlyMap<string, number>;

/** The rest of the world. */
export const REST = 'rest';

export interface LocationTests {
  /** The lead over every other location that makes one primary. A country may equal it against countries alone. */
  readonly lead: number;
  /** The share that makes a location primary when only the rest of the world is reported beside it. */
  readonly againstRest: number;
  readonly regions: ReadonlyMap<string, readonly string[]>;
}

export interface PrimaryLocation {
  readonly country: string;
  readonly value: number;
  readonly threshold: number;
}

export function isCountry(location: string): boolean {
  return /^[A-Z]{2}$/.test(location);
}

export function locationOf(column: string, prefix: string): string {
  const name = column.slice(prefix.length);
  return name.length === 2 ? name.toUpperCase() : labelKey(name);
}

/** The mean of a security's shares by location over its last reports. A report is the columns of one date. */
export function breakdownOf(
  attributes: DatedFacts<'attributes'>,
  { columns, prefix, reports }: { columns: readonly string[]; prefix: string; reports: number },
  security: string,
): Breakdown {
  const facts = columns.flatMap((column) => attributes.history(column, security));
  const latest = [...groupBy(facts, ({ day }) => day)].sort(([a], [b]) => a - b).slice(-reports);
  const shares = new Map<string, number>();
  for (const [, report] of latest) {
    const total = sum(report, ({ value, field }) => asNumber(value, field, security));
    for (const { field, value } of total > 0 ? report : []) {
      const location = locationOf(field, prefix);
      shares.set(location, (shares.get(location) ?? 0) + Number(value) / total / latest.length);
    }
  }
  return shares;
}

/** The home-country indicator in which a breakdown is concentrated, if there is one. */
export function primaryLocation(
  breakdown: Breakdown,
  indicators: readonly string[],
  { lead, againstRest, regions }: LocationTests,
): PrimaryLocation | undefined {
  const named = [...breakdown].filter(([location]) => location !== REST).sort(([, a], [, b]) => b - a);
  if (named.length === 0) return undefined;
  const [[top, share], ...others] = named;
  // A country that is reported by itself is no part of its region's figure.
  const within = isCountry(top) ? [top] : (regions.get(top) ?? []).filter((country) => !breakdown.has(country));
  const [country, second] = [...new Set(indicators)].filter((indicator) => within.includes(indicator));
  if (country === undefined || second !== undefined) return undefined;

  if (others.length === 0)
    return share >= againstRest - ROUNDING ? { country, value: share, threshold: againstRest } : undefined;
  const leads = others.every(([other, theirs]) =>
    isCountry(top) && isCountry(other) ? share - theirs >= lead - ROUNDING : share - theirs > lead + ROUNDING,
  );
  return leads ? { country, value: share - others[0][1], threshold: lead } : undefined;
}
