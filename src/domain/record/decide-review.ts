import { BEGINNING, type Day, parseDay } from '../base/calendar/day.js';
import type { NewEvent } from '../base/events/event.js';
import { Refusal } from '../base/refusal.js';
import { Family } from '../engine/methodology/family-register.js';
import { describeWarning } from '../engine/review/findings/warnings.js';
import { outcomeIdOf } from '../engine/review/outcomes/rebalances.js';
import { referralsOf, type ReviewSignedOff, signOffEvent } from '../engine/review/outcomes/review-events.js';
import { Knowledge } from '../facts/knowledge.js';
import type { IndexRecord } from './index-record.js';
import type { RecordedReview } from './review-register.js';
import { isBackTested, isLockedDown, ReviewScheduler, type RunReview } from './review-scheduler.js';

export const REVIEW_STATUSES = ['awaiting-sign-off', 'signed-off', 'in-effect', 'superseded', 'withdrawn'] as const;
export type ReviewStatus = (typeof REVIEW_STATUSES)[number];

export function statusOf(record: IndexRecord, { id, family }: RecordedReview, position: number): ReviewStatus {
  const isApplied = record.publications
    .official(family, position)
    .some((publication) => publication.manifest.reviews.some((named) => outcomeIdOf(named) === id));
  if (isApplied) return 'in-effect';
  if (record.reviews.isWithdrawn(id, position)) return 'withdrawn';
  if (!record.reviews.standing(family, position).some((review) => review.id === id)) return 'superseded';
  return record.reviews.signOff(id, position) ? 'signed-off' : 'awaiting-sign-off';
}

/** Someone who signs, with the rule that says why they are not another human than a maker, if they are not. */
export interface Signer {
  readonly actor: string;
  readonly whyNotSecondTo: (maker: string) => string | undefined;
}

export function requireSecondSigner({ id, actor: runBy }: RecordedReview, { actor, whyNotSecondTo }: Signer): void {
  if (runBy === actor) throw new Refusal('forbidden', `${actor} ran ${id}, so a second person must sign it off.`);
  const why = whyNotSecondTo(runBy);
  if (why) throw new Refusal('second-person', `${runBy} ran ${id}, so a second person must sign it off: ${why}.`);
}

export function requireRerunnable(id: string, status: ReviewStatus): void {
  if (status === 'in-effect')
    throw new Refusal('bad-request', `${id} has taken effect. Only a restatement can change it.`);
  if (status === 'superseded') throw new Refusal('bad-request', `${id} has been run again already.`);
  if (status === 'withdrawn') throw new Refusal('bad-request', `${id} has been withdrawn.`);
}

/** A family's back-tested reviews that await a sign-off, oldest first. */
export function unsignedBackTests(record: IndexRecord, family: Family, position: number): RecordedReview[] {
  const standing = record.reviews.standing(family.id, position);
  return standing.filter((review) => isBackTested(family, review) && !record.reviews.signOff(review.id, position));
}

export function requireAwaitingSignOff(record: IndexRecord, review: RecordedReview, position: number): void {
  const [{ id }, status] = [review, statusOf(record, review, position)];
  if (status === 'superseded') throw new Refusal('bad-request', `${id} has been run again. Sign off the later run.`);
  if (status === 'withdrawn') throw new Refusal('bad-request', `${id} has been withdrawn.`);
  const signOff = record.reviews.signOff(id, position);
  if (signOff)
    throw new Refusal(
      'already-exists',
      `${signOff.automatic ? 'The sandbox' : signOff.actor} has signed off ${id} already.`,
    );
}

/** The reviews that a sign-off covers: the one that is named, or all of a named index's back-tested ones. */
export function reviewsToSignOff(record: IndexRecord, head: number, id: string, shownAt = head): RecordedReview[] {
  const family = record.reviews.has(id, head) ? undefined : record.families.family(id, head);
  const reviews = family ? unsignedBackTests(record, family, head) : [record.reviews.get(id, head)];
  if (reviews.length === 0) throw new Refusal('not-found', `No back-tested review of ${id} awaits a sign-off.`);
  const unseen = reviews.find(({ position }) => position > shownAt);
  if (unseen) throw new Refusal('stale', `${unseen.id} was run after position ${shownAt}, so you have not seen it.`);
  return reviews;
}

export function decideSignOff(
  record: IndexRecord,
  head: number,
  review: RecordedReview,
  signer: Signer,
  comment?: string,
): NewEvent<ReviewSignedOff> {
  requireAwaitingSignOff(record, review, head);
  requireSecondSigner(review, signer);
  const referrals = referralsOf(review).map(describeWarning);
  if (referrals.length > 0 && !comment?.trim()) {
    const advice = 'Say with --comment why it may take effect, or correct its inputs and run it again.';
    throw new Refusal('bad-request', [`${review.id} was escalated.`, ...referrals, advice].join('\n  '));
  }
  return signOffEvent(review, false, comment);
}

export function requireDeclinable(record: IndexRecord, review: RecordedReview, position: number): void {
  requireAwaitingSignOff(record, review, position);
  if (!review.supersedes)
    throw new Refusal('bad-request', `${review.id} has no earlier run to fall back on. Run it again instead.`);
}

export interface RerunTerms {
  readonly id: string;
  readonly reason: string;
  /** Whether it is asked for as an exception to the lock-down. */
  readonly exception?: boolean;
}

/** Runs a review again on what is known now, and with it any later one that started from it. */
export async function decideRerun(
  record: IndexRecord,
  head: number,
  again: RerunTerms,
  today: Day,
): Promise<RunReview[]> {
  const { id, exception } = again;
  const review = record.reviews.get(id, head);
  requireRerunnable(id, statusOf(record, review, head));
  const family = record.families.family(review.family, head)!;
  const chain = await record.chain(family.id, head);
  const lastClosed = chain.at(-1)?.day ?? BEGINNING;
  if (!exception && isLockedDown(family, review, lastClosed, today)) {
    const advice =
      'Ask for an exception with --exception. A second person signs it off, and a notice gives your reason.';
    throw new Refusal('out-of-order', `${id} has been locked down since ${review.dates.lockDown}. ${advice}`);
  }
  const through = Math.max(
    lastClosed,
    ...record.reviews.standing(family.id, head).map(({ dates }) => parseDay(dates.cutOff)),
  );
  const calendars = await record.facts.calendars(Knowledge.at(head));
  const scheduler = await ReviewScheduler.open({ record, head, family, chain, through, today, calendars, again });
  await scheduler.reviewThrough(through);
  if (scheduler.run.length === 0)
    throw new Refusal('bad-request', `${id} is no longer on the calendar of ${family.id}.`);
  return scheduler.run;
}
