import type { FastifyInstance, FastifyReply } from 'fastify';
import { Refusal } from '../../domain/base/refusal.js';
import { mayAlterEvents } from '../../ledger/database/application-role.js';
import { Database } from '../../ledger/database/database.js';
import type { ApiRequest } from '../http/caller.js';
import { sendError } from '../http/errors.js';
import { isLong } from '../http/operations.js';
import { IN_PROCESS } from '../http/transport.js';
import { JobWorker } from '../jobs/job-worker.js';
import { Log } from '../runtime/log.js';
import type { Settings } from '../runtime/settings.js';
import { Shutdown } from '../runtime/shutdown.js';
import { type BackgroundTask, pause, supervise } from '../runtime/supervise.js';
import { Inbox } from '../streaming/inbound/inbox.js';
import { IntradayScheduler } from '../streaming/intraday/intraday-scheduler.js';
import { Relay } from '../streaming/outbound/relay.js';
import { Application, type ApplicationSettings } from './application.js';
import { Metrics } from './metrics.js';
import { limitRate } from './rate-limit.js';
import { JobThreads } from './threads/job-threads.js';
import { RequestThreads } from './threads/request-threads.js';

/** Starting a thread takes a second or two of one core, which the first requests should have to themselves. */
const WARM_UP_AFTER_MS = 1500;
const LAST_CHANCE_MS = 3000;

export interface ServiceSettings extends Pick<ApplicationSettings, 'lease' | 'dataFolder'> {
  readonly settings: Settings;
  /** Set for an external database. */
  readonly databaseUrl?: string;
  /** A worker answers only health, readiness and metrics. */
  readonly role: 'server' | 'worker';
}

/** An application that stays up: with its limits, logs and metrics, its side threads, and its background tasks. */
export class Service {
  application!: Application;
  private readonly metrics = new Metrics();
  private readonly jobThreads: JobThreads;
  private readonly requestThreads?: RequestThreads;
  private readonly tasks: Promise<void>[] = [];
  private stopping!: AbortSignal;

  private constructor(
    private readonly setup: ServiceSettings,
    readonly log: Log,
  ) {
    const { lease, dataFolder, settings, role } = setup;
    const threadSetup = { url: lease.url, dataFolder, settings };
    this.jobThreads = new JobThreads(threadSetup, log);
    if (role === 'server' && settings.requestThreads > 0) this.requestThreads = new RequestThreads(threadSetup, log);
  }

  static async start(setup: ServiceSettings): Promise<Service> {
    const service = new Service(setup, await Log.structured(setup.settings.logLevel));
    const { log } = service;
    service.application = await Application.start({ ...setup, log, extend: (fastify) => service.extend(fastify) });
    service.stopping = service.application.nest.get(Shutdown).signal;
    if (setup.databaseUrl && (await mayAlterEvents(service.application.nest.get(Database)))) {
      log.warn('The role in DATABASE_URL could change events. Make one that cannot with: database prepare --role NAME');
    }
    return service;
  }

  /** Resolves if the embedded database stops under it. */
  get lost(): Promise<void> {
    return this.setup.lease.lost ?? new Promise(() => undefined);
  }

  /** Begins to take parts of jobs, and to do all else that needs no request. */
  work(): void {
    const { nest } = this.application;
    if (this.setup.settings.jobThreads > 0)
      this.keep('The job worker', nest.get(JobWorker).task(this.jobThreads.perform));
    const { kafka } = this.setup.settings;
    if (kafka) {
      this.keep('The relay to Kafka', nest.get(Relay).task(kafka));
      this.keep('The consumer of Kafka', nest.get(Inbox).task(kafka));
      this.keep('Intraday publication', nest.get(IntradayScheduler).task(kafka));
    }
    void pause(WARM_UP_AFTER_MS, this.stopping).then(() => this.stopping.aborted || this.requestThreads?.choose());
  }

  /** Takes no more requests, and finishes those under way unless they outlast the limit. Jobs go to other workers. */
  async close(): Promise<void> {
    const seconds = this.setup.settings.shutdownSeconds;
    this.log.info('Shutting down');
    // A task may be waiting for a broker or a database that does not answer. Nothing is lost by ending it.
    const overdue = (): never => {
      this.log.warn(`The shutdown has taken more than ${seconds} s, so the process ends now`);
      process.exit(1);
    };
    setTimeout(overdue, seconds * 1000 + LAST_CHANCE_MS).unref();
    await Promise.all([this.application.stopAnswering(seconds), ...this.tasks]);
    await Promise.all([this.jobThreads.close(), this.requestThreads?.close()]);
    await this.application.close();
  }

  private keep(name: string, task: BackgroundTask): void {
    this.tasks.push(supervise(name, task, this.stopping, this.log));
  }

  private async extend(fastify: FastifyInstance): Promise<void> {
    const { settings, role } = this.setup;
    fastify.get('/metrics', { errorHandler: (error, _, reply) => void sendError(reply, error) }, (request, reply) =>
      this.metrics.scrape(this.application.nest, request, reply),
    );
    fastify.addHook('onResponse', (request, reply, done) => (this.note(request, reply), done()));
    if (settings.requestsPerMinute > 0) await limitRate(fastify, settings.requestsPerMinute);
    fastify.addHook('onRequest', async (request, reply) => {
      if (request.socket.remoteAddress === IN_PROCESS) return;
      if (role === 'worker' && !/^\/(health|ready|metrics)$/.test(request.url)) {
        throw new Refusal('not-found', 'This is a worker. It answers only /health, /ready and /metrics.');
      }
      if (isLong(request)) await this.requestThreads?.answer(request, reply);
    });
  }

  /** By the route's pattern: a path or a query may hold a user's text, or a provider's one-time code. */
  private note({ method, routeOptions, caller, ip }: ApiRequest, reply: FastifyReply): void {
    // A connection that is kept alive would otherwise hold up the shutdown after its last reply.
    if (this.stopping.aborted) setImmediate(() => reply.server.server.closeIdleConnections());
    const labels = { method, route: routeOptions.url ?? 'unknown', status: reply.raw.statusCode };
    this.metrics.observe(labels, reply.elapsedTime);
    const level = labels.status >= 500 ? 'warn' : [401, 403].includes(labels.status) ? 'info' : 'debug';
    if (level === 'debug' && this.setup.settings.logLevel !== 'debug') return;
    const milliseconds = Math.round(reply.elapsedTime);
    this.log.write(level, 'request', { ...labels, milliseconds, actor: caller?.actor, address: ip });
  }
}
