import { Logger, makeWorkerUtils, run, runMigrations, type Runner, type SharedOptions } from 'graphile-worker';
import type { Database } from '../../ledger/database/database.js';
import type { Log } from '../runtime/log.js';
import { type PartKey, QUEUE_SCHEMA, TASK } from './queue.js';

// The only file that loads graphile-worker. Others import it when they first need it.

const installed = new WeakSet<Database>();

function optionsFor({ url }: Database, log?: Log): SharedOptions {
  const logger = new Logger(
    () => (level, message) => log?.write('debug', message, { from: 'graphile-worker', at: level }),
  );
  return { connectionString: url, schema: QUEUE_SCHEMA, maxPoolSize: 4, logger };
}

export async function installQueue(database: Database): Promise<void> {
  if (!installed.has(database)) await runMigrations(optionsFor(database));
  installed.add(database);
}

export function followQueue(
  database: Database,
  log: Log,
  concurrency: number,
  take: (part: PartKey) => Promise<void>,
): Promise<Runner> {
  return run({
    ...optionsFor(database, log),
    concurrency,
    maxPoolSize: concurrency + 3,
    noHandleSignals: true,
    parsedCronItems: [],
    // Unless these writes are batched, nothing awaits them, and one that meets an outage ends the process.
    preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
    taskList: { [TASK]: (payload) => take(payload as PartKey) },
  });
}

/** Deletes the entries that dead workers left behind. */
export async function sweepQueue(database: Database): Promise<void> {
  const queue = await makeWorkerUtils(optionsFor(database));
  try {
    await queue.cleanup({ tasks: ['DELETE_PERMAFAILED_JOBS'] });
  } finally {
    await queue.release();
  }
}
