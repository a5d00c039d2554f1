import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { decideJudgement, type JudgementCommand } from '../../domain/governance/judgement.js';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import type { RecordReply } from '../governance.dto.js';
import { JudgementBook } from './judgement-book.js';

/** Records, confirms or withdraws a judgement. */
export class Judge extends Command<RecordReply> {
  constructor(
    readonly caller: Caller,
    readonly step: JudgementCommand,
  ) {
    super();
  }
}

@CommandHandler(Judge)
export class JudgeHandler implements ICommandHandler<Judge> {
  constructor(
    private readonly ledger: Ledger,
    private readonly judgements: JudgementBook,
  ) {}

  execute({ caller, step }: Judge): Promise<RecordReply> {
    return this.ledger.transact(caller, { name: `${step.type}-judgement`, content: step }, async (head) => {
      const event = decideJudgement(await this.judgements.at(head), caller.actor, step);
      return { events: [event], result: { id: event.data.id } };
    });
  }
}
