import { parseDay } from '../domain/base/calendar/day.js';
import { lastInstantOf } from '../domain/base/calendar/instant.js';
import type { DomainEvent, Recorded } from '../domain/base/events/event.js';
import { partitionPoint } from '../domain/base/ordering.js';
import type { EventStore } from './event-store.js';
import { Follower, type Model } from './follower.js';
import { noteRead } from './read-streams.js';

/** A small model that keeps no positions of its own: it is built afresh from its events for any point in the past. */
export class History<E extends DomainEvent, M extends Model<E>> {
  private readonly events: Recorded<E>[] = [];
  private readonly follower: Follower<E, Model<E>>;
  private latest?: { readonly count: number; readonly model: M };

  constructor(
    store: EventStore,
    types: readonly E['type'][],
    /** A command that reads the model is decided again if one of these streams moves. */
    private readonly streams: readonly string[],
    private readonly empty: () => M,
  ) {
    this.follower = new Follower(store, types, { record: (event) => this.events.push(event) });
  }

  /** The model exactly as it stood at a position, less anything recorded after the day `asOf`. Do not change it. */
  async at(position: number, asOf?: string): Promise<M> {
    noteRead(this.streams);
    await this.follower.at(position);
    const { events } = this;
    const until = asOf === undefined ? undefined : lastInstantOf(parseDay(asOf));
    const isKnown = (event: Recorded<E>): boolean =>
      event.position <= position && (!until || event.recordedAt <= until);
    const count = partitionPoint(events.length, (i) => isKnown(events[i]));
    if (this.latest?.count === count) return this.latest.model;
    const model = this.empty();
    for (const event of events.slice(0, count)) model.record(event);
    if (count === events.length) this.latest = { count, model };
    return model;
  }
}
