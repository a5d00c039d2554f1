import { Injectable } from '@nestjs/common';
import { PEOPLE_EVENT_TYPES, type PeopleEvent } from '../domain/access/access-events.js';
import { People } from '../domain/access/people.js';
import { EventStore } from '../ledger/event-store.js';
import { History } from '../ledger/history.js';

/**
 * The people as they stood at a position: `(await directory.at(head)).sitsOn('board', account, day)`. A decision
 * that rests on the answer lists `PEOPLE_STREAM` among its reads.
 */
@Injectable()
export class PeopleReader extends History<PeopleEvent, People> {
  constructor(store: EventStore) {
    super(store, PEOPLE_EVENT_TYPES, () => new People());
  }
}
