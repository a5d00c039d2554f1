import { setImmediate as nextTurn } from 'node:timers/promises';

/** Up to here a commit's fixed cost is worth sharing. Beyond, it is better to seal one group while another is written. */
const FULL_GROUP_EVENTS = 400;

/** Settles its entries itself, and never rejects. It calls `onSent` once only the database has work left on them. */
type Committer<Entry> = (group: readonly Entry[], onSent: () => void) => Promise<void>;

/** Gathers the batches that wait at the same moment into groups, each for one commit. */
export class CommitQueue<Entry> {
  private readonly waiting: { readonly entry: Entry; readonly events: number }[] = [];
  private waitingEvents = 0;
  private readonly underWay = new Set<{ isSent: boolean }>();

  constructor(private readonly commit: Committer<Entry>) {}

  add(entry: Entry, events: number): void {
    this.waiting.push({ entry, events });
    this.waitingEvents += events;
    this.dispatch();
  }

  /** A group starts when none is under way. A full one need only wait until the others have been sent. */
  private dispatch(): void {
    const mayOverlap = this.waitingEvents >= FULL_GROUP_EVENTS && [...this.underWay].every(({ isSent }) => isSent);
    if (this.waiting.length === 0 || (this.underWay.size > 0 && !mayOverlap)) return;
    let [count, events] = [0, 0];
    while (count < this.waiting.length && events < FULL_GROUP_EVENTS) events += this.waiting[count++].events;
    this.waitingEvents -= events;
    void this.run(this.waiting.splice(0, count).map(({ entry }) => entry));
  }

  private async run(group: readonly Entry[]): Promise<void> {
    const progress = { isSent: false };
    this.underWay.add(progress);
    await this.commit(group, () => {
      progress.isSent = true;
      this.dispatch();
    });
    // Writers that were just answered get one turn to join the next commit.
    await nextTurn();
    this.underWay.delete(progress);
    this.dispatch();
  }
}
