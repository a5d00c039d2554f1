import { Injectable } from '@nestjs/common';
import { parseDay } from '../../../domain/base/calendar/day.js';
import { lastInstantOf, parseInstant } from '../../../domain/base/calendar/instant.js';
import type { EventHeader } from '../../../domain/base/events/event-header.js';
import { openEvent } from '../../../domain/base/events/upcasting.js';
import { isOfComplaint } from '../../../domain/workflows/governance/oversight.js';
import { UNNAMED } from '../../../ledger/caller.js';
import { EventStore, type StoredEvent } from '../../../ledger/event-store.js';
import { Ledger } from '../../../ledger/ledger.js';
import type { EventsQuery, EventView } from './log.dto.js';

export function isWithheld(header: EventHeader): boolean {
  return header.visibility === 'confidential' || isOfComplaint(header);
}

export function eventView(event: StoredEvent): EventView {
  const { position, type, recordedAt, actor, cause, stream, streamVersion, batchEnd, visibility, payloadHash } =
    event.header;
  const payload = isWithheld(event.header) ? undefined : openEvent(event).data;
  return {
    position,
    type,
    recordedAt,
    actor: type === 'ComplaintReceived' ? UNNAMED : actor,
    cause,
    stream,
    streamVersion,
    batchEnd,
    visibility,
    payloadHash,
    payload,
  };
}

/** The ledger's events, without confidential payloads. */
@Injectable()
export class EventQueries {
  constructor(
    private readonly ledger: Ledger,
    private readonly store: EventStore,
  ) {}

  async list(request: EventsQuery): Promise<EventView[]> {
    const { type, stream, actor, from = 1, to = Infinity, since, asOf, limit, last } = request;
    const events = await this.store.stored({
      types: type?.split(',').map((name) => name.trim()),
      stream,
      actor,
      after: from - 1,
      through: Math.min(to, await this.ledger.resolve(request.knownAt)),
      since: since && parseInstant(since),
      until: asOf && lastInstantOf(parseDay(asOf)),
      limit: last ?? limit,
      newestFirst: last !== undefined,
    });
    return (last === undefined ? events : events.reverse())
      .map(eventView)
      .filter((view) => view.actor === (actor ?? view.actor));
  }
}
