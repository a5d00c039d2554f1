import { addMonths, civilDate, type Day } from '../../base/calendar/day.js';
import { TradingCalendar } from '../../base/calendar/trading-calendar.js';
import { namedDay } from '../settings/date-rule.js';
import type { Reset } from '../settings/strategy.js';

const MONTHS_IN = { monthly: 1, quarterly: 3, yearly: 12 };

/** A date rule reaches no further than this from its month. */
const REACH_MONTHS = 48;

/** Whether a reset falls after the close of `previous`, and before the next calculation day, `day`. */
export function resetsBetween(reset: Reset, previous: Day, day: Day, calendar: TradingCalendar): boolean {
  if (reset === 'daily' || reset === 'never') return reset === 'daily';
  if (typeof reset === 'string') {
    const periodOf = ({ year, month }: { year: number; month: number }): number =>
      Math.floor((12 * year + month - 1) / MONTHS_IN[reset]);
    return periodOf(civilDate(previous)) !== periodOf(civilDate(day));
  }
  const thisMonth = day - civilDate(day).day + 1;
  for (let away = -REACH_MONTHS; away <= REACH_MONTHS; away++) {
    const month = addMonths(thisMonth, away);
    if (!reset.months.includes(civilDate(month).month)) continue;
    const named = namedDay(reset.afterClose, month, calendar);
    if (previous <= named && named < day) return true;
  }
  return false;
}
