import { Refusal } from '../refusal.js';
import { type Day, formatDay, type IsoDate, parseDay } from './day.js';
import type { CalendarDefinition } from './holiday-rules.js';
import { type MarketStatus, TradingCalendar } from './trading-calendar.js';

export interface UnusualDay {
  readonly date: IsoDate;
  readonly status: MarketStatus;
}

/** The days that differ from a calendar's usual week: holidays, weekend sessions and disruptions. */
export function unusualDays(calendar: TradingCalendar, first: Day, last: Day): UnusualDay[] {
  if (first > last) throw new Refusal('bad-request', `The period ends before it starts, on ${formatDay(first)}.`);
  const days: UnusualDay[] = [];
  for (let day = first; day <= last; day++) {
    const status = calendar.statusOn(day);
    if (status !== (calendar.isWeekend(day) ? 'closed' : 'open')) days.push({ date: formatDay(day), status });
  }
  return days;
}

/** A warning if a period reaches beyond the one for which a calendar is known. */
export function beyondKnown(
  { id, knownFrom, knownThrough }: Pick<CalendarDefinition, 'id' | 'knownFrom' | 'knownThrough'>,
  first: Day,
  last: Day,
): string | undefined {
  if (knownThrough !== undefined && last > parseDay(knownThrough))
    return `the calendar ${id} is known only through ${knownThrough}, so later holidays may be missing`;
  if (knownFrom !== undefined && first < parseDay(knownFrom))
    return `the calendar ${id} is known only from ${knownFrom}, so earlier holidays may be missing`;
  return undefined;
}
