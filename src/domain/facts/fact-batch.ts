import type { Day } from '../base/calendar/day.js';
import type { Recorded } from '../base/events/event.js';
import type { Hash } from '../base/proofs/hash.js';
import { type FactsRecorded, payloadDay, type PricesRecorded } from './fact-events.js';
import type { FactKind } from './input-rows.js';

interface BatchHead {
  readonly day: Day;
  readonly position: number;
  readonly origin: string;
}

export interface RowBatch extends BatchHead {
  readonly kind: Exclude<FactKind, 'prices'>;
  readonly bodies: { readonly facts: Hash };
}

export interface PriceBatch extends BatchHead {
  readonly kind: 'prices';
  readonly source: string;
  readonly bodies: PricesRecorded['data']['bodies'];
}

/** The statements of one kind and day that one event recorded. A batch names its bodies and does not hold them. */
export type FactBatch = RowBatch | PriceBatch;

export function batchOf(event: Pick<Recorded, 'position'> & (FactsRecorded | PricesRecorded)): FactBatch {
  const head = { day: payloadDay(event.data.date), position: event.position, origin: event.data.origin };
  return event.type === 'PricesRecorded'
    ? { ...head, kind: 'prices', source: event.data.source, bodies: event.data.bodies }
    : { ...head, kind: event.data.kind, bodies: event.data.bodies };
}
