import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { parseInstant } from '../../../domain/base/calendar/instant.js';
import { decideDelay, decideDisruption } from '../../../domain/workflows/interventions/disruption.js';
import type { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { DisruptionReader } from '../../../models/daily-readers.js';
import { FactRecorder } from '../../../models/fact-recorder.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { DelayRequest, DisruptionRequest, InterventionReply } from './interventions.dto.js';

export class RecordDisruption extends Command<InterventionReply> {
  constructor(
    readonly caller: Caller,
    readonly request: DisruptionRequest,
  ) {
    super();
  }
}

@CommandHandler(RecordDisruption)
export class RecordDisruptionHandler implements ICommandHandler<RecordDisruption> {
  constructor(
    private readonly recorder: FactRecorder,
    private readonly records: RecordReader,
    private readonly disruptions: DisruptionReader,
  ) {}

  execute({ caller, request }: RecordDisruption): Promise<InterventionReply> {
    const terms = { ...request, closed: request.closed ?? false };
    return this.recorder.transact(caller, { name: 'disruption', content: terms }, async (head) => {
      const [disruptions, record] = [await this.disruptions.at(head), await this.records.at(head)];
      const { id, events, facts } = await decideDisruption(disruptions, record, head, terms);
      const what = `Record ${terms.exchange} as ${terms.closed ? 'closed' : 'disrupted'} on ${terms.date}: ${terms.reason}`;
      return {
        facts: [facts],
        events,
        control: { name: 'confirmImports', what },
        result: ([late]) => ({ id, case: late }),
      };
    });
  }
}

export class DelayPublication extends Command<InterventionReply> {
  constructor(
    readonly caller: Caller,
    readonly request: DelayRequest,
  ) {
    super();
  }
}

@CommandHandler(DelayPublication)
export class DelayPublicationHandler implements ICommandHandler<DelayPublication> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly disruptions: DisruptionReader,
  ) {}

  execute({ caller, request }: DelayPublication): Promise<InterventionReply> {
    const terms = { ...request, expected: parseInstant(request.expected) };
    return this.ledger.transact(caller, { name: 'delay', content: terms }, async (head) => {
      const [disruptions, record] = [await this.disruptions.at(head), await this.records.at(head)];
      const { id, events } = await decideDelay(disruptions, record, { head, now: caller.now }, terms);
      return { events, result: { id, case: null } };
    });
  }
}
