import { addMonths, type Day, formatDay, type IsoDate, parseDay } from '../../base/calendar/day.js';
import { Refusal } from '../../base/refusal.js';
import type { Calendars } from '../../facts/fact-register.js';
import type { Knowledge } from '../../facts/knowledge.js';
import type { Link } from '../replay/replay.js';
import type { Parent } from '../review/candidates/universe.js';
import { describeWarning } from '../review/findings/warnings.js';
import type { ExplainedOutcome, Outcome } from '../review/outcomes/outcome.js';
import { plannedCourse } from '../review/outcomes/positions.js';
import type { Reviewer, ReviewRequest } from '../review/reviewer.js';
import { cappingReviewOn, overlaps } from '../review/schedule/capping-review.js';
import { type EntryDays, entryDaysOf, fastEntryReview } from '../review/schedule/fast-entry.js';
import { launchReview, reviewsBetween, type ScheduledReview } from '../review/schedule/review-schedule.js';
import { daysOfCourse } from '../state/course.js';
import type { Engine } from '../versions.js';
import { isReviewed, type Methodology, type ReviewedMethodology } from './methodology.js';

/** A methodology, and the first day that it governs. It may be a draft. */
export interface DatedMethodology {
  readonly effective: IsoDate;
  readonly methodology: Methodology;
}

export interface DueReview<T extends DatedMethodology = DatedMethodology> {
  readonly term: T;
  readonly methodology: ReviewedMethodology;
  readonly scheduled: ScheduledReview;
}

/** No review takes effect longer than this after its cut-off. */
const LONGEST_NOTICE_MONTHS = 36;

function termOn<T extends DatedMethodology>(terms: readonly T[], day: Day): T {
  return terms.findLast(({ effective }) => parseDay(effective) <= day) ?? terms[0];
}

/**
 * A family's reviews that are cut off by a day, in the order in which they take effect, from its launch on.
 * Each belongs to the version that is in force on the first day that it affects. `terms` are oldest first,
 * and so are `breachDays`, the closes that were past a monitored limit.
 */
export function reviewsCutOffBy<T extends DatedMethodology>(
  terms: readonly T[],
  through: Day,
  calendars: Calendars,
  entryDays: EntryDays = () => [],
  breachDays: readonly Day[] = [],
): DueReview<T>[] {
  const base = parseDay(terms[0].methodology.base.date);
  const due = terms.flatMap((term, i) => {
    const { methodology } = term;
    if (!isReviewed(methodology)) return [];
    const calendar = calendars(methodology.calendar);
    const { fastEntry } = methodology;
    const called = (fastEntry ? entryDays(fastEntry) : []).filter((day) => day <= through);
    const scheduled = reviewsBetween(methodology, base + 1, addMonths(through, LONGEST_NOTICE_MONTHS), calendar)
      .concat(called.map((day) => fastEntryReview(fastEntry!, day)))
      .filter(({ effective }) => termOn(terms, calendar.onOrAfter(effective)) === term)
      // The launch has seen later data than a review that was cut off before it.
      .filter(({ cutOff }) => cutOff >= base);
    const scheduledReviews = i === 0 ? [launchReview(methodology, base, calendar), ...scheduled] : scheduled;
    return scheduledReviews.map((scheduledReview) => ({ term, methodology, scheduled: scheduledReview }));
  });
  for (const day of breachDays) {
    const term = termOn(terms, calendars(termOn(terms, day).methodology.calendar).next(day));
    const { methodology } = term;
    if (!isReviewed(methodology) || !methodology.cappingReview) continue;
    const calendar = calendars(methodology.calendar);
    const scheduled = cappingReviewOn(methodology.cappingReview, day, calendar);
    const isGoverned = termOn(terms, calendar.onOrAfter(scheduled.effective)) === term;
    if (isGoverned && !due.some((other) => overlaps(other.scheduled, scheduled)))
      due.push({ term, methodology, scheduled });
  }
  const waiting = due
    .sort((a, b) => a.scheduled.effective - b.scheduled.effective)
    .findIndex(({ scheduled: scheduledReview }) => scheduledReview.cutOff > through);
  // A review starts from the outcome of the one before, so it waits for that one's cut-off too.
  return waiting < 0 ? due : due.slice(0, waiting);
}

/** The first calculation day that a review affects. Its version and its engine are those in force on that day. */
export function firstDayOf({ methodology, scheduled }: DueReview, calendars: Calendars): Day {
  return calendars(methodology.calendar).onOrAfter(scheduled.effective);
}

/** The call for a review that is on record. A fast entry or a capping review is taken to have been called on the day that it names. */
export function callFor<T extends DatedMethodology>(
  terms: readonly T[],
  { key, dates }: Pick<Outcome, 'key' | 'dates'>,
  calendars: Calendars,
): DueReview<T> | undefined {
  const called = [parseDay(dates.cutOff)];
  const due = reviewsCutOffBy(terms, parseDay(dates.afterClose), calendars, () => called, called);
  return due.find(({ scheduled }) => scheduled.key === key);
}

/** Runs a review whose outcome an index is to hold. One that leaves nobody is for a person to look into. */
export async function bindingReview(reviewer: Reviewer, request: ReviewRequest): Promise<ExplainedOutcome> {
  const outcome = await reviewer.review(request);
  if (outcome.scope === 'additions' || outcome.members.length > 0) return outcome;
  const date = formatDay(request.scheduled.cutOff);
  const advice = `See why with: review ${outcome.family} --date ${date}`;
  throw new Refusal(
    'cannot-calculate',
    [`The review ${outcome.id} leaves no members.`, ...outcome.warnings.map(describeWarning), advice].join('\n  '),
  );
}

export interface ReviewPlan {
  readonly terms: readonly DatedMethodology[];
  /** The last cut-off to run. */
  readonly through: Day;
  /** Outcomes that stand as they are. Any other review that is due is run. */
  readonly settled?: readonly Outcome[];
  /** Gives the index that a methodology names as its parent, with the outcomes that it is to be read under. */
  readonly parent?: (index: string) => Parent | Promise<Parent>;
}

/** The outcomes of all of a family's reviews through a day, for any facts and any versions. It records nothing. */
export async function runDueReviews(reviewer: Reviewer, plan: ReviewPlan): Promise<Outcome[]> {
  const calendars = await reviewer.facts.calendars(reviewer.visibility);
  const entryDays = await entryDaysOf(reviewer.facts, reviewer.visibility, plan.terms, plan.through);
  const outcomes: Outcome[] = [];
  for (const { methodology, scheduled } of reviewsCutOffBy(plan.terms, plan.through, calendars, entryDays)) {
    const settled = plan.settled?.find(({ key }) => key === scheduled.key);
    const parent = settled || methodology.parent === undefined ? undefined : await plan.parent?.(methodology.parent);
    outcomes.push(
      settled ??
        (await bindingReview(reviewer, { methodology, terms: plan.terms, scheduled, earlier: outcomes, parent })),
    );
  }
  return outcomes;
}

/** The chain that `Replay` calculates: a family's days through `last`, under these versions and outcomes. */
export function chainWith(
  terms: readonly DatedMethodology[],
  outcomes: readonly Outcome[],
  plan: { last: Day; engine: Engine; knowledge: Knowledge; calendars: Calendars; parent?: Parent },
): Link[] {
  const { last, engine, knowledge, calendars, parent } = plan;
  const course = plannedCourse({ terms, outcomes, parent }, engine);
  return daysOfCourse(course, course[0].day, last, calendars).map((day) => ({ ...day, knowledge }));
}
