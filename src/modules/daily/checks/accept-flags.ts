import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { tryParseDay } from '../../../domain/base/calendar/day.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { CHECKS_STREAM, decideAcceptance, requireAsShown } from '../../../domain/record/checks/acceptance.js';
import type { CheckFlag } from '../../../domain/record/checks/check-flag.js';
import { type Caller, dayAsked } from '../../../ledger/caller.js';
import { AcceptanceReader } from '../../../models/daily-readers.js';
import { FactRecorder } from '../../../models/fact-recorder.js';
import { ShownPositions } from '../../../models/shown-positions.js';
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
    private readonly recorder: FactRecorder,
    private readonly shown: ShownPositions,
    private readonly acceptances: AcceptanceReader,
    private readonly survey: CheckSurvey,
  ) {}

  execute({ caller, request }: AcceptFlags): Promise<AcceptReply> {
    // A flag's id begins with its date.
    const days = request.flags.flatMap((id) => tryParseDay(id.slice(0, 10)) ?? []).sort((a, b) => a - b);
    if (days.length === 0) throw new Refusal('bad-request', 'Name a flag by the id that the checks command lists.');
    if (request.values && request.values.length !== request.flags.length) {
      throw new Refusal('bad-request', 'Give one value for each flag.');
    }
    const raisedAt = async (position: number): Promise<CheckFlag[]> => {
      const surveys = await this.survey.at(position, { from: days[0], through: days.at(-1), today: dayAsked(caller) });
      return surveys.flatMap(({ flags }) => flags);
    };
    return this.recorder.transact(caller, { name: 'accept', content: request }, async (head) => {
      const raised = await raisedAt(head);
      const events = decideAcceptance(await this.acceptances.at(head), raised, request);
      const accepted = events.map(({ data }) => data);
      // A second person sees the figures in the held command itself.
      const last = caller.confirms === undefined ? await this.shown.last(CHECKS_STREAM, caller.actor) : undefined;
      const seen = request.values?.map((value, i) => ({ id: request.flags[i], value }));
      requireAsShown(accepted, seen ?? (last === undefined || last === head ? [] : await raisedAt(last)));
      const what = `Accept ${accepted.map(({ id, message }) => `${id}, where ${message}`).join('; ')}. ${request.reason}`;
      return {
        facts: [],
        events,
        control: accepted.some(({ serious }) => serious) ? { name: 'confirmAcceptances', what } : undefined,
        whileHeld: { accepted: [] },
        result: () => ({ accepted: [...new Set(accepted.map(({ id }) => id))] }),
      };
    });
  }
}
