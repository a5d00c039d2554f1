import { connect, isIP, type Socket } from 'node:net';
import { connect as connectSecurely } from 'node:tls';
import kafkajs, { type Consumer, type EachBatchPayload, type Producer, type SASLOptions } from 'kafkajs';
import type { Log } from '../../runtime/log.js';
import type { KafkaSettings } from '../../runtime/settings.js';
import { aborted, pause, within } from '../../runtime/supervise.js';
import { registerCodecs } from './codecs.js';

// The only file that loads kafkajs, and only a process that has KAFKA_BROKERS loads this.

/** Under the million bytes that a broker takes at once by default, and above the largest message that we make. */
const BATCH_BYTES = 900 * 2 ** 10;
const GOODBYE_MS = 2000;

export interface OutgoingMessage {
  readonly key: string;
  /** A CloudEvent in structured mode. */
  readonly value: string;
}

export type ReceivedBatch = EachBatchPayload & {
  /** Without the prefix. */
  readonly topic: string;
  /** Tells the group that everything through this offset is dealt with. */
  readonly commit: (offset: string) => Promise<void>;
};

registerCodecs(kafkajs);

/** One stretch of contact with the cluster. kafkajs gives up soon, and `supervise` starts again with a new one. */
export class Broker {
  private readonly kafka: kafkajs.Kafka;
  private readonly sockets = new Set<Socket>();
  private producer?: Promise<Producer>;
  private consumer?: Consumer;
  private isClosed = false;

  private constructor(
    private readonly settings: KafkaSettings,
    log: Log,
  ) {
    this.kafka = new kafkajs.Kafka({
      clientId: settings.prefix,
      brokers: [...settings.brokers],
      ssl: settings.tls,
      sasl: settings.sasl as SASLOptions | undefined,
      connectionTimeout: 5000,
      requestTimeout: settings.sessionSeconds * 1000,
      retry: { retries: 3, initialRetryTime: 200 },
      socketFactory: ({ host, port, onConnect }) => this.socketTo(host, port, onConnect),
      logLevel: kafkajs.logLevel.WARN,
      logCreator: () => (entry) => log.write('debug', entry.log.message, { from: 'kafkajs' }),
    });
  }

  /** Ends when `use` does, or on the signal, however long a request to a silent broker might take. */
  static session(
    settings: KafkaSettings,
    log: Log,
    outer: AbortSignal,
    use: (broker: Broker) => Promise<void>,
  ): Promise<void> {
    const broker = new Broker(settings, log);
    return within(outer, async (stop) => {
      try {
        await Promise.race([use(broker), aborted(stop)]);
      } finally {
        await broker.close();
      }
    });
  }

  /** In order: a batch is sent only when every replica in sync has the one before. */
  async send(topic: string, messages: readonly OutgoingMessage[]): Promise<void> {
    const producer = await (this.producer ??= this.connectProducer());
    const headers = { 'content-type': 'application/cloudevents+json; charset=UTF-8' };
    for (let start = 0, end = 0; start < messages.length; start = end) {
      for (let bytes = 0; end < messages.length; end++) {
        bytes += Buffer.byteLength(messages[end].value) + 256;
        if (bytes > BATCH_BYTES && end > start) break;
      }
      await producer.send({
        topic: `${this.settings.prefix}.${topic}`,
        messages: messages.slice(start, end).map((message) => ({ ...message, headers })),
        acks: -1,
        compression: kafkajs.CompressionTypes.GZIP,
      });
    }
  }

  /** Commits nothing by itself. It never resolves, and rejects when kafkajs gives up. */
  async consume(
    group: string,
    topics: readonly string[],
    take: (batch: ReceivedBatch) => Promise<void>,
  ): Promise<never> {
    const { prefix, sessionSeconds } = this.settings;
    const consumer = (this.consumer = this.kafka.consumer({
      groupId: `${prefix}.${group}`,
      sessionTimeout: sessionSeconds * 1000,
      rebalanceTimeout: sessionSeconds * 2000,
      heartbeatInterval: Math.min(3000, sessionSeconds * 200),
      maxWaitTimeInMs: 250,
      retry: { retries: 3, restartOnFailure: () => Promise.resolve(false) },
    }));
    const crashed = new Promise<Error>((resolve) =>
      consumer.on('consumer.crash', ({ payload }) => resolve(payload.error)),
    );
    await consumer.connect();
    await consumer.subscribe({ topics: topics.map((topic) => `${prefix}.${topic}`), fromBeginning: true });
    await consumer.run({
      autoCommit: false,
      eachBatchAutoResolve: false,
      eachBatch: (payload) => {
        const { topic, partition } = payload.batch;
        const commit = (offset: string): Promise<void> =>
          consumer.commitOffsets([{ topic, partition, offset: String(BigInt(offset) + 1n) }]);
        return take({ ...payload, topic: topic.slice(prefix.length + 1), commit });
      },
    });
    throw await crashed;
  }

  private async connectProducer(): Promise<Producer> {
    const createPartitioner = kafkajs.Partitioners.DefaultPartitioner;
    const producer = this.kafka.producer({ createPartitioner, maxInFlightRequests: 1 });
    await producer.connect();
    return producer;
  }

  private socketTo(host: string, port: number, onConnect: () => void): Socket {
    if (this.isClosed) throw new Error('The connection to Kafka has been closed.');
    const { tls } = this.settings;
    const socket = tls
      ? connectSecurely({ ...tls, host, port, servername: isIP(host) ? undefined : host }, onConnect)
      : connect({ host, port }, onConnect);
    this.sockets.add(socket);
    return socket
      .setKeepAlive(true, 30_000)
      .setNoDelay()
      .once('close', () => this.sockets.delete(socket));
  }

  /** A consumer that leaves in good order hands its partitions on at once. */
  private async close(): Promise<void> {
    const patience = new AbortController();
    const goodbyes = [this.consumer?.disconnect(), this.producer?.then((one) => one.disconnect())];
    await Promise.race([
      Promise.allSettled(goodbyes.map((one) => Promise.resolve(one))),
      pause(GOODBYE_MS, patience.signal),
    ]);
    patience.abort();
    this.isClosed = true;
    for (const socket of this.sockets) socket.destroy(new Error('The connection to Kafka has been closed.'));
  }
}
