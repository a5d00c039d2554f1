import { parseDay } from '../base/calendar/day.js';
import type { NewEvent } from '../base/events/event.js';
import { Refusal } from '../base/refusal.js';
import { describeWarning } from '../engine/review/findings/warnings.js';
import { outcomeIdOf } from '../engine/review/outcomes/rebalances.js';
import { referralsOf, type ReviewSignedOff, signOffEvent } from '../engine/review/outcomes/review-events.js';
import { Knowledge } from '../facts/knowledge.js';
import type { IndexRecord } from './index-record.js';
import type { RecordedReview } from './review-register.js';
import { ReviewScheduler, type RunReview } from './review-scheduler.js';

export const REVIEW_STATUSES = ['awaiting-sign-off', 'signed-off', 'in-effect', 'superseded'] as const;
export type ReviewStatus = (typeof REVIEW_STATUSES)[number];

export function statusOf(record: IndexRecord, { id, family }: RecordedReview, position: number): ReviewStatus {
  const isApplied = record.publications
    .official(family, position)
    .some((publication) => publication.manifest.reviews.some((named) => outcomeIdOf(named) === id));
  if (isApplied) return 'in-effect';
  if (!record.reviews.standing(family, position).some((review) => review.id === id)) return 'superseded';
  return record.reviews.signOff(id, position) ? 'signed-off' : 'awaiting-sign-off';
}

export function requireSecondSigner({ id, actor: runBy }: RecordedReview, actor: string): void {
  if (runBy === actor) throw new Refusal('forbidden', `${actor} ran ${id}, so a second person must sign it off.`);
}

export function requireRerunnable(id: string, status: ReviewStatus): void {
  if (status === 'in-effect')
    throw new Refusal('bad-request', `${id} has taken effect. Only a restatement can change it.`);
  if (status === 'superseded') throw new Refusal('bad-request', `${id} has been run again already.`);
}

/** Signing the same outcome again does nothing. */
export function decideSignOff(
  record: IndexRecord,
  head: number,
  id: string,
  actor: string,
  comment?: string,
): NewEvent<ReviewSignedOff>[] {
  const review = record.reviews.get(id, head);
  const status = statusOf(record, review, head);
  if (status === 'superseded') throw new Refusal('bad-request', `${id} has been run again. Sign off the later run.`);
  if (status !== 'awaiting-sign-off') return [];
  requireSecondSigner(review, actor);
  const referrals = referralsOf(review).map(describeWarning);
  if (referrals.length > 0 && !comment?.trim()) {
    const advice = 'Say with --comment why it may take effect, or correct its inputs and run it again.';
    throw new Refusal('bad-request', [`${id} was escalated.`, ...referrals, advice].join('\n  '));
  }
  return [signOffEvent(review, false, comment)];
}

/** Runs a review again on what is known now, and with it any later one that started from it. */
export async function decideRerun(record: IndexRecord, head: number, id: string, reason: string): Promise<RunReview[]> {
  const review = record.reviews.get(id, head);
  requireRerunnable(id, statusOf(record, review, head));
  const family = record.families.family(review.family, head)!;
  const chain = await record.chain(family.id, head);
  const through = chain.at(-1)?.day ?? parseDay(review.dates.cutOff);
  const calendars = await record.facts.calendars(Knowledge.at(head));
  const scheduler = await ReviewScheduler.open({
    record,
    head,
    family,
    chain,
    through,
    calendars,
    again: { id, reason },
  });
  await scheduler.reviewThrough(through);
  if (scheduler.run.length === 0)
    throw new Refusal('bad-request', `${id} is no longer on the calendar of ${family.id}.`);
  return scheduler.run;
}
