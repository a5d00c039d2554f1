import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { factsOfJudgement } from '../../../domain/workflows/interventions/binding-judgement.js';
import { decideJudgement, type JudgementCommand } from '../../../domain/workflows/interventions/judgement.js';
import { type Caller, dayAsked } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { JudgementReader } from '../../../models/judgement-reader.js';
import { LateFactWatch } from '../../../models/late-fact-watch.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { JudgementReply } from './judgements.dto.js';

/** Records, confirms or withdraws a judgement. */
export class Judge extends Command<JudgementReply> {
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
    private readonly judgements: JudgementReader,
    private readonly records: RecordReader,
    private readonly watch: LateFactWatch,
  ) {}

  execute({ caller, step }: Judge): Promise<JudgementReply> {
    return this.ledger.transact(caller, { name: `${step.type}-judgement`, content: step }, async (head) => {
      const judgements = await this.judgements.at(head);
      const event = decideJudgement(judgements, caller.actor, step);
      const desk = { facts: (await this.records.at(head)).facts, head, actor: caller.actor };
      const facts = await factsOfJudgement(desk, event, judgements.byId.get(event.data.id), dayAsked(caller));
      const { case: opened, ...decision } = await this.watch.along(caller, head, facts, [event]);
      return { ...decision, result: { id: event.data.id, ...(opened && { case: opened }) } };
    });
  }
}
