import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { parseDay } from '../../domain/base/calendar/day.js';
import { Refusal } from '../../domain/base/refusal.js';
import { decideRetraction, type RetractionRequest } from '../../domain/facts/importing/decide-retraction.js';
import type { Caller } from '../../ledger/caller.js';
import { FactRecorder } from '../../models/fact-recorder.js';
import { RecordReader } from '../../models/record-reader.js';
import type { RetractReply, RetractRequest } from './intake.dto.js';

export class RetractFacts extends Command<RetractReply> {
  constructor(
    readonly caller: Caller,
    readonly request: RetractRequest,
  ) {
    super();
  }
}

function retractionOf({ import: name, kind, facts, reason }: RetractRequest): RetractionRequest {
  if (name !== undefined && kind === undefined && facts === undefined) return { reason, import: name };
  if (name !== undefined || kind === undefined || !facts?.length) {
    throw new Refusal('bad-request', 'Name either an import, or a kind and the facts to withdraw.');
  }
  const selectors = facts.map(({ subject, field, date }) => ({
    subject,
    field,
    day: date ? parseDay(date) : undefined,
  }));
  return { reason, kind, facts: selectors };
}

@CommandHandler(RetractFacts)
export class RetractFactsHandler implements ICommandHandler<RetractFacts> {
  constructor(
    private readonly recorder: FactRecorder,
    private readonly records: RecordReader,
  ) {}

  execute({ caller, request }: RetractFacts): Promise<RetractReply> {
    const retraction = retractionOf(request);
    return this.recorder.transact(caller, { name: 'retract', content: retraction, request }, async (head) => {
      const { facts } = await this.records.at(head);
      const { events, bodies, ...result } = await decideRetraction(facts, head, retraction);
      return {
        facts: [{ events, bodies }],
        whileHeld: { id: '', facts: 0 },
        result: ([late]) => ({ ...result, case: late }),
      };
    });
  }
}
