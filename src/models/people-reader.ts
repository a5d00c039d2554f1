import { Injectable } from '@nestjs/common';
import { PEOPLE_EVENT_TYPES, PEOPLE_STREAM, type PeopleEvent } from '../domain/access/access-events.js';
import { People } from '../domain/access/people.js';
import { EventStore } from '../ledger/event-store.js';
import { History } from '../ledger/history.js';

/** The people as they stood at a position: `(await people.at(head)).sitsOn('board', account, day)`. */
@Injectable()
export class PeopleReader extends History<PeopleEvent, People> {
  constructor(store: EventStore) {
    super(store, PEOPLE_EVENT_TYPES, [PEOPLE_STREAM], () => new People());
  }
}
