import { setImmediate as nextTurn } from 'node:timers/promises';
import type { SaltedBatch } from './batch.js';
import type { AppendOutcome } from './sealing.js';

/** A group takes no further batch once it has this many events, so that it holds the lock briefly. */
const FULL_GROUP_EVENTS = 400;

interface WaitingBatch extends SaltedBatch {
  readonly resolve: (outcome: AppendOutcome) => void;
  readonly reject: (error: unknown) => void;
}

/** Group commit: one commit runs at a time, and the batches that arrive meanwhile share the next. */
export class CommitQueue {
  private readonly waiting: WaitingBatch[] = [];
  private isCommitting = false;

  /** `commit` gives one outcome for each batch, in order. */
  constructor(private readonly commit: (group: readonly SaltedBatch[]) => Promise<AppendOutcome[]>) {}

  add(batch: SaltedBatch): Promise<AppendOutcome> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ ...batch, resolve, reject });
      if (!this.isCommitting) void this.commitAll();
    });
  }

  private async commitAll(): Promise<void> {
    this.isCommitting = true;
    while (this.waiting.length > 0) {
      const group = this.takeGroup();
      try {
        const outcomes = await this.commit(group);
        group.forEach(({ resolve }, i) => resolve(outcomes[i]));
      } catch (error) {
        for (const { reject } of group) reject(error);
      }
      // Writers that were just answered get one turn to join the next group.
      await nextTurn();
    }
    this.isCommitting = false;
  }

  private takeGroup(): WaitingBatch[] {
    let [count, events] = [0, 0];
    while (count < this.waiting.length && events < FULL_GROUP_EVENTS) events += this.waiting[count++].events.length;
    return this.waiting.splice(0, count);
  }
}
