import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { signerIn } from '../../../domain/access/second-person.js';
import { dayOfInstant } from '../../../domain/base/calendar/instant.js';
import type { NewEvent } from '../../../domain/base/events/event.js';
import { withdrawalEvent } from '../../../domain/engine/review/outcomes/review-events.js';
import {
  decideRerun,
  decideSignOff,
  requireDeclinable,
  type RerunTerms,
  reviewsToSignOff,
} from '../../../domain/record/decide-review.js';
import { IndexRecord } from '../../../domain/record/index-record.js';
import { announceReviews, type SignedRun } from '../../../domain/workflows/notices/review-notices.js';
import type { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { PeopleReader } from '../../../models/people-reader.js';
import { RecordReader } from '../../../models/record-reader.js';
import { type ReviewReply, SignOffRequest } from './reviews.dto.js';

export class SignOffReview extends Command<ReviewReply> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
    readonly request: SignOffRequest = {},
  ) {
    super();
  }
}

@CommandHandler(SignOffReview)
export class SignOffReviewHandler implements ICommandHandler<SignOffReview> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly people: PeopleReader,
  ) {}

  execute({ caller, id, request: { comment, shownAt } }: SignOffReview): Promise<ReviewReply> {
    return this.ledger.transact(caller, { name: 'review sign-off', content: { id, comment } }, async (head) => {
      const record = await this.records.at(head);
      const reviews = reviewsToSignOff(record, head, id, shownAt);
      const signer = signerIn(await this.people.at(head), caller.actor);
      const signOffs = reviews.map((review) => decideSignOff(record, head, review, signer, comment));
      const runs: SignedRun[] = [];
      for (const { id: run, supersedes } of reviews)
        runs.push({ outcome: await record.reviews.outcome(run), supersedes });
      return { events: [...signOffs, ...(await announce(record, head, runs))], result: { id } };
    });
  }
}

function announce(record: IndexRecord, head: number, runs: readonly SignedRun[]): Promise<NewEvent[]> {
  const family = record.families.family(runs[0].outcome.family, head)!;
  return announceReviews(record, head, family, runs, record.publications.last(family.id, head)?.date);
}

export class DeclineReview extends Command<ReviewReply> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
    readonly reason: string,
  ) {
    super();
  }
}

@CommandHandler(DeclineReview)
export class DeclineReviewHandler implements ICommandHandler<DeclineReview> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
  ) {}

  execute({ caller, id, reason }: DeclineReview): Promise<ReviewReply> {
    return this.ledger.transact(caller, { name: 'review decline', content: { id, reason } }, async (head) => {
      const record = await this.records.at(head);
      const review = record.reviews.get(id, head);
      requireDeclinable(record, review, head);
      return { events: [withdrawalEvent(review, reason)], result: { id: review.supersedes!.id } };
    });
  }
}

export class RunReviewAgain extends Command<ReviewReply> {
  constructor(
    readonly caller: Caller,
    readonly terms: RerunTerms,
  ) {
    super();
  }
}

@CommandHandler(RunReviewAgain)
export class RerunReviewHandler implements ICommandHandler<RunReviewAgain> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
  ) {}

  execute({ caller, terms }: RunReviewAgain): Promise<ReviewReply> {
    return this.ledger.transact(caller, { name: 'review rerun', content: terms }, async (head) => {
      const record = await this.records.at(head);
      const runs = await decideRerun(record, head, terms, dayOfInstant(caller.now));
      const { key } = record.reviews.get(terms.id, head);
      const notices = record.ledger.mode === 'sandbox' ? await announce(record, head, runs) : [];
      return {
        events: [...runs.flatMap(({ events }) => events), ...notices],
        bodies: runs.flatMap(({ bodies }) => bodies),
        result: { id: (runs.find(({ outcome }) => outcome.key === key) ?? runs[0]).outcome.id },
      };
    });
  }
}
