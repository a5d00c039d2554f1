import { Injectable } from '@nestjs/common';
import { Acceptances, CHECKS_STREAM, type FlagAccepted } from '../domain/record/checks/acceptance.js';
import {
  DISRUPTION_EVENT_TYPES,
  type DisruptionEvent,
  Disruptions,
  DISRUPTIONS_STREAM,
} from '../domain/workflows/interventions/disruption.js';
import {
  OVERRIDE_EVENT_TYPES,
  type OverrideEvent,
  Overrides,
  OVERRIDES_STREAM,
} from '../domain/workflows/interventions/override.js';
import {
  type HistoryImported,
  type InheritedDay,
  readHistory,
  Takeovers,
  TAKEOVERS_STREAM,
} from '../domain/workflows/products/takeover.js';
import { BlobStore } from '../ledger/blob-store.js';
import { EventStore } from '../ledger/event-store.js';
import { History } from '../ledger/history.js';

@Injectable()
export class AcceptanceReader extends History<FlagAccepted, Acceptances> {
  constructor(store: EventStore) {
    super(store, ['FlagAccepted'], [CHECKS_STREAM], () => new Acceptances());
  }
}

@Injectable()
export class OverrideReader extends History<OverrideEvent, Overrides> {
  constructor(store: EventStore) {
    super(store, OVERRIDE_EVENT_TYPES, [OVERRIDES_STREAM], () => new Overrides());
  }
}

@Injectable()
export class DisruptionReader extends History<DisruptionEvent, Disruptions> {
  constructor(store: EventStore) {
    super(store, DISRUPTION_EVENT_TYPES, [DISRUPTIONS_STREAM], () => new Disruptions());
  }
}

@Injectable()
export class TakeoverReader extends History<HistoryImported, Takeovers> {
  constructor(
    store: EventStore,
    private readonly blobs: BlobStore,
  ) {
    super(store, ['HistoryImported'], [TAKEOVERS_STREAM], () => new Takeovers());
  }

  /** The days that another calculator published, if the index was taken over from one. */
  async inherited(index: string, position: number): Promise<{ calculator: string; days: InheritedDay[] } | undefined> {
    const takeover = (await this.at(position)).byIndex.get(index);
    if (!takeover) return undefined;
    const [body] = await this.blobs.read([takeover.bodies.levels]);
    return { calculator: takeover.calculator, days: readHistory(body) };
  }
}
