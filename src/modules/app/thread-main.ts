/** What a side thread runs. An outage of the database during a job ends it, and another is started for the next. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Progress } from '../../ledger/caller.js';
import { isOutage } from '../../ledger/database/outage.js';
import { isSameText } from '../access/secrets.js';
import { describeError } from '../http/errors.js';
import { JobKinds } from '../jobs/job-kinds.js';
import type { Performance } from '../jobs/job-worker.js';
import { Log } from '../runtime/log.js';
import { Application } from './application.js';
import { type FromThread, PASS_HEADER, type ThreadSetup, type ToThread } from './threads/messages.js';

const PROGRESS_EVERY_MS = 100;

const { url, dataFolder, settings, pass } = workerData as ThreadSetup;
const tell = (message: FromThread): void => parentPort!.postMessage(message);

const application = await Application.start({
  lease: { url, release: () => Promise.resolve() },
  dataFolder,
  settings,
  log: new Log((...entry) => tell({ type: 'log', entry })),
  extend: (fastify) => {
    // The main thread closes an idle connection when it chooses. If this one did, a request could cross with that.
    fastify.server.keepAliveTimeout = 0;
    fastify.addHook('onRequest', async ({ headers }, reply) => {
      if (!isSameText(String(headers[PASS_HEADER]), pass!)) await reply.status(403).send();
    });
  },
});

async function perform(part: ToThread): Promise<Performance> {
  let due = 0;
  const progress: Progress = (...report) => {
    if (Date.now() < due) return;
    due = Date.now() + PROGRESS_EVERY_MS;
    tell({ type: 'progress', progress: report });
  };
  try {
    return { result: JSON.stringify(await application.nest.get(JobKinds).perform(part, progress)) };
  } catch (error) {
    if (isOutage(error)) throw error;
    return { error: describeError(error).body };
  }
}

parentPort!.on('message', (part: ToThread) => {
  void perform(part).then((performance) => tell({ type: 'performed', performance }));
});
const address = pass === undefined ? undefined : await application.listen(0, '127.0.0.1');
tell({ type: 'ready', port: address === undefined ? undefined : Number(new URL(address).port) });
