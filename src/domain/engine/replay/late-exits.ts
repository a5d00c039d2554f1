import type { Day } from '../../base/calendar/day.js';
import { entryOf } from '../../base/grouping.js';
import { exchangeRate } from '../../facts/currency.js';
import type { CalculatedDay } from '../calculation/advance.js';
import { FamilyState } from '../state/family-state.js';
import type { Holding } from '../state/holdings.js';
import type { Exit, Journal } from '../state/journal.js';
import type { LateAmount } from '../state/late-points.js';

/** How the published index held a security at one close. */
interface PublishedHolding {
  readonly day: Day;
  /** The day's place in the chain. */
  readonly place: number;
  readonly holding: Holding;
  readonly indexShares: number;
  readonly close: number;
  /** What a unit of its quotation was worth in the index's currency, that day and the day before. */
  readonly rates: readonly number[];
}

interface Leaver {
  /** The place of its last day in the index, had all come on time. */
  readonly due: number;
  /** On that day, or else on the nearest on which it was held. */
  valued?: PublishedHolding;
  /** At the last close before it left, or the last published one. */
  last?: PublishedHolding;
  hasLeft?: boolean;
}

/** A late amount that still lacks the divisors of the day at `place`. */
export type UnplacedAmount = Omit<LateAmount, 'day' | 'divisors'> & { readonly place: number };

export function exitsOf(journals: ReadonlyMap<number, Journal>): Map<number, Exit & { readonly place: number }> {
  return new Map(
    [...journals].flatMap(([place, { exits }]) =>
      exits.map((exit) => [exit.holding.slot, { ...exit, place }] as const),
    ),
  );
}

/** Follows, through the days as they were published, the securities that leave in those days or in the corrected ones. */
export class Leavers {
  private readonly bySlot = new Map<number, Leaver>();

  /** Days before the place `first` are passed over, since a rerun that starts from a later state never sees them. */
  constructor(
    corrected: ReadonlyMap<number, Journal>,
    private readonly first: number,
  ) {
    for (const [slot, { place, priced }] of exitsOf(corrected))
      this.bySlot.set(slot, { due: priced ? place : place - 1 });
  }

  /** Call it after each published day, in order. A security that has left is not followed if it joins again. */
  note(place: number, state: FamilyState, { journal, opening }: CalculatedDay): void {
    if (place < this.first) return;
    const { market, rules, day } = state;
    for (const { holding } of journal.exits) entryOf(this.bySlot, holding.slot, () => ({ due: place }));
    for (const [slot, leaver] of this.bySlot) {
      const holding = state.holdings.get(slot);
      leaver.hasLeft ||= !holding && place >= leaver.due;
      if (!holding || leaver.hasLeft) continue;
      const rates = [market.rates, opening.rates].map((at) =>
        exchangeRate(at, market.currencyOf(slot), rules.currency),
      );
      leaver.last = { day, place, holding, indexShares: state.indexShares(holding), close: market.close[slot], rates };
      if (place <= leaver.due || !leaver.valued) leaver.valued = leaver.last;
    }
  }

  /** Whether the published index has held a security ever since it should have left. */
  isStillHeld(slot: number, published: FamilyState): boolean {
    return this.bySlot.get(slot)?.last?.day === published.day;
  }

  /** What it costs to put `close` in the place of the security's last close, at the shares and rates of the day when it was due to leave. */
  amountOf({ action, holding: { slot } }: Exit, close: number, published: FamilyState): UnplacedAmount[] {
    const { valued, last } = this.bySlot.get(slot) ?? {};
    if (!valued || !last) return [];
    const { place, holding, indexShares, rates } = valued;
    const [gain, local] = rates.map((rate) => (close - last.close) * indexShares * rate);
    const worth = { price: gain, total: gain, net: gain, localPrice: local, localTotal: local, localNet: local };
    const inValue =
      last.day === published.day
        ? { holding: last.holding, scale: (last.indexShares * last.rates[0]) / (indexShares * rates[0]) }
        : undefined;
    return [{ kind: 'exit-price', action, holding, place, worth, closes: [last.close, close], inValue }];
  }
}
