import { addMonths, type Day, formatDay, parseDay } from '../../../base/calendar/day.js';
import { canonicalText } from '../../../base/canonical.js';
import { Refusal } from '../../../base/refusal.js';
import { isReviewed, type Methodology } from '../../../engine/methodology/methodology.js';
import { reviewsBetween } from '../../../engine/review/schedule/review-schedule.js';
import type { Proposal, Subject } from './change-events.js';
import { type GovernanceContext, type GovernanceState, policyOf } from './governance-state.js';
import { isHarmless } from './topics.js';

/** The first effective date for which a notice issued today is enough. Undefined where there is no waiting period. */
export function earliestEffective(state: GovernanceState, proposal: Proposal): Day | undefined {
  const { subject, topics, urgent, clientAdministered } = proposal;
  if (urgent !== undefined || clientAdministered || subject.kind === 'policy' || topics.every(isHarmless))
    return undefined;
  const { noticeMonths, cessationNoticeMonths } = policyOf(state);
  return addMonths(state.today, Math.max(noticeMonths, topics.includes('cessation') ? cessationNoticeMonths : 0));
}

export function requireNotice(state: GovernanceState, proposal: Proposal): void {
  const earliest = earliestEffective(state, proposal);
  if (earliest === undefined || parseDay(proposal.effective) >= earliest) return;
  const rule = `Too little notice: a change announced today can take effect on ${formatDay(earliest)} at the earliest`;
  throw new Refusal(
    'short-notice',
    `${rule}, not on ${proposal.effective}. Amend it with a later --effective, or with --urgent.`,
  );
}

/** Rules never change for a day that has been published. */
export function requireUnpublished(context: GovernanceContext, subject: Subject, effective: string): void {
  if (subject.kind === 'policy') {
    const earliest = [formatDay(context.today), context.policies.at(-1)!.effective].sort()[1];
    if (effective < earliest)
      throw new Refusal('out-of-order', `A policy can take effect on ${earliest} at the earliest.`);
    return;
  }
  for (const { id } of context.families.filter((family) => !('family' in subject) || family.id === subject.family)) {
    const last = context.lastPublished(id);
    if (last === undefined || parseDay(effective) > last) continue;
    const rule = 'A change never takes effect, and is never undone, on a published day';
    throw new Refusal(
      'published-day',
      `${rule}: ${id} is published through ${formatDay(last)}, and the date is ${effective}.`,
    );
  }
}

const REACH_DAYS = 400;

/** A review that moves across the effective date would be held under both versions, or under neither. */
export function requireWholeReviews(
  { calendars }: GovernanceContext,
  old: Methodology,
  draft: Methodology,
  date: string,
): void {
  if (!isReviewed(old) || !isReviewed(draft)) return;
  const scheduleOf = ({ calendar, reviews, reviewDates }: typeof old): string =>
    canonicalText([calendar, reviews, reviewDates]);
  if (scheduleOf(old) === scheduleOf(draft)) return;
  const day = parseDay(date);
  const [before, after] = [old, draft].map((methodology) => {
    const calendar = calendars(methodology.calendar);
    const scheduledReviews = reviewsBetween(methodology, day - REACH_DAYS, day + REACH_DAYS, calendar);
    return new Map(scheduledReviews.map(({ key, effective }) => [key, calendar.onOrAfter(effective)]));
  });
  for (const [key, was] of before) {
    const [first, last] = [was, after.get(key) ?? was].sort((a, b) => a - b);
    if (first >= day || last < day) continue;
    const moved = `The review ${key} would move from ${formatDay(was)} to ${formatDay(after.get(key)!)}`;
    throw new Refusal(
      'out-of-order',
      `${moved}, so the change must take effect by ${formatDay(first)}, or after ${formatDay(last)}.`,
    );
  }
}
