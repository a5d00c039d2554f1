import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import multipart from '@fastify/multipart';
import { ConsoleLogger } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import { Database } from '../database/database.js';
import type { DatabaseLease } from '../database/embedded/lease.js';
import { ErrorFilter } from '../http/errors.js';
import { ProgressInterceptor } from '../http/progress.interceptor.js';
import { IN_PROCESS, type Transport } from '../http/transport.js';
import { RequestValidation } from '../http/validation.js';
import type { Clock } from '../ledger/clock.js';
import { describeApi } from './api-description.js';
import { AppModule } from './app.module.js';

export interface ApplicationSettings {
  /** The application releases it when it closes. */
  readonly lease: DatabaseLease;
  readonly dataFolder: string;
  readonly clock?: Clock;
}

/** The whole service on one database. It answers in process through `transport`, and over HTTP once it listens. */
export class Application {
  private constructor(
    readonly nest: NestFastifyApplication,
    private readonly database: Database,
    private readonly lease: DatabaseLease,
  ) {}

  static async start({ lease, dataFolder, clock }: ApplicationSettings): Promise<Application> {
    let database: Database | undefined;
    try {
      database = await Database.open(lease.url);
      const nest = await NestFactory.create<NestFastifyApplication>(
        AppModule.forRoot({ database, dataFolder, clock }),
        new FastifyAdapter({ routerOptions: { maxParamLength: 1000 } }),
        { abortOnError: false, logger: new ConsoleLogger({ logLevels: ['fatal', 'error'], colors: false }) },
      );
      await nest.register(multipart);
      nest.useGlobalPipes(new RequestValidation());
      nest.useGlobalFilters(new ErrorFilter());
      nest.useGlobalInterceptors(new ProgressInterceptor());
      let description: OpenAPIObject | undefined;
      const fastify = nest.getHttpAdapter().getInstance();
      fastify.get('/api/openapi.json', () => (description ??= describeApi(nest)));
      await nest.init();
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

  async close(): Promise<void> {
    await this.nest.close();
    await this.database.close();
    await this.lease.release();
  }
}
