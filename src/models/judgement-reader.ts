import { Injectable } from '@nestjs/common';
import {
  JUDGEMENT_EVENT_TYPES,
  type JudgementEvent,
  Judgements,
  JUDGEMENTS_STREAM,
} from '../domain/workflows/interventions/judgement.js';
import { EventStore } from '../ledger/event-store.js';
import { History } from '../ledger/history.js';

/** The judgements at a position. */
@Injectable()
export class JudgementReader extends History<JudgementEvent, Judgements> {
  constructor(store: EventStore) {
    super(store, JUDGEMENT_EVENT_TYPES, [JUDGEMENTS_STREAM], () => new Judgements());
  }
}
