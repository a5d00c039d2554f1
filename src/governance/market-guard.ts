import { Injectable } from '@nestjs/common';
import { CHANGES_STREAM } from '../domain/governance/changes/change-events.js';
import { requireApprovedMarkets } from '../domain/governance/reclassification.js';
import type { Body, NewEvent } from '../domain/events/event.js';
import { factStream, MARKET_EVENT_TYPES, type MarketEvent } from '../domain/market/fact-events.js';
import { Knowledge } from '../domain/market/knowledge.js';
import { METHODOLOGY_STREAM } from '../domain/methodology/methodology-events.js';
import { Records } from '../ledger/records.js';
import { Chamber } from './chamber.js';

/** In a governed ledger, once an index has been launched, a country changes market only by the board's approval. */
@Injectable()
export class MarketGuard {
  constructor(
    private readonly records: Records,
    private readonly chamber: Chamber,
  ) {}

  /** Checks an import or a retraction before it is recorded. Resolves with the streams that the answer rests on. */
  async check(head: number, events: readonly NewEvent[], sheets: readonly Body[]): Promise<string[]> {
    const { book, families, ledger } = await this.records.at(head);
    if (ledger.mode === 'sandbox' || !events.some(({ stream }) => stream === factStream('countries'))) return [];
    if (families.families(head).length > 0) {
      const facts = events.filter(({ type }) =>
        (MARKET_EVENT_TYPES as readonly string[]).includes(type),
      ) as unknown as MarketEvent[];
      requireApprovedMarkets(
        await book.facts('countries', Knowledge.at(head)),
        await book.supposing(head, facts, sheets).facts('countries', Knowledge.at(head + facts.length)),
        [...(await this.chamber.changes.at(head)).byId.values()],
      );
    }
    return [CHANGES_STREAM, METHODOLOGY_STREAM];
  }
}
