import type { Day } from '../../base/calendar/day.js';
import { exchangeRate } from '../../facts/currency.js';
import { FamilyState } from '../state/family-state.js';
import type { Holding } from '../state/holdings.js';
import type { Journal } from '../state/journal.js';
import type { OpeningQuotes } from '../state/valuation.js';

/** How an index held a security at the last close before it left. */
export interface LastClose {
  readonly day: Day;
  /** The day's place in the chain. */
  readonly place: number;
  readonly holding: Holding;
  readonly indexShares: number;
  readonly close: number;
  /** What a unit of its quotation was worth in the index's currency, that day and the day before. */
  readonly rate: number;
  readonly previousRate: number;
}

/** Follows, through the days as they were published, the securities that leave in the corrected days. */
export class LastCloses {
  /** For each slot that is still followed, the place of the day on which it should have left. */
  private readonly leavers = new Map<number, number>();
  private readonly found = new Map<number, LastClose>();

  /** Days before the place `first` are passed over, since a rerun that starts from a later state never sees them. */
  constructor(
    corrected: ReadonlyMap<number, Journal>,
    private readonly first: number,
  ) {
    for (const [place, { exits }] of corrected) for (const { holding } of exits) this.leavers.set(holding.slot, place);
  }

  /** Call it after each day, in order. A security that has left is not followed if it joins again. */
  note(place: number, state: FamilyState, opening: OpeningQuotes): void {
    if (place < this.first) return;
    const { market, rules, day } = state;
    for (const [slot, due] of this.leavers) {
      const holding = state.holdings.get(slot);
      if (holding) {
        const [rate, previousRate] = [market.rates, opening.rates].map((rates) =>
          exchangeRate(rates, market.currencyOf(slot), rules.currency),
        );
        const close = market.close[slot];
        this.found.set(slot, {
          day,
          place,
          holding,
          indexShares: state.indexShares(holding),
          close,
          rate,
          previousRate,
        });
      } else if (place >= due) this.leavers.delete(slot);
    }
  }

  of(slot: number): LastClose | undefined {
    return this.found.get(slot);
  }
}
