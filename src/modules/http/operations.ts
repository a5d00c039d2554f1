import { applyDecorators, Get, HttpCode, Post, type Type } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { type Requirement, Requires } from './caller.js';

interface RouteOptions {
  /** The status of a successful reply, where it is not the usual one. */
  readonly status?: number;
  /** The released id of a route that has since moved to another controller. */
  readonly operationId?: string;
}

type RouteDecorator = (
  path: string,
  requires: Requirement,
  summary: string,
  reply?: Type | [Type],
  options?: RouteOptions,
) => MethodDecorator;

function routeDecorator(method: typeof Get, usualStatus: number): RouteDecorator {
  return (path, requires, summary, reply, { status = usualStatus, ...named } = {}) => {
    return applyDecorators(
      method(path),
      HttpCode(status),
      Requires(requires),
      ApiOperation({ summary, ...named }),
      ApiResponse({ status, type: reply }),
    );
  };
}

/** A query's route: its path, what it requires, what it is for, and its reply. */
export const Reads = routeDecorator(Get, 200);

/** A command's route, declared likewise. */
export const Writes = routeDecorator(Post, 201);

/** A query that takes a body or files, and so is a POST that records nothing. */
export const Computes = routeDecorator(Post, 200);

/** Marks a route whose time grows with the ledger: it replays history, runs a review, or reads everything. */
export function LongRunning(): MethodDecorator {
  return RouteConfig({ long: true });
}

/** Whether a side thread should answer. Any corrected view is long too: it replays from the first late fact on. */
export function isLong({ routeOptions, query }: FastifyRequest): boolean {
  return 'long' in routeOptions.config || (query as { view?: unknown }).view === 'corrected';
}
