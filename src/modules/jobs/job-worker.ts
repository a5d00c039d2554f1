import { Injectable } from '@nestjs/common';
import { hostname } from 'node:os';
import type { Progress } from '../../ledger/caller.js';
import { isOutage } from '../../ledger/database/outage.js';
import type { ErrorBody } from '../http/protocol.js';
import { Log, messageOf } from '../runtime/log.js';
import { Meters } from '../runtime/meters.js';
import { Settings } from '../runtime/settings.js';
import { aborted, type BackgroundTask, pause, within } from '../runtime/supervise.js';
import { JobParts } from './job-parts.js';
import type { Assignment } from './job.js';

const REPORT_EVERY_MS = 300;
const POLL_EVERY_MS = 200;
const REQUEUE_EVERY_MS = 2000;
const SWEEP_EVERY_MS = 3_600_000;

/** A part that takes its worker down each time, by exhausting its memory perhaps, must not do so for ever. */
const MOST_CRASHES = 20;

const UNWANTED = new Error('It was cancelled, or given to another worker.');

/** A part's result as JSON text, or the reason why no attempt at it could succeed. */
export type Performance = { readonly result: string } | { readonly error: ErrorBody };

/** Does a part, away from the thread that reports on it. It rejects if another attempt may succeed. */
export type PartRunner = (part: Assignment, progress: Progress, stop: AbortSignal) => Promise<Performance>;

/** Takes parts from the queue, and sees that those of dead workers return to it. */
@Injectable()
export class JobWorker {
  private readonly name = `${hostname()}:${process.pid}`;
  private readonly brokenOff: { readonly part: Assignment; readonly isExcused: boolean }[] = [];

  constructor(
    private readonly parts: JobParts,
    private readonly settings: Settings,
    private readonly log: Log,
    private readonly meters: Meters,
  ) {}

  /** One loop for each job thread, and one that tends the queue. The first to fail stops the others. */
  task(perform: PartRunner): BackgroundTask {
    return (outer) =>
      within(outer, async (stop, end) => {
        const workers = Array.from({ length: this.settings.jobThreads }, () => this.work(perform, stop));
        await Promise.all([this.tendQueue(stop), ...workers].map((loop) => loop.catch(end)));
        if (!outer.aborted) throw stop.reason;
      });
  }

  private async work(perform: PartRunner, stop: AbortSignal): Promise<void> {
    while (!stop.aborted) {
      const part = await this.parts.claim(this.name);
      await (part ? this.attempt(part, perform, stop) : pause(POLL_EVERY_MS, stop));
    }
  }

  private async tendQueue(stop: AbortSignal): Promise<void> {
    for (let swept = Date.now(); !stop.aborted; await pause(REQUEUE_EVERY_MS, stop)) {
      await this.handBack();
      await this.parts.requeueExpired(this.settings.jobLeaseSeconds);
      if (Date.now() - swept < SWEEP_EVERY_MS) continue;
      swept = Date.now();
      await this.parts.forgetOld();
    }
  }

  private async attempt(part: Assignment, perform: PartRunner, stop: AbortSignal): Promise<void> {
    const fields = { job: `job-${part.job}`, part: part.number, attempt: part.attempt };
    if (part.crashes >= MOST_CRASHES) {
      const message = `A part of it lost its worker ${MOST_CRASHES} times. The workers' logs say why.`;
      return this.parts.fail(part, { code: 'internal-error', message, faults: [] });
    }
    try {
      const outcome = await this.watch(part, perform, stop);
      await ('error' in outcome ? this.parts.fail(part, outcome.error) : this.parts.finish(part, outcome.result));
      this.meters.add('job_parts');
      this.log.write('debug', 'A part of a job has ended', fields);
    } catch (error) {
      this.log.info('A part of a job was broken off', { ...fields, cause: messageOf(error) });
      const isExcused = stop.aborted || error === UNWANTED || isOutage(error);
      this.brokenOff.push({ part, isExcused });
      await this.handBack();
    }
  }

  /** Gives up the parts that were broken off. During an outage this fails, and they wait until the database is back. */
  private async handBack(): Promise<void> {
    for (let next; (next = this.brokenOff.shift());) {
      try {
        await this.parts.giveUp(next.part, next.isExcused);
      } catch (error) {
        this.brokenOff.push(next);
        throw error;
      }
    }
  }

  /** Reports on the part while it is performed, and breaks it off once it is no longer wanted. */
  private watch(part: Assignment, perform: PartRunner, outer: AbortSignal): Promise<Performance> {
    return within(outer, (stop, end) => {
      let latest: [task: string | null, share: number] = [null, 0];
      const report = async (): Promise<void> => {
        while ((await pause(REPORT_EVERY_MS, stop), !stop.aborted)) {
          if (!(await this.parts.report(part, ...latest))) end(UNWANTED);
        }
      };
      report().catch(end);
      const progress: Progress = (task, done, total) => (latest = [task, total > 0 ? Math.min(1, done / total) : 0]);
      const brokenOff = aborted(stop).then((): never => {
        throw stop.reason;
      });
      return Promise.race([perform(part, progress, stop), brokenOff]);
    });
  }
}
