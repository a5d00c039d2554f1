import { EventsHandler, type IEventHandler } from '@nestjs/cqrs';
import { EventStore } from '../../../ledger/event-store.js';
import { BatchAppended } from '../../../ledger/ledger.js';
import { aborted, pause, within } from '../../runtime/supervise.js';

/** How soon what another process appends is noticed. */
const POLL_MS = 200;

/** Lets any number of subscribers wait for the ledger to grow, at the cost of one poll between them. */
@EventsHandler(BatchAppended)
export class HeadWatch implements IEventHandler<BatchAppended> {
  private head = 0;
  private poll?: Promise<void>;
  private wake = new AbortController();

  constructor(private readonly store: EventStore) {}

  /** Only cuts the wait short. What was appended is read from the table. */
  handle(): void {
    this.wake.abort();
  }

  /** Resolves with a last position beyond `position`; or, once told to stop, with any. */
  beyond(position: number, outer: AbortSignal): Promise<number> {
    return within(outer, async (stop) => {
      while (this.head <= position && !stop.aborted) {
        this.poll ??= this.look().finally(() => (this.poll = undefined));
        await within(stop, (now) => Promise.race([this.poll, aborted(now)]));
      }
      return this.head;
    });
  }

  private async look(): Promise<void> {
    await pause(POLL_MS, this.wake.signal);
    this.wake = new AbortController();
    this.head = await this.store.head();
  }
}
