import { Injectable } from '@nestjs/common';
import { APPROVAL_EVENT_TYPES, type ApprovalEvent, Approvals, APPROVALS_STREAM } from '../domain/access/approvals.js';
import {
  Audience,
  ENTITLEMENT_EVENT_TYPES,
  type EntitlementEvent,
  Entitlements,
  ENTITLEMENTS_STREAM,
  isRestricted,
} from '../domain/access/entitlements.js';
import { dayOfInstant } from '../domain/base/calendar/instant.js';
import { type Caller, isStaff } from '../ledger/caller.js';
import { EventStore } from '../ledger/event-store.js';
import { History } from '../ledger/history.js';
import { RecordReader } from './record-reader.js';

@Injectable()
export class ApprovalReader extends History<ApprovalEvent, Approvals> {
  constructor(store: EventStore) {
    super(store, APPROVAL_EVENT_TYPES, [APPROVALS_STREAM], () => new Approvals());
  }
}

@Injectable()
export class EntitlementReader extends History<EntitlementEvent, Entitlements> {
  constructor(
    private readonly eventStore: EventStore,
    private readonly records: RecordReader,
  ) {
    super(eventStore, ENTITLEMENT_EVENT_TYPES, [ENTITLEMENTS_STREAM], () => new Entitlements());
  }

  /** What a caller may see now, whatever point in time it asks about. With no caller, what anyone may. */
  async audienceOf(caller: Pick<Caller, 'now'> & Partial<Caller>): Promise<Audience> {
    if (caller.actor !== undefined && isStaff(caller as Caller)) return new Audience([], []);
    const [head, today] = [await this.eventStore.head(), dayOfInstant(caller.now)];
    const restricted = (await this.records.families(head))
      .families(head)
      .filter((family) => isRestricted(family, today));
    return new Audience(restricted, caller.actor === undefined ? [] : (await this.at(head)).of(caller.actor, today));
  }
}
