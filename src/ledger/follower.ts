import type { DomainEvent, Recorded } from '../domain/base/events/event.js';
import { openEvent } from '../domain/base/events/upcasting.js';
import type { EventStore } from './event-store.js';

/** A model that is built up in memory, one event at a time. */
export interface Model<E extends DomainEvent> {
  record(event: Recorded<E>): void;
}

/**
 * Keeps a model in step with the ledger by position. Every process has its own, and catches up before it reads.
 * The model may be ahead of the position asked for, so it must keep positions if its readers need the past.
 */
export class Follower<E extends DomainEvent, M extends Model<E>> {
  private position = 0;
  private catchingUp: Promise<void> = Promise.resolve();

  constructor(
    private readonly store: EventStore,
    private readonly types: readonly E['type'][],
    private readonly model: M,
  ) {}

  /** The model, with every event through `position` in it. That must be the end of a batch. */
  async at(position: number): Promise<M> {
    if (position > this.position) {
      const catchUp = (): Promise<void> => this.catchUp(position);
      await (this.catchingUp = this.catchingUp.then(catchUp, catchUp));
    }
    return this.model;
  }

  /** Nothing is recorded until all is read, so that no reader meets part of a batch. */
  private async catchUp(through: number): Promise<void> {
    if (through <= this.position) return;
    const events: Recorded<E>[] = [];
    for await (const page of this.store.pages({ types: this.types, after: this.position, through })) {
      for (const event of page) events.push(openEvent<E>(event));
    }
    for (const event of events) this.model.record(event);
    this.position = through;
  }
}
