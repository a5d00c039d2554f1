import { addMonths, type Day, parseDay } from '../base/calendar/day.js';
import type { TradingCalendar } from '../base/calendar/trading-calendar.js';
import { Refusal } from '../base/refusal.js';
import { suggestion } from '../base/suggestion.js';
import { isReviewed, type Methodology, type ReviewedMethodology } from '../engine/methodology/methodology.js';
import type { ExplainedOutcome } from '../engine/review/outcomes/outcome.js';
import type { Reviewer } from '../engine/review/reviewer.js';
import { reviewOn, reviewsBetween, type ScheduledReview } from '../engine/review/schedule/review-schedule.js';
import type { IndexRecord } from './index-record.js';
import { recordedParent } from './parentage.js';

export interface Preview {
  readonly methodology: Methodology;
  readonly cutOff: Day;
  /** By default, the first kind of full review. */
  readonly kind?: string;
  /** A catalog entry is previewed on the whole market, with no parent and no present members. */
  readonly alone: boolean;
}

/** A kind's steps may count from its month, so a preview stands in for the next one that is due. */
function scheduledFor(
  methodology: ReviewedMethodology,
  { cutOff, kind }: Preview,
  calendar: TradingCalendar,
): ScheduledReview {
  const plain = reviewOn(methodology, cutOff, 'preview');
  if (kind === undefined) return plain;
  if (kind === methodology.fastEntry?.kind) return { ...plain, kind, scope: 'additions' };
  const next = reviewsBetween(methodology, cutOff, addMonths(cutOff, 24), calendar).find((one) => one.kind === kind);
  if (next) return { ...plain, kind, scope: next.scope, month: next.month };
  const hint = suggestion(kind, [...new Set(methodology.reviews.map((rule) => rule.kind))]);
  throw new Refusal('not-found', `${methodology.id} has no kind of review "${kind}". ${hint}`.trim());
}

/** What a review cut off on some day would decide, starting from the members that the ledger gives the family then. */
export async function previewReview(
  record: IndexRecord,
  position: number,
  reviewer: Reviewer,
  preview: Preview,
): Promise<ExplainedOutcome> {
  const { methodology, cutOff, alone } = preview;
  if (!isReviewed(methodology))
    throw new Refusal(
      'bad-request',
      `${methodology.id} has ${methodology.strategy ? 'no' : 'listed'} members, and so no reviews.`,
    );
  const calendars = await reviewer.facts.calendars(reviewer.visibility);
  const outcomes = alone ? [] : await record.reviews.standingOutcomes(methodology.id, position);
  return reviewer.review({
    methodology,
    terms: alone ? undefined : record.families.family(methodology.id, position)?.versions,
    scheduled: scheduledFor(methodology, preview, calendars(methodology.calendar)),
    earlier: outcomes.filter(({ dates }) => parseDay(dates.afterClose) <= cutOff && parseDay(dates.cutOff) < cutOff),
    parent: alone ? undefined : await recordedParent({ record, position, reviewer }, methodology, cutOff),
  });
}
