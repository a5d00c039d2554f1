import { z } from 'zod';
import { addMonths, civilDate, type Day, dayOf, daysInMonth, nthWeekday, WEEKDAYS } from '../../base/calendar/day.js';
import type { TradingCalendar } from '../../base/calendar/trading-calendar.js';
import { whole, word } from './scalars.js';

function counting(most: number): z.ZodType<number> {
  return whole(-most, most).refine((count) => count !== 0, 'count from 1, or back from the end with -1');
}

/** A date that recurs: a day of some month, counted from the month of the review. */
export const dateRule = z
  .strictObject({
    month: whole(-24, 12).default(0).describe("Months from the review's month: -1 is the month before."),
    day: whole(1, 31).optional().describe('A day of the month.'),
    businessDay: counting(20).optional().describe('A business day of the month: 1 is the first, -1 the last.'),
    weekday: word(WEEKDAYS).optional(),
    nth: counting(4).optional().describe('Which such weekday of the month: 3 is the third, -1 the last.'),
    plusDays: whole(-366, 366).default(0),
    plusBusinessDays: whole(-260, 260).default(0),
  })
  .refine(
    ({ day, businessDay, weekday, nth }) =>
      [day, businessDay, weekday].filter((part) => part !== undefined).length === 1 &&
      (weekday === undefined) === (nth === undefined),
    'give one of "day", "businessDay", or "weekday" with "nth"',
  );

export type DateRule = z.output<typeof dateRule>;

/** The day that a rule names for the review of the month that starts on `reviewMonth`, open or not. */
export function namedDay(rule: DateRule, reviewMonth: Day, calendar: TradingCalendar): Day {
  const first = addMonths(reviewMonth, rule.month);
  const { year, month } = civilDate(first);
  const length = daysInMonth(year, month);
  let day: Day;
  if (rule.weekday) day = nthWeekday(year, month, rule.weekday, rule.nth!);
  else if (rule.businessDay) day = calendar.shift(rule.businessDay > 0 ? first - 1 : first + length, rule.businessDay);
  else day = dayOf(year, month, Math.min(rule.day!, length));
  return calendar.shift(day + rule.plusDays, rule.plusBusinessDays);
}
