import { ConsoleLogger, type LoggerService } from '@nestjs/common';
import type { Log } from '../runtime/log.js';

/** Where Nest's errors go, and those of requests: into a service's log, or else plainly to standard error. */
export function frameworkLogger(log?: Log): LoggerService {
  if (!log) return new ConsoleLogger({ logLevels: ['fatal', 'error'], colors: false });
  const error = (cause: unknown): void => log.error('An unexpected error', cause);
  return { error, fatal: error, log: () => undefined, warn: () => undefined };
}
