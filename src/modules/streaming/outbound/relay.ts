import { Injectable } from '@nestjs/common';
import type { Client } from 'pg';
import { entryOf } from '../../../domain/base/grouping.js';
import { Database, LOCKS } from '../../../ledger/database/database.js';
import { EventStore, type StoredEvent } from '../../../ledger/event-store.js';
import { Ledger } from '../../../ledger/ledger.js';
import { asLeader } from '../../runtime/leadership.js';
import { Log } from '../../runtime/log.js';
import { Meters } from '../../runtime/meters.js';
import type { KafkaSettings } from '../../runtime/settings.js';
import type { BackgroundTask } from '../../runtime/supervise.js';
import { HeadWatch } from '../background/head-watch.js';
import type { Broker, OutgoingMessage } from '../kafka/broker.js';
import type { OutboundTopic } from '../kafka/kafka-topics.js';
import { withBroker } from '../kafka/with-broker.js';
import { Contents, type TopicMessage } from './contents.js';

/** Few enough that the levels of as many days of a large family are made in a moment. */
const EVENTS_AT_A_TIME = 100;

const TYPES = { levels: 'levels', intraday: 'intraday', notices: 'notice', restatements: 'restatement' } as const;

/**
 * Follows the ledger by position, and sends it to Kafka. Its position moves only when the brokers have everything up
 * to it, so after any fault some messages come again, and none is lost or comes first out of order.
 */
@Injectable()
export class Relay {
  constructor(
    private readonly database: Database,
    private readonly ledger: Ledger,
    private readonly store: EventStore,
    private readonly watch: HeadWatch,
    private readonly contents: Contents,
    private readonly log: Log,
    private readonly meters: Meters,
  ) {}

  task(kafka: KafkaSettings): BackgroundTask {
    return asLeader(this.database.url, LOCKS.relay, (stop, connection) =>
      withBroker(kafka, this.log, stop, (broker) => this.follow(kafka, broker, connection, stop)),
    );
  }

  private async follow(kafka: KafkaSettings, broker: Broker, connection: Client, stop: AbortSignal): Promise<void> {
    const { rows } = await connection.query<{ position: number }>(
      `INSERT INTO relays (prefix, position) VALUES ($1, 0)
       ON CONFLICT (prefix) DO UPDATE SET prefix = excluded.prefix RETURNING position::float8`,
      [kafka.prefix],
    );
    let [{ position }] = rows;
    this.log.write('debug', 'This process is the relay', { position });
    while ((await this.watch.beyond(position, stop)) > position && !stop.aborted) {
      const events = await this.store.stored({ after: position, limit: EVENTS_AT_A_TIME });
      for (const [topic, messages] of await this.messagesOf(events, kafka)) {
        await broker.send(topic, messages);
        this.meters.add('kafka_sent', messages.length);
      }
      position = events[events.length - 1].header.position;
      await connection.query('UPDATE relays SET position = $2 WHERE prefix = $1', [kafka.prefix, position]);
    }
  }

  private async messagesOf(
    events: readonly StoredEvent[],
    { inlineBytes }: KafkaSettings,
  ): Promise<Map<OutboundTopic, OutgoingMessage[]>> {
    const sandbox = await this.ledger.isSandbox();
    const byTopic = new Map<OutboundTopic, OutgoingMessage[]>();
    const add = ({ header, tree }: StoredEvent, { topic, key, data }: TopicMessage): void => {
      const { position, ledger } = header;
      const isSmall = Buffer.byteLength(JSON.stringify(data)) <= inlineBytes;
      const cloudEvent = {
        specversion: '1.0',
        // A ledger that goes on from an older backup uses positions again, but never with the same leaf hash.
        id: `${position}-${tree.slice(0, 16)}`,
        source: `urn:uuid:${ledger}`,
        type: topic === 'events' ? `indexledger.event.${header.type}` : `indexledger.${TYPES[topic]}`,
        subject: topic === 'events' ? header.stream : key,
        time: header.recordedAt,
        sequence: String(position).padStart(16, '0'),
        sandbox,
        datacontenttype: 'application/json',
        ...(isSmall ? { data } : { dataref: this.contents.link(`messages/${topic}/${position}`) }),
      };
      entryOf(byTopic, topic, () => []).push({ key: key ?? ledger, value: JSON.stringify(cloudEvent) });
    };
    const audience = await this.contents.audienceOf();
    for (const event of events) {
      add(event, { topic: 'events', data: this.contents.internal(event) });
      const announced = await this.contents.public(event, audience);
      if (announced) add(event, announced);
    }
    return byTopic;
  }
}
