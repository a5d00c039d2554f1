import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Refusal } from '../../../domain/base/refusal.js';
import { decideOverride, type OverrideCommand } from '../../../domain/workflows/interventions/override.js';
import type { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { OverrideReader } from '../../../models/daily-readers.js';
import { LateFactWatch } from '../../../models/late-fact-watch.js';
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
    private readonly records: RecordReader,
    private readonly overrides: OverrideReader,
    private readonly watch: LateFactWatch,
  ) {}

  async execute({ caller, step }: OverrideValue): Promise<InterventionReply> {
    if (step.type === 'propose' && step.terms.date > caller.now.slice(0, 10) && !(await this.ledger.isSandbox())) {
      throw new Refusal('future-day', `${step.terms.date} is in the future, so it has no figure to override.`);
    }
    return this.ledger.transact(caller, { name: `${step.type}-override`, content: step }, async (head) => {
      const desk = { facts: (await this.records.at(head)).facts, head, actor: caller.actor };
      const { event, facts } = await decideOverride(await this.overrides.at(head), desk, step);
      const { case: opened, ...decision } = await this.watch.along(caller, head, facts, [event]);
      return { ...decision, result: { id: event.data.id, case: opened } };
    });
  }
}
