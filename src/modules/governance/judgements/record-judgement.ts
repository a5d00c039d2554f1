import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { JUDGEMENTS } from '../../../domain/workflows/interventions/binding-judgement.js';
import { decideIntervention } from '../../../domain/workflows/interventions/intervention.js';
import type { JudgementCommand } from '../../../domain/workflows/interventions/judgement.js';
import { type Caller, dayAsked } from '../../../ledger/caller.js';
import { FactRecorder } from '../../../models/fact-recorder.js';
import { JudgementReader } from '../../../models/judgement-reader.js';
import { PeopleReader } from '../../../models/people-reader.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { JudgementReply } from './judgements.dto.js';

/** Records, confirms or withdraws a judgement. */
export class RecordJudgement extends Command<JudgementReply> {
  constructor(
    readonly caller: Caller,
    readonly step: JudgementCommand,
  ) {
    super();
  }
}

@CommandHandler(RecordJudgement)
export class RecordJudgementHandler implements ICommandHandler<RecordJudgement> {
  constructor(
    private readonly recorder: FactRecorder,
    private readonly judgements: JudgementReader,
    private readonly records: RecordReader,
    private readonly people: PeopleReader,
  ) {}

  execute({ caller, step }: RecordJudgement): Promise<JudgementReply> {
    return this.recorder.transact(caller, { name: `${step.type}-judgement`, content: step }, async (head) => {
      const context = {
        facts: (await this.records.at(head)).facts,
        head,
        people: await this.people.at(head),
        actor: caller.actor,
        today: dayAsked(caller),
      };
      const { id, ...decided } = await decideIntervention(JUDGEMENTS, await this.judgements.at(head), context, step);
      return { ...decided, isApproved: true, result: ([late]) => ({ id, ...(late && { case: late }) }) };
    });
  }
}
