import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { catalogCalendars } from '../../catalog/calendars.js';
import { type ChangeStep, decideStep } from '../../domain/governance/changes/decide-step.js';
import { changeIn } from '../../domain/governance/changes/standing.js';
import { calendarEvents } from '../../domain/methodology/adoption.js';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { Records } from '../../ledger/records.js';
import { Chamber } from '../chamber.js';
import { ChangeQueries } from './change-queries.js';
import type { ResolutionRequest } from './requests.dto.js';
import type { ChangeReply } from './views.dto.js';

/** Takes one step of a change: an opinion, a vote, a resolution, a motion or a withdrawal. */
export class AdvanceChange extends Command<ChangeReply> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
    readonly step: ChangeStep,
  ) {
    super();
  }

  static byMeeting(caller: Caller, id: string, request: ResolutionRequest): AdvanceChange {
    const { date = caller.now.slice(0, 10), attendance, recusals = [], against = [], minutes } = request;
    const resolution = { date, attendance, recusals, for: request.for ?? [], against, minutes };
    return new AdvanceChange(caller, id, { type: 'record-resolution', resolution });
  }
}

@CommandHandler(AdvanceChange)
export class AdvanceChangeHandler implements ICommandHandler<AdvanceChange> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: Records,
    private readonly chamber: Chamber,
    private readonly queries: ChangeQueries,
  ) {}

  async execute({ caller, id, step }: AdvanceChange): Promise<ChangeReply> {
    const reply = await this.ledger.transact(caller, { name: step.type, content: { id, step } }, async (head) => {
      const context = await this.chamber.context(caller, head);
      const events = decideStep(context, changeIn(context, id), step);
      // A version may name a calendar that came with a later release than the ledger did.
      const adopts = events.some(({ type }) => type === 'MethodologyAdopted');
      const calendars = adopts
        ? calendarEvents(catalogCalendars(), (await this.records.at(head)).book.calendarDefinitions)
        : [];
      return { events: [...calendars, ...events], reads: context.reads, result: { id } };
    });
    return this.queries.reply(caller, reply);
  }
}
