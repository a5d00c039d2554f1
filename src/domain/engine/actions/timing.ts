import { addMonths, BEGINNING, civilDate, type Day, END_OF_TIME, parseDay } from '../../base/calendar/day.js';
import type { TradingCalendar } from '../../base/calendar/trading-calendar.js';
import { effectOf } from '../../facts/action-types.js';
import {
  confirmedOn,
  type CorporateAction,
  endsSecurity,
  hasExitPrice,
  isOrdinaryDividend,
} from '../../facts/corporate-action.js';
import { namedDay } from '../settings/date-rule.js';
import type { RecurringClose } from '../settings/maintenance.js';
import type { OpenDay } from '../state/open-day.js';
import type { Deferred } from '../state/pending-changes.js';
import type { Wait } from '../state/waits.js';

export function firstOfMonth(day: Day): Day {
  return day - civilDate(day).day + 1;
}

/** The first of some recurring closes that is on or after a day, with its month and that month's first day. */
export function nextClose(
  closes: readonly RecurringClose[],
  from: Day,
  calendar: TradingCalendar,
): { day: Day; month: number; first: Day } {
  for (let ahead = -1; ahead <= 13; ahead++) {
    const first = addMonths(firstOfMonth(from), ahead);
    const { month } = civilDate(first);
    const days = closes
      .filter(({ months }) => months.includes(month))
      .map(({ afterClose }) => calendar.onOrBefore(namedDay(afterClose, first, calendar)))
      .filter((day) => day >= from);
    if (days.length > 0) return { day: Math.min(...days), month, first };
  }
  return { day: END_OF_TIME, month: 0, first: END_OF_TIME };
}

/** The first day that leaves the methodology's notice after a day. With two full days, Wednesday gives Monday. */
export function afterNotice({ maintenance, calendar }: OpenDay, known: Day): Day {
  return known === BEGINNING ? known : calendar.shift(known, maintenance.noticeDays + 1);
}

function hasOpened(calendar: TradingCalendar, first: Day, last: Day): boolean {
  for (let day = first; day <= last; day++) if (calendar.statusOn(day) === 'open') return true;
  return false;
}

/** Whether a dividend is booked at its estimate, on its ex-date. */
export function standsAtEstimate({ state, maintenance }: OpenDay, { value }: CorporateAction): boolean {
  if (value.estimate === undefined) return false;
  const country = state.market.listings[state.market.slotOf(value.security)]?.country ?? '';
  return maintenance.dividends.estimatesStand.includes(country);
}

function dividendWaits(day: OpenDay, action: CorporateAction, slot: number, on: Day): Wait | undefined {
  const { late, onPayDate } = day.maintenance.dividends;
  const { payDate } = action.value;
  const country = day.state.market.listings[slot]?.country ?? '';
  if (payDate !== undefined && onPayDate.includes(country) && on < parseDay(payDate)) {
    return { code: 'booked-on-pay-date', values: { country } };
  }
  const declared = confirmedOn(action);
  const isLate = late === 'next-day' && declared >= action.day && !standsAtEstimate(day, action);
  return isLate && on <= declared ? { code: 'announced-late' } : undefined;
}

/**
 * Why the methodology does not let an action apply on the calculation day `on`, though it has gone ex by then.
 * Only what concerns a member ever waits.
 */
export function reasonToWait(day: OpenDay, action: CorporateAction, on: Day): Wait | undefined {
  const { market } = day.state;
  const { noticeDays, closedMarket, foreignLimits } = day.maintenance;
  const { value } = action;
  const slot = market.slotOf(value.security);
  if (!day.isTimed(slot) && (value.other === undefined || !day.isTimed(market.slotOf(value.other)))) return undefined;

  const needsTrade = endsSecurity(value) || effectOf(value) === 'takeover';
  if (needsTrade && !value.timely && noticeDays > 0 && on < afterNotice(day, confirmedOn(action))) {
    return { code: 'short-notice', values: { noticeDays } };
  }
  if (effectOf(value) === 'limit' && foreignLimits.dates.length > 0) {
    const isAhead = on <= nextClose(foreignLimits.dates, action.day, day.calendar).day;
    if (isAhead) return { code: 'next-limit-date' };
  }
  const exchange = closedMarket === 'next-open-day' ? market.listings[slot]?.exchange : undefined;
  if (exchange !== undefined && !hasExitPrice(action) && !hasOpened(day.inputs.calendars(exchange), action.day, on)) {
    return { code: 'market-closed', values: { exchange } };
  }
  return isOrdinaryDividend(value) ? dividendWaits(day, action, slot, on) : undefined;
}

/** Whether a security has traded since an action went ex, and is not halted. */
export function hasTradedSince({ state }: OpenDay, security: string, exDay: Day): boolean {
  return state.market.tradedOn[state.market.slotOf(security)] >= exDay && !state.pending.halts.has(security);
}

export function isDue(day: OpenDay, { action, until, untilTradeOf }: Deferred, on: Day): boolean {
  if (until !== undefined) return until <= on;
  if (untilTradeOf !== undefined) return hasTradedSince(day, untilTradeOf, action.day);
  return reasonToWait(day, action, on) === undefined;
}
