import { Worker } from 'node:worker_threads';
import type { Progress } from '../../../ledger/caller.js';
import type { Performance } from '../../jobs/job-worker.js';
import type { Assignment } from '../../jobs/job.js';
import { type Log, messageOf } from '../../runtime/log.js';
import type { FromThread, ThreadSetup, ToThread } from './messages.js';

/** A thread with an application of its own, where a calculation can take as long as it needs. */
export class SideThread {
  /** The thread's port, if it listens. */
  readonly ready: Promise<number | undefined>;
  isAlive = true;
  private readonly worker: Worker;
  private readonly waiting = new Set<(error: Error) => void>();
  private cause = new Error('The thread has ended.');

  constructor(setup: ThreadSetup, log: Log) {
    this.worker = new Worker(new URL('../thread-main.js', import.meta.url), { workerData: setup });
    this.worker.on('message', (message: FromThread) => message.type === 'log' && log.write(...message.entry));
    this.worker.on('error', (error: Error) => {
      this.cause = error;
      log.warn('A side thread has failed', { cause: messageOf(error) });
    });
    this.worker.once('exit', () => {
      this.isAlive = false;
      for (const reject of this.waiting) reject(this.cause);
    });
    this.ready = this.next('ready').then(({ port }) => port);
    this.ready.catch(() => undefined);
  }

  /** One at a time. */
  async perform(part: Assignment, progress: Progress): Promise<Performance> {
    await this.ready;
    const listen = (message: FromThread): unknown => message.type === 'progress' && progress(...message.progress);
    this.worker.on('message', listen).postMessage(part satisfies ToThread);
    try {
      return (await this.next('performed')).performance;
    } finally {
      this.worker.off('message', listen);
    }
  }

  /** Stops it wherever it is. PostgreSQL rolls back whatever it had not committed. */
  async end(): Promise<void> {
    this.isAlive = false;
    await this.worker.terminate();
  }

  private next<T extends FromThread['type']>(type: T): Promise<Extract<FromThread, { type: T }>> {
    return new Promise((resolve, reject) => {
      if (!this.isAlive) return reject(this.cause);
      const listen = (message: FromThread): void => {
        if (message.type !== type) return;
        this.waiting.delete(reject);
        this.worker.off('message', listen);
        resolve(message as Extract<FromThread, { type: T }>);
      };
      this.waiting.add(reject);
      this.worker.on('message', listen);
    });
  }
}
