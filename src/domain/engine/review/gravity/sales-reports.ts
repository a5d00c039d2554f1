import type { Day } from '../../../base/calendar/day.js';
import { groupBy } from '../../../base/grouping.js';
import { Refusal } from '../../../base/refusal.js';
import { sum } from '../../../base/statistics.js';
import { asNumber } from '../candidates/field.js';
import type { DatedFacts } from '../data/dated-facts.js';
import { locationOf } from './primary-location.js';

/** A company's revenue in one year, by a country's code, a region's name, or `REST`. */
export type SalesReport = ReadonlyMap<string, number>;

export interface ReportColumns {
  /** The columns that give revenue by location, in any one unit. */
  readonly columns: readonly string[];
  readonly prefix: string;
  /** The one that gives the total, to which each report is scaled. */
  readonly revenue: string;
}

const DAYS_A_YEAR = 365.25;

/** A security's reports, by how many years they lie before its latest. A report is the columns of one date. */
export function salesReports(
  attributes: DatedFacts<'attributes'>,
  { columns, prefix, revenue }: ReportColumns,
  security: string,
): Map<number, SalesReport> {
  const facts = columns.flatMap((column) => attributes.history(column, security));
  const dated = [...groupBy(facts, ({ day }) => day)].sort(([a], [b]) => a - b);
  const totals = attributes.history(revenue, security);
  const totalFor = (day: Day): number =>
    asNumber((totals.findLast((total) => total.day <= day) ?? totals.at(0))?.value, revenue, security);

  const reports = new Map<number, SalesReport>();
  for (const [day, cells] of dated) {
    const parts = cells.map(({ field, value }) => ({ field, amount: asNumber(value, field, security) }));
    const negative = parts.find(({ amount }) => amount < 0);
    if (negative) throw new Refusal('cannot-calculate', `The ${negative.field} of ${security} is below zero.`);
    const scale = totalFor(day) / sum(parts, ({ amount }) => amount);
    if (!(scale > 0 && scale < Infinity)) continue;
    const report = new Map(parts.map(({ field, amount }) => [locationOf(field, prefix), amount * scale]));
    reports.set(Math.round((dated.at(-1)![0] - day) / DAYS_A_YEAR), report);
  }
  return reports;
}
