import { z } from 'zod';
import { civilDate, type Day, formatDay } from '../../../base/calendar/day.js';
import { TradingCalendar } from '../../../base/calendar/trading-calendar.js';
import { identifier, whole } from '../../settings/scalars.js';
import type { ScheduledReview } from './review-schedule.js';

export const cappingReviewRule = z.strictObject({
  kind: identifier.default('capping').describe('Its name among the kinds of review.'),
  noticeDays: whole(0, 60)
    .default(0)
    .describe('It is cut off at the close that shows the breach, and takes effect this many business days later.'),
});

type CappingReviewRule = z.output<typeof cappingReviewRule>;

/** The steps that a capping review runs. */
export const CAPPING_STEPS = ['cap', 'constrain'];

export function cappingReviewOn(
  { kind, noticeDays }: CappingReviewRule,
  day: Day,
  calendar: TradingCalendar,
): ScheduledReview {
  const [key, month] = [`${kind}-${formatDay(day)}`, day - civilDate(day).day + 1];
  const afterClose = calendar.shift(day, noticeDays);
  return { key, kind, scope: 'full', month, cutOff: day, afterClose, effective: afterClose + 1 };
}

/** Whether each of two reviews is cut off before the other has taken effect. A breach then calls no review of its own. */
export function overlaps(a: ScheduledReview, b: ScheduledReview): boolean {
  return a.cutOff < b.effective && b.cutOff < a.effective;
}
