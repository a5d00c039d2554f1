import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import type { Database } from '../../ledger/database/database.js';
import { describeApi } from './api-description.js';
import { AppModule } from './app.module.js';

/** The API's description with no ledger behind it. In Nest's preview mode no provider is made, so none needs one. */
export async function describeRoutes(): Promise<OpenAPIObject> {
  const root = AppModule.forRoot({ database: {} as Database, dataFolder: '' }, {});
  return describeApi(await NestFactory.create(root, new FastifyAdapter(), { preview: true, logger: false }));
}
