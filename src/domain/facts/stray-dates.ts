import { type Day, formatDay } from '../base/calendar/day.js';

/** No market's prices pause for longer than this and then resume ahead of the clock. */
const LONGEST_GAP_DAYS = 31;

/**
 * The first of the priced days that lies far in the future: well after today, and well after the priced day before it.
 * A sandbox may hold prices that run on past its clock, but one such as 2042 for 2024 is a slip. `days` are in order.
 */
export function firstStrayDay(days: readonly Day[], today: Day): Day | undefined {
  return days.find((day, at) => day - Math.max(today, days[at - 1] ?? today) > LONGEST_GAP_DAYS);
}

export function describeStrayDay(day: Day, today: Day): string {
  return `prices are dated ${formatDay(day)}, which is far in the future: today is ${formatDay(today)}. If the date is wrong, retract them`;
}
