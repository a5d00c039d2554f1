import { z } from 'zod';
import { addMonths, civilDate, type Day, dayOf, formatDay, parseDay } from '../../../base/calendar/day.js';
import type { TradingCalendar } from '../../../base/calendar/trading-calendar.js';
import { dateRule, namedDay } from '../../settings/date-rule.js';
import { date, flag, identifier, listOf, text, whole, word } from '../../settings/scalars.js';

/** A review's dates, in the order in which they fall. */
export const MILESTONES = ['cutOff', 'announcement', 'queriesEnd', 'lockDown', 'fixing', 'afterClose'] as const;

export const reviewRule = z.strictObject({
  kind: identifier.default('review').describe('A name, such as reconstitution. Steps can be limited to some kinds.'),
  scope: word(['full', 'additions'])
    .default('full')
    .describe('A full review chooses all members anew. Additions join them, by the thresholds of the last full one.'),
  months: listOf(whole(1, 12)).refine((months) => months.length > 0, 'it must list a month'),
  cutOff: dateRule.describe('The last day whose data the review reads.'),
  announcement: dateRule
    .optional()
    .describe('When the outcome is made public. From one before the cut-off, the pro-forma is indicative.'),
  queriesEnd: dateRule.optional(),
  lockDown: dateRule.optional().describe('From this day the outcome is final.'),
  fixing: dateRule.optional().describe("The weights that steps set hold at this day's closes."),
  afterClose: dateRule.describe("The outcome takes effect after this day's close."),
});

const yearAndMonth = z.string().regex(/^(19|20|21)\d\d-(0[1-9]|1[0-2])$/, 'write a month as YYYY-MM');

export const dateOverride = z.strictObject({
  kind: identifier.default('review'),
  month: yearAndMonth,
  cutOff: date.optional(),
  announcement: date.optional(),
  queriesEnd: date.optional(),
  lockDown: date.optional(),
  fixing: date.optional(),
  afterClose: date.optional(),
  cancelled: flag.optional().describe('With true, the review is not held.'),
  foldedInto: yearAndMonth.optional().describe("The review is not held, and this later month's does its work too."),
  reason: text.optional(),
});

export type ReviewRule = z.output<typeof reviewRule>;

export interface Schedule {
  readonly reviews: readonly ReviewRule[];
  readonly reviewDates: readonly z.output<typeof dateOverride>[];
}

export interface ReviewDates<T = Day> {
  readonly cutOff: T;
  readonly announcement?: T;
  readonly queriesEnd?: T;
  readonly lockDown?: T;
  readonly fixing?: T;
  readonly afterClose: T;
}

/** One holding of a review. */
export interface ScheduledReview extends ReviewDates {
  /** Tells it from the family's other reviews, wherever its dates move: `reconstitution-2024-06`, or `launch`. */
  readonly key: string;
  readonly kind: string;
  readonly scope: ReviewRule['scope'];
  /** The first day of the month to which it belongs. */
  readonly month: Day;
  /** The same for the earliest review that was folded into it. */
  readonly foldedSince?: Day;
  /** The first day whose close it affects. */
  readonly effective: Day;
}

export const LAUNCH = 'launch';

export function mapDates<A, B>(dates: ReviewDates<A>, convert: (date: A) => B): ReviewDates<B> {
  const given = MILESTONES.flatMap((name) => (dates[name] === undefined ? [] : [[name, convert(dates[name])]]));
  return Object.fromEntries(given) as ReviewDates<B>;
}

function monthOf(day: Day): Day {
  const { year, month } = civilDate(day);
  return dayOf(year, month, 1);
}

function reviewsOfRule({ reviews, reviewDates }: Schedule, month: Day, calendar: TradingCalendar): ScheduledReview[] {
  const name = formatDay(month).slice(0, 7);
  const regular = reviews.filter(({ months }) => months.includes(civilDate(month).month));
  const overrides = reviewDates.filter((override) => override.month === name);
  // An override for a month in which its kind has no review calls an extra one.
  const extra = overrides
    .filter(({ kind }) => !regular.some((rule) => rule.kind === kind))
    .flatMap(({ kind }) => reviews.find((rule) => rule.kind === kind) ?? []);
  return [...regular, ...extra].map(({ kind, scope, ...rules }) => {
    const override = overrides.find((candidate) => candidate.kind === kind);
    const named = {
      ...mapDates(rules, (rule) => namedDay(rule, month, calendar)),
      ...(override && mapDates(override as ReviewDates<string>, parseDay)),
    };
    const dates = mapDates(named, (day) => calendar.onOrBefore(day));
    return { key: `${kind}-${name}`, kind, scope, month, ...dates, effective: dates.afterClose + 1 };
  });
}

/** A review that also does the work of an earlier one. Of two full kinds, the one that is listed first is held. */
function withFolded({ reviews }: Schedule, host: ScheduledReview, folded: ScheduledReview): ScheduledReview {
  const placeOf = ({ kind, scope }: ScheduledReview): number =>
    scope === 'full' ? reviews.findIndex((rule) => rule.kind === kind) : reviews.length;
  const { kind, scope } = placeOf(folded) < placeOf(host) ? folded : host;
  return {
    ...host,
    kind,
    scope,
    foldedSince: Math.min(folded.foldedSince ?? folded.month, host.foldedSince ?? Infinity),
  };
}

/** Leaves out the reviews that are cancelled or folded into later ones. They come in order of month. */
function stillHeld(schedule: Schedule, all: readonly ScheduledReview[]): ScheduledReview[] {
  const held = [...all];
  for (const { key } of all) {
    const { cancelled, foldedInto } = schedule.reviewDates.find(({ kind, month }) => `${kind}-${month}` === key) ?? {};
    if (!cancelled && foldedInto === undefined) continue;
    const [folded] = held.splice(
      held.findIndex((one) => one.key === key),
      1,
    );
    const host = held.findIndex(({ month }) => formatDay(month).slice(0, 7) === foldedInto);
    if (host >= 0) held[host] = withFolded(schedule, held[host], folded);
  }
  return held;
}

/** No rule puts a date further than this from its review's month. */
const REACH_MONTHS = 48;

/** The reviews that take effect after the closes from `first` through `last`. A holiday moves a date back. */
export function reviewsBetween(
  schedule: Schedule,
  first: Day,
  last: Day,
  calendar: TradingCalendar,
): ScheduledReview[] {
  const scheduledReviews: ScheduledReview[] = [];
  const end = addMonths(last, REACH_MONTHS);
  for (let month = addMonths(monthOf(first), -REACH_MONTHS); month <= end; month = addMonths(month, 1)) {
    scheduledReviews.push(...reviewsOfRule(schedule, month, calendar));
  }
  return stillHeld(schedule, scheduledReviews)
    .filter(({ afterClose }) => afterClose >= first && afterClose <= last)
    .sort((a, b) => a.afterClose - b.afterClose);
}

/** A full review outside the calendar, that reads the data of one day and holds at that day's close. */
export function reviewOn({ reviews }: Schedule, day: Day, key: string): ScheduledReview {
  const kind = reviews.find(({ scope }) => scope === 'full')?.kind ?? 'review';
  return { key, kind, scope: 'full', month: monthOf(day), cutOff: day, afterClose: day, effective: day };
}

/** The review that gives a family its first members: of the first full kind, on the calendar's dates if they fit. */
export function launchReview(schedule: Schedule, base: Day, calendar: TradingCalendar): ScheduledReview {
  const scheduled = reviewsBetween(schedule, base, base, calendar).find(({ scope }) => scope === 'full');
  const launch = reviewOn(schedule, base, LAUNCH);
  return scheduled ? { ...scheduled, key: LAUNCH, kind: launch.kind, effective: base } : launch;
}
