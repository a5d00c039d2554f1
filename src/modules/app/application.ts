import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import multipart from '@fastify/multipart';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import type { FastifyInstance } from 'fastify';
import type { Clock } from '../../ledger/clock.js';
import { Database } from '../../ledger/database/database.js';
import type { DatabaseLease } from '../../ledger/database/embedded/lease.js';
import { ErrorFilter } from '../http/errors.js';
import { ProgressInterceptor } from '../http/progress.interceptor.js';
import { IN_PROCESS, type Transport } from '../http/transport.js';
import { RequestValidation } from '../http/validation.js';
import type { Runtime } from '../runtime/runtime.module.js';
import { Settings } from '../runtime/settings.js';
import { Shutdown } from '../runtime/shutdown.js';
import { describeApi } from './api-description.js';
import { AppModule } from './app.module.js';
import { serveConsole } from './console-files.js';
import { frameworkLogger } from './framework-logger.js';

export interface ApplicationSettings extends Runtime {
  /** The application releases it when it closes. */
  readonly lease: DatabaseLease;
  readonly dataFolder: string;
  readonly clock?: Clock;
  /** Adds hooks and routes, before any of the modules' own. */
  readonly extend?: (fastify: FastifyInstance) => void | Promise<void>;
}

function adapterFor({ bodyBytes, trustedProxies }: Settings): FastifyAdapter {
  return new FastifyAdapter({
    routerOptions: { maxParamLength: 1000 },
    bodyLimit: bodyBytes,
    trustProxy: trustedProxies.length > 0 && [...trustedProxies],
  });
}

/** The whole service on one database. It answers in process through `transport`, and over HTTP once it listens. */
export class Application {
  private stopped?: Promise<void>;

  private constructor(
    readonly nest: NestFastifyApplication,
    private readonly database: Database,
    private readonly lease: DatabaseLease,
  ) {}

  static async start(setup: ApplicationSettings): Promise<Application> {
    const { lease, dataFolder, clock, settings = new Settings(), log } = setup;
    let database: Database | undefined;
    try {
      database = await Database.open(lease.url);
      const nest = await NestFactory.create<NestFastifyApplication>(
        AppModule.forRoot({ database, dataFolder, clock }, { settings, log }),
        adapterFor(settings),
        { abortOnError: false, logger: frameworkLogger(log) },
      );
      await nest.register(multipart);
      nest.useGlobalPipes(new RequestValidation());
      nest.useGlobalFilters(new ErrorFilter());
      nest.useGlobalInterceptors(new ProgressInterceptor());
      let description: OpenAPIObject | undefined;
      const fastify = nest.getHttpAdapter().getInstance();
      await setup.extend?.(fastify);
      await nest.init();
      fastify.get('/api/openapi.json', () => (description ??= describeApi(nest)));
      serveConsole(fastify);
      await fastify.ready();
      return new Application(nest, database, lease);
    } catch (error) {
      await database?.close();
      await lease.release();
      throw error;
    }
  }

  /** Sends a request through the same routes, guards and validation as one from the network. */
  readonly transport: Transport = async ({ method, path, headers, body }) => {
    const request = { method, url: path, headers, payload: body, remoteAddress: IN_PROCESS };
    const reply = await this.nest.inject({ ...request, payloadAsStream: true });
    return { status: reply.statusCode, headers: reply.headers, body: reply.stream() };
  };

  /** Resolves with the address. */
  async listen(port: number, host: string): Promise<string> {
    await this.nest.listen(port, host);
    const bound = this.nest.getHttpServer().address() as AddressInfo;
    return `http://${host.includes(':') ? `[${host}]` : host}:${bound.port}`;
  }

  /** Resolves once the requests under way have been answered, or after `seconds`, when they are cut off. */
  stopAnswering(seconds = 0): Promise<void> {
    this.nest.get(Shutdown).begin();
    const cutOff = (): void => this.nest.getHttpServer().closeAllConnections();
    const limit = setTimeout(cutOff, seconds * 1000);
    return (this.stopped ??= this.nest.close()).finally(() => clearTimeout(limit));
  }

  async close(): Promise<void> {
    await this.stopAnswering();
    await this.database.close();
    await this.lease.release();
  }
}
