import { isUtf8 } from 'node:buffer';
import { Injectable } from '@nestjs/common';
import type { KafkaMessage } from 'kafkajs';
import { Clock } from '../../../ledger/clock.js';
import { Ledger } from '../../../ledger/ledger.js';
import { describeError } from '../../http/errors.js';
import { Log } from '../../runtime/log.js';
import { Meters } from '../../runtime/meters.js';
import type { Broker, ReceivedBatch } from '../kafka/broker.js';
import { DEAD_LETTERS_TOPIC } from '../kafka/kafka-topics.js';

/** With these bounds a letter fits in one message, even if every character must be escaped. */
const QUOTED_BYTES = 64 * 2 ** 10;
const CAUSE_CHARACTERS = 8000;
const FAULT_CHARACTERS = 500;

/** What errors call a message. An import records it as the name of its file. */
export function nameOf({ batch }: ReceivedBatch, { offset }: KafkaMessage): string {
  return `${batch.topic}-${batch.partition}-${offset}`;
}

function quoted(value: Buffer | null): object {
  if (!value || value.length > QUOTED_BYTES) return {};
  return isUtf8(value) ? { value: value.toString() } : { valueBase64: value.toString('base64') };
}

/** Puts a refused message, with the cause, where its sender can find it. */
@Injectable()
export class DeadLetters {
  constructor(
    private readonly ledger: Ledger,
    private readonly clock: Clock,
    private readonly log: Log,
    private readonly meters: Meters,
  ) {}

  async send(broker: Broker, received: ReceivedBatch, message: KafkaMessage, error: unknown): Promise<void> {
    const { code, message: cause, faults } = describeError(error).body;
    const { topic, partition } = received.batch;
    const { offset } = message;
    const data = { topic, partition, offset, code, cause: cause.slice(0, CAUSE_CHARACTERS), faults };
    const letter = {
      specversion: '1.0',
      id: nameOf(received, message),
      source: `urn:uuid:${(await this.ledger.identity()).id}`,
      type: 'indexledger.dead-letter',
      subject: topic,
      time: this.clock.now(),
      datacontenttype: 'application/json',
      data: { ...data, faults: faults.map(shortened), ...quoted(message.value) },
    };
    await broker.send(DEAD_LETTERS_TOPIC, [{ key: topic, value: JSON.stringify(letter) }]);
    this.meters.add('kafka_dead_letters');
    this.log.warn('A message was refused', { topic, partition, offset, code });
  }
}

function shortened(fault: object): object {
  const cut = (value: unknown): unknown => (typeof value === 'string' ? value.slice(0, FAULT_CHARACTERS) : value);
  return Object.fromEntries(Object.entries(fault).map(([name, value]) => [name, cut(value)]));
}
