import type { INestApplication } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { Refusal } from '../../domain/base/refusal.js';
import { Database } from '../../ledger/database/database.js';
import { isLocal } from '../access/browser.js';
import { isSameText } from '../access/secrets.js';
import { type CounterName, COUNTERS, Meters } from '../runtime/meters.js';
import { Settings } from '../runtime/settings.js';

/** Read from the database at each scrape, so every process on it gives the same. */
const GAUGES = {
  position: ["The ledger's last position.", 'SELECT coalesce(max(position), 0) FROM events'],
  relay_lag_events: [
    'Events that the relay has yet to send to Kafka.',
    `SELECT (SELECT coalesce(max(position), 0) FROM events) - coalesce(max(position), 0) FROM relays WHERE prefix = $1
     HAVING $1::text IS NOT NULL`,
  ],
  jobs_queued: ['Jobs that no worker has begun.', `SELECT count(*) FROM jobs WHERE status = 'queued'`],
  jobs_running: ['Jobs under way.', `SELECT count(*) FROM jobs WHERE status = 'running'`],
  database_up: ['1 if the database answered, and otherwise 0.', 'SELECT 1'],
} as const;

const SECONDS = [0.005, 0.025, 0.1, 0.5, 2.5, 10, 60];

/** What Prometheus reads at `/metrics`. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly gauges = new Map<string, Gauge>();
  private readonly counters = new Map<CounterName, Counter>();
  private readonly requests: Histogram;

  constructor() {
    const registers = [this.registry];
    collectDefaultMetrics({ register: this.registry });
    this.requests = new Histogram({
      name: 'indexledger_request_seconds',
      help: 'The time taken to answer a request.',
      labelNames: ['method', 'route', 'status'],
      buckets: SECONDS,
      registers,
    });
    for (const [name, [help]] of Object.entries(GAUGES)) {
      this.gauges.set(name, new Gauge({ name: `indexledger_${name}`, help, registers }));
    }
    for (const [name, help] of Object.entries(COUNTERS)) {
      this.counters.set(name as CounterName, new Counter({ name: `indexledger_${name}_total`, help, registers }));
    }
  }

  observe(labels: { method: string; route: string; status: number }, milliseconds: number): void {
    this.requests.observe(labels, milliseconds / 1000);
  }

  /** The metrics route has its own token, since accounts' tokens cannot be checked while the database is down. */
  async scrape(app: INestApplication, request: FastifyRequest, reply: FastifyReply): Promise<string> {
    const { metricsToken: token, kafka } = app.get(Settings);
    if (!(token ? isSameText(request.headers.authorization ?? '', `Bearer ${token}`) : isLocal(request))) {
      throw new Refusal('unauthenticated', 'This needs the token that INDEXLEDGER_METRICS_TOKEN sets on the server.');
    }
    const columns = Object.entries(GAUGES).map(([name, [, sql]]) => `(${sql})::float8 AS ${name}`);
    const [values] = await app
      .get(Database)
      .query<Record<string, number | null>>(`SELECT ${columns.join()}`, [kafka?.prefix])
      .catch((): Record<string, number>[] => [{ database_up: 0 }]);
    for (const [name, gauge] of this.gauges) {
      if (typeof values[name] === 'number') gauge.set(values[name]);
      else gauge.remove();
    }
    for (const [name, counter] of this.counters) {
      counter.reset();
      counter.inc(app.get(Meters).counts.get(name) ?? 0);
    }
    void reply.type(this.registry.contentType);
    return this.registry.metrics();
  }
}
