import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { tryParseDay } from '../../../domain/base/calendar/day.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { decideAcceptance } from '../../../domain/record/checks/acceptance.js';
import { type Caller, dayAsked } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { AcceptanceReader } from '../../../models/daily-readers.js';
import { CheckSurvey } from './check-survey.js';
import type { AcceptReply, AcceptRequest } from './checks.dto.js';

export class AcceptFlags extends Command<AcceptReply> {
  constructor(
    readonly caller: Caller,
    readonly request: AcceptRequest,
  ) {
    super();
  }
}

@CommandHandler(AcceptFlags)
export class AcceptFlagsHandler implements ICommandHandler<AcceptFlags> {
  constructor(
    private readonly ledger: Ledger,
    private readonly acceptances: AcceptanceReader,
    private readonly survey: CheckSurvey,
  ) {}

  execute({ caller, request }: AcceptFlags): Promise<AcceptReply> {
    // A flag's id begins with its date.
    const days = request.flags.flatMap((id) => tryParseDay(id.slice(0, 10)) ?? []).sort((a, b) => a - b);
    if (days.length === 0) throw new Refusal('bad-request', 'Name a flag by the id that the checks command lists.');
    return this.ledger.transact(caller, { name: 'accept', content: request }, async (head) => {
      const surveys = await this.survey.at(head, { from: days[0], through: days.at(-1), today: dayAsked(caller) });
      const raised = surveys.flatMap(({ flags }) => flags);
      const events = decideAcceptance(await this.acceptances.at(head), raised, request);
      return { events, result: { accepted: [...new Set(events.map(({ data }) => data.id))] } };
    });
  }
}
