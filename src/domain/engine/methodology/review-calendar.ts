import { dayOf, formatDay, type IsoDate } from '../../base/calendar/day.js';
import type { TradingCalendar } from '../../base/calendar/trading-calendar.js';
import { Refusal } from '../../base/refusal.js';
import { suggestion } from '../../base/suggestion.js';
import { mapDates, type ReviewDates, reviewsBetween } from '../review/schedule/review-schedule.js';
import { isReviewed, type Methodology } from './methodology.js';

export interface CalendarEntry extends ReviewDates<IsoDate> {
  readonly kind: string;
}

/** The reviews that take effect in a year. With a market, each date moves back to a day on which that is open. */
export function reviewCalendar(
  methodology: Methodology,
  year: number,
  own: TradingCalendar,
  market = own,
): CalendarEntry[] {
  if (!isReviewed(methodology)) return [];
  return reviewsBetween(methodology, dayOf(year, 1, 1), dayOf(year, 12, 31), own).map((scheduled) => ({
    kind: scheduled.kind,
    ...mapDates(scheduled, (day) => formatDay(market.onOrBefore(day))),
  }));
}

/** The id of a known calendar, in any letter case. An unknown one would pass for a market with no holidays. */
export function requireCalendar(name: string, known: readonly string[]): string {
  const id = known.find((candidate) => candidate.toLowerCase() === name.toLowerCase());
  if (id !== undefined) return id;
  throw new Refusal('not-found', `There is no calendar "${name}". ${suggestion(name, [...new Set(known)])}`);
}
