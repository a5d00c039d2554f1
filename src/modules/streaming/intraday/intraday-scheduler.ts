import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { dayOfInstant, microsOf } from '../../../domain/base/calendar/instant.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { LatestTicks, parseTicks } from '../../../domain/workflows/intraday/tick.js';
import { Clock } from '../../../ledger/clock.js';
import { Database, LOCKS } from '../../../ledger/database/database.js';
import { Ledger } from '../../../ledger/ledger.js';
import { RecordReader } from '../../../models/record-reader.js';
import { asLeader } from '../../runtime/leadership.js';
import { Log } from '../../runtime/log.js';
import { Meters } from '../../runtime/meters.js';
import type { KafkaSettings } from '../../runtime/settings.js';
import { type BackgroundTask, pause, supervise } from '../../runtime/supervise.js';
import { HeadWatch } from '../background/head-watch.js';
import { ServiceAccount } from '../background/service-account.js';
import { DeadLetters, nameOf } from '../inbound/dead-letters.js';
import { jsonIn, openEnvelope } from '../inbound/envelope.js';
import type { Broker, ReceivedBatch } from '../kafka/broker.js';
import { TICKS_TOPIC } from '../kafka/kafka-topics.js';
import { withBroker } from '../kafka/with-broker.js';
import { asksForIntraday, PublishIntraday } from './publish-intraday.js';

/** How soon a family that newly asks for intraday levels is noticed. */
const LONGEST_WAIT_MS = 5000;

/** A timer may fire a moment early, which would put its level in the interval before. */
const MARGIN_MS = 5;

/** The ticks that have been heard, and for each partition, how to say so once they are in a level. */
interface DayTicks {
  readonly ticks: LatestTicks;
  readonly commits: Map<number, () => Promise<void>>;
}

/** One process hears the ticks and keeps the time. The two are apart, so levels go on while the broker is away. */
@Injectable()
export class IntradayScheduler {
  constructor(
    private readonly database: Database,
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly commands: CommandBus,
    private readonly account: ServiceAccount,
    private readonly deadLetters: DeadLetters,
    private readonly watch: HeadWatch,
    private readonly clock: Clock,
    private readonly log: Log,
    private readonly meters: Meters,
  ) {}

  task(kafka: KafkaSettings): BackgroundTask {
    return asLeader(this.database.url, LOCKS.intraday, async (leading) => {
      await this.watch.beyond(0, leading);
      const day: DayTicks = { ticks: new LatestTicks(), commits: new Map() };
      const listen: BackgroundTask = (stop) =>
        withBroker(kafka, this.log, stop, (broker) =>
          broker.consume('ticks', [TICKS_TOPIC], (batch) => this.hear(broker, batch, day)),
        );
      await Promise.all([
        supervise('The consumer of ticks', listen, leading, this.log),
        supervise('The intraday clock', (stop) => this.keepTime(day, stop), leading, this.log),
      ]);
    });
  }

  private async hear(broker: Broker, received: ReceivedBatch, { ticks, commits }: DayTicks): Promise<void> {
    for (const message of received.batch.messages) {
      const name = nameOf(received, message);
      try {
        for (const tick of parseTicks(jsonIn(openEnvelope(message, name), name), name, this.clock.now()))
          ticks.add(tick);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        await this.deadLetters.send(broker, received, message, error);
        await received.heartbeat();
      }
      received.resolveOffset(message.offset);
      commits.set(received.batch.partition, () => received.commit(message.offset));
      this.meters.add('kafka_received');
    }
  }

  private async keepTime({ ticks, commits }: DayTicks, stop: AbortSignal): Promise<void> {
    while (!stop.aborted) {
      const intervals = await this.intervals();
      const now = Number(microsOf(this.clock.now()) / 1000n);
      const due = Math.min(...intervals.map((interval) => interval - (now % interval)));
      const isNear = due <= 2 * LONGEST_WAIT_MS;
      await pause(isNear ? due + MARGIN_MS : LONGEST_WAIT_MS, stop);
      ticks.dropBefore(this.clock.now().slice(0, 10));
      if (!isNear || stop.aborted) continue;

      const caller = await this.account.caller('close');
      const heard = [...commits.values()];
      commits.clear();
      await this.commands.execute(new PublishIntraday(caller, ticks.all));
      // A commit that fails loses nothing: a successor hears those ticks again.
      for (const commit of heard) commit().catch(() => undefined);
    }
  }

  /** In milliseconds, for each family that asks for levels today. */
  private async intervals(): Promise<number[]> {
    const head = await this.ledger.resolve();
    const today = dayOfInstant(this.clock.now());
    const families = (await this.records.families(head)).families(head).filter(asksForIntraday);
    return families.flatMap((family) => {
      const terms = family.on(today).methodology.intraday ?? family.on(today - 1).methodology.intraday;
      return terms ? terms.everySeconds * 1000 : [];
    });
  }
}
