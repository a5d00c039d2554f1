import { Injectable } from '@nestjs/common';
import type { KafkaMessage } from 'kafkajs';
import { Refusal, type RefusalCode } from '../../../domain/base/refusal.js';
import { isOutage } from '../../../ledger/database/outage.js';
import { Log, messageOf } from '../../runtime/log.js';
import { Meters } from '../../runtime/meters.js';
import type { KafkaSettings } from '../../runtime/settings.js';
import { type BackgroundTask, pause } from '../../runtime/supervise.js';
import { ServiceAccount } from '../background/service-account.js';
import type { Broker, ReceivedBatch } from '../kafka/broker.js';
import { FACT_TOPICS, REPORTS_TOPIC } from '../kafka/kafka-topics.js';
import { withBroker } from '../kafka/with-broker.js';
import { DeadLetters, nameOf } from './dead-letters.js';
import { openEnvelope } from './envelope.js';
import { MessageCommands } from './message-commands.js';

const RETRY_MS = 1000;

/** Refusals that say nothing against the message. */
const PASSING: readonly RefusalCode[] = [
  'no-ledger',
  'stream-conflict',
  'clock-behind',
  'damaged-ledger',
  'newer-format',
];

/** After so many, an error that nothing explains is put down to the message, which would else block its partition. */
const UNEXPLAINED_FAILURES = 5;

function isPassing(error: unknown): boolean {
  if (error instanceof Refusal) return PASSING.includes(error.code);
  // Whatever the operating system or PostgreSQL refuses, such as a write to a full disk, is ours to mend.
  return isOutage(error) || (error instanceof Object && ('syscall' in error || 'severity' in error));
}

/** Takes facts and error reports from Kafka. An offset is committed once its message is recorded or dead-lettered. */
@Injectable()
export class Inbox {
  constructor(
    private readonly account: ServiceAccount,
    private readonly commands: MessageCommands,
    private readonly deadLetters: DeadLetters,
    private readonly log: Log,
    private readonly meters: Meters,
  ) {}

  task(kafka: KafkaSettings): BackgroundTask {
    const topics = [...Object.keys(FACT_TOPICS), REPORTS_TOPIC];
    return (stop) =>
      withBroker(kafka, this.log, stop, (broker) =>
        broker.consume('intake', topics, (batch) => this.take(broker, batch, stop)),
      );
  }

  private async take(broker: Broker, received: ReceivedBatch, stop: AbortSignal): Promise<void> {
    let lost: Error | undefined;
    const beating = setInterval(() => void received.heartbeat().catch((error: Error) => (lost = error)), RETRY_MS);
    const isOurs = (): boolean => !lost && !stop.aborted && received.isRunning() && !received.isStale();
    try {
      for (const message of received.batch.messages) {
        if (!(await this.settle(broker, received, message, isOurs))) break;
        received.resolveOffset(message.offset);
        await received.commit(message.offset);
        this.meters.add('kafka_received');
      }
    } finally {
      clearInterval(beating);
    }
    // kafkajs joins the group again when it sees that a rebalance has begun.
    if (lost) throw lost;
  }

  /** Tries until the message is dealt with, and then says true; or until the partition is no longer ours. */
  private async settle(
    broker: Broker,
    received: ReceivedBatch,
    message: KafkaMessage,
    isOurs: () => boolean,
  ): Promise<boolean> {
    const { topic } = received;
    const name = nameOf(received, message);
    let [failures, lastCause] = [0, ''];
    for (; isOurs(); await pause(RETRY_MS)) {
      let isAuthorised = false;
      try {
        const caller = await this.account.caller(topic === REPORTS_TOPIC ? 'report-error' : 'import');
        isAuthorised = true;
        await this.commands.execute(caller, topic, name, openEnvelope(message, name));
        return true;
      } catch (error) {
        if (isAuthorised && !isPassing(error) && (error instanceof Refusal || ++failures === UNEXPLAINED_FAILURES)) {
          await this.deadLetters.send(broker, received, message, error);
          return true;
        }
        const cause = messageOf(error);
        if (cause !== lastCause) this.log.warn('A message must wait', { name, cause: (lastCause = cause) });
      }
    }
    return false;
  }
}
