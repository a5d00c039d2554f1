import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { decideRerun, decideSignOff } from '../../../domain/record/decide-review.js';
import type { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { ReviewReply } from './reviews.dto.js';

export class SignOffReview extends Command<ReviewReply> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
    readonly comment?: string,
  ) {
    super();
  }
}

@CommandHandler(SignOffReview)
export class SignOffReviewHandler implements ICommandHandler<SignOffReview> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
  ) {}

  execute({ caller, id, comment }: SignOffReview): Promise<ReviewReply> {
    return this.ledger.transact(caller, { name: 'review sign-off', content: { id, comment } }, async (head) => ({
      events: decideSignOff(await this.records.at(head), head, id, caller.actor, comment),
      result: { id },
    }));
  }
}

export class RunReviewAgain extends Command<ReviewReply> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
    readonly reason: string,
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

  execute({ caller, id, reason }: RunReviewAgain): Promise<ReviewReply> {
    return this.ledger.transact(caller, { name: 'review rerun', content: { id, reason } }, async (head) => {
      const record = await this.records.at(head);
      const runs = await decideRerun(record, head, id, reason);
      const { key } = record.reviews.get(id, head);
      return {
        events: runs.flatMap(({ events }) => events),
        bodies: runs.flatMap(({ bodies }) => bodies),
        result: { id: (runs.find(({ outcome }) => outcome.key === key) ?? runs[0]).outcome.id },
      };
    });
  }
}
