import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Body, NewEvent } from '../../../domain/base/events/event.js';
import { Refusal } from '../../../domain/base/refusal.js';
import type { Family } from '../../../domain/engine/methodology/family-register.js';
import { Replay } from '../../../domain/engine/replay/replay.js';
import { RECORD_EVENT_TYPES } from '../../../domain/record/index-record.js';
import { IntradayCalculator } from '../../../domain/workflows/intraday/intraday-calculator.js';
import { type IntradayPublished, intradayStream } from '../../../domain/workflows/intraday/intraday-events.js';
import { type Tick, ticksBody } from '../../../domain/workflows/intraday/tick.js';
import { BlobStore } from '../../../ledger/blob-store.js';
import type { Caller } from '../../../ledger/caller.js';
import { EventStore } from '../../../ledger/event-store.js';
import { Ledger } from '../../../ledger/ledger.js';
import { ignoringReads } from '../../../ledger/read-streams.js';
import { FactRecorder } from '../../../models/fact-recorder.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { IntradayReply } from './intraday.dto.js';

export function asksForIntraday({ versions }: Family): boolean {
  return versions.some(({ methodology }) => methodology.intraday !== undefined);
}

/** Publishes a level for every family for which one is due now. The ticks are laid over those of its last level. */
export class PublishIntraday extends Command<IntradayReply> {
  constructor(
    readonly caller: Caller,
    readonly ticks: readonly Tick[],
  ) {
    super();
  }
}

@CommandHandler(PublishIntraday)
export class PublishIntradayHandler implements ICommandHandler<PublishIntraday> {
  /** A calculator keeps its opened day until the record moves. */
  private readonly calculators = new Map<string, IntradayCalculator>();
  /** A calculator's replay serves one decision at a time. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly ledger: Ledger,
    private readonly recorder: FactRecorder,
    private readonly store: EventStore,
    private readonly blobs: BlobStore,
    private readonly records: RecordReader,
  ) {}

  execute(command: PublishIntraday): Promise<IntradayReply> {
    const reply = this.turn.then(() => this.publish(command));
    this.turn = reply.catch(() => undefined);
    return reply;
  }

  private publish({ caller, ticks }: PublishIntraday): Promise<IntradayReply> {
    return this.ledger.transact(caller, { name: 'intraday', content: ticksBody(ticks).hash }, async (head) => {
      if (await ignoringReads(() => this.recorder.binds('confirmImports', caller, head))) {
        throw new Refusal('second-person', "Under this ledger's controls, ticks come only from a registered source.");
      }
      const [latest] = await this.store.stored({
        types: RECORD_EVENT_TYPES,
        through: head,
        newestFirst: true,
        limit: 1,
      });
      const events: NewEvent<IntradayPublished>[] = [];
      const bodies: Body[] = [];
      for (const family of (await this.records.families(head)).families(head).filter(asksForIntraday)) {
        const stream = intradayStream(family.id);
        const previous = await this.store.read<IntradayPublished>({
          stream,
          through: head,
          newestFirst: true,
          limit: 1,
        });
        // A level names its inputs, so what arrives meanwhile does not bear on it.
        const calculator = await ignoringReads(() => this.calculatorOf(family, latest.header.batchEnd));
        const level = await calculator.decide(caller.now, ticks, previous.at(0)?.data);
        if (!level) continue;
        events.push({ type: 'IntradayPublished', stream, visibility: 'public', data: level.data });
        bodies.push(level.body);
      }
      return { events, bodies, result: { families: events.map(({ data }) => data.family) } };
    });
  }

  private async calculatorOf(family: Family, inputs: number): Promise<IntradayCalculator> {
    if (this.calculators.get(family.id)?.sources.inputs !== inputs) {
      const record = await this.records.at(inputs);
      const replay = new Replay(record.facts, await this.records.savedStates(record, family.id));
      this.calculators.set(family.id, new IntradayCalculator({ record, bodies: this.blobs, inputs, family, replay }));
    }
    return this.calculators.get(family.id)!;
  }
}
