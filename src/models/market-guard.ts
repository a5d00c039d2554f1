import { Injectable } from '@nestjs/common';
import type { Body, NewEvent } from '../domain/base/events/event.js';
import { METHODOLOGY_STREAM } from '../domain/engine/methodology/methodology-events.js';
import { factStream, type MarketEvent } from '../domain/facts/fact-events.js';
import { requireSameMarkets } from '../domain/workflows/governance/reclassification.js';
import { requireNoDiscretion } from '../domain/workflows/interventions/second-person.js';
import { RecordReader } from './record-reader.js';

/**
 * In a governed ledger, an override or a decision needs a second person. Once an index has been launched, a country
 * changes market only by the board's approval.
 */
@Injectable()
export class MarketGuard {
  constructor(private readonly records: RecordReader) {}

  /** Checks an import or a retraction before it is recorded. Resolves with the streams that the answer rests on. */
  async check(head: number, events: readonly NewEvent<MarketEvent>[], bodies: readonly Body[]): Promise<string[]> {
    const { facts, families, ledger } = await this.records.at(head);
    if (ledger.mode === 'sandbox') return [];
    requireNoDiscretion({ events, bodies });
    if (!events.some(({ stream }) => stream === factStream('countries'))) return [];
    if (families.families(head).length > 0) await requireSameMarkets(facts, head, { events, bodies });
    return [METHODOLOGY_STREAM];
  }
}
