import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Refusal } from '../../../domain/base/refusal.js';
import { decideIntervention } from '../../../domain/workflows/interventions/intervention.js';
import { type OverrideCommand, OVERRIDES } from '../../../domain/workflows/interventions/override.js';
import { type Caller, dayAsked } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { OverrideReader } from '../../../models/daily-readers.js';
import { FactRecorder } from '../../../models/fact-recorder.js';
import { PeopleReader } from '../../../models/people-reader.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { InterventionReply } from './interventions.dto.js';

/** Proposes, confirms or withdraws an override. */
export class OverrideValue extends Command<InterventionReply> {
  constructor(
    readonly caller: Caller,
    readonly step: OverrideCommand,
  ) {
    super();
  }
}

@CommandHandler(OverrideValue)
export class OverrideValueHandler implements ICommandHandler<OverrideValue> {
  constructor(
    private readonly ledger: Ledger,
    private readonly recorder: FactRecorder,
    private readonly records: RecordReader,
    private readonly people: PeopleReader,
    private readonly overrides: OverrideReader,
  ) {}

  async execute({ caller, step }: OverrideValue): Promise<InterventionReply> {
    if (step.type === 'propose' && step.terms.date > caller.now.slice(0, 10) && !(await this.ledger.isSandbox())) {
      throw new Refusal('future-day', `${step.terms.date} is in the future, so it has no figure to override.`);
    }
    return this.recorder.transact(caller, { name: `${step.type}-override`, content: step }, async (head) => {
      const context = {
        facts: (await this.records.at(head)).facts,
        head,
        people: await this.people.at(head),
        actor: caller.actor,
        today: dayAsked(caller),
      };
      const { id, ...decided } = await decideIntervention(OVERRIDES, await this.overrides.at(head), context, step);
      return { ...decided, isApproved: true, result: ([late = null]) => ({ id, case: late }) };
    });
  }
}
