import { entryOf } from '../../base/grouping.js';
import { reinvested } from '../../engine/actions/distributions.js';
import type { ReplayedDay } from '../../engine/replay/replay.js';
import type { RecalculationPolicy } from '../../engine/settings/recalculation.js';
import { FIGURE, FIGURES_PER_INDEX } from '../../engine/state/figures.js';
import type { Holding } from '../../engine/state/holdings.js';
import { type LateAmount, pointsToAdd } from '../../engine/state/late-points.js';
import { CASH, NET_CASH, OPENING, VALUE } from '../../engine/state/roll-up.js';
import { exchangeRate } from '../../facts/currency.js';

/** What one day's return is worked out from, for some part of a family. */
export interface Slice {
  opening: number;
  value: number;
  cash: number;
  netCash: number;
}

export type Slices = Map<string, Slice>;

/** Price, total and net return, in the order of `VARIANTS`. A slice with no members returns nothing. */
export function returnsOf(slice?: Slice): number[] {
  if (!slice || slice.opening === 0) return [0, 0, 0];
  return [0, slice.cash, slice.netCash].map((cash) => (slice.value + cash) / slice.opening - 1);
}

/** The whole family by country: the one that a review assigned, or else the one in the security's description. */
export function slicesByCountry({ state, opening, journal }: ReplayedDay): Slices {
  const { market, rules } = state;
  const slices: Slices = new Map();
  const sliceOf = ({ slot, parts }: Holding): Slice => {
    const country = parts[0]?.cell.labels.country ?? market.listings[slot]?.country ?? '';
    return slices.get(country) ?? entryOf(slices, country, () => ({ opening: 0, value: 0, cash: 0, netCash: 0 }));
  };
  const [before, after] = [opening.rates, market.rates].map((rates) =>
    market.units.names.map((unit) => exchangeRate(rates, unit, rules.currency)),
  );
  for (const holding of state.holdings.members) {
    const { slot } = holding;
    const [slice, shares] = [sliceOf(holding), state.indexShares(holding)];
    slice.opening += opening.closes[slot] * shares * before[market.unit[slot]];
    slice.value += market.close[slot] * shares * after[market.unit[slot]];
  }
  for (const gone of state.departures) {
    const slice = sliceOf(gone.holding);
    slice.opening += gone.opening * gone.indexShares * exchangeRate(opening.rates, gone.currency, rules.currency);
    slice.value += gone.close * gone.indexShares * exchangeRate(market.rates, gone.currency, rules.currency);
  }
  for (const payment of journal.distributions) {
    const slice = sliceOf(payment.holding);
    slice.cash += payment.gross * reinvested(payment).total;
    slice.netCash += payment.gross * reinvested(payment).net;
  }
  // A country has no divisor, so a late amount counts for the cash that gives the headline index the same points today.
  const divisor = journal.lateBooking?.unbooked[FIGURE.divisor] ?? 0;
  for (const late of journal.lateBooking?.amounts ?? []) {
    addLateAmount(sliceOf(late.holding), late, pointsToAdd(late, rules.indexes[0], divisor) * divisor);
  }
  return slices;
}

function addLateAmount(slice: Slice, { worth }: LateAmount, scale: number): void {
  slice.value += worth.price * scale;
  slice.cash += (worth.total - worth.price) * scale;
  slice.netCash += (worth.net - worth.price) * scale;
}

/** The slices at the level at which a policy measures. Call it before the replay moves on. */
export function slicesAt(level: RecalculationPolicy['level'], day: ReplayedDay, byCountry: Slices): Slices {
  if (day.state.rules.strategy) {
    const [opening, value] = [day.journal.strategy?.previousLevel ?? 0, day.state.figures[FIGURE.price]];
    return new Map([[day.state.rules.id, { opening, value, cash: 0, netCash: 0 }]]);
  }
  // A hedge belongs to an index as a whole, and to no country's slice of it.
  const { hedgeReturns, lateBooking } = day.journal;
  if (level === 'country' && !day.state.rules.returns?.hedging) return byCountry;
  const { sums, offsets } = day.state.rollUp;
  const indexes = day.state.rules.indexes.slice(0, level === 'headline' ? 1 : undefined);
  return new Map(
    indexes.map((index, i) => {
      const [opening, value, cash, netCash] = [OPENING, VALUE, CASH, NET_CASH].map((lane) => sums[offsets[i] + lane]);
      const [price, total, net] = (hedgeReturns?.[i] ?? [0, 0, 0]).map((added) => added * opening);
      const slice = { opening, value: value + price, cash: cash + (total - price), netCash: netCash + (net - price) };
      const divisor = lateBooking?.unbooked[i * FIGURES_PER_INDEX + FIGURE.divisor] ?? 0;
      for (const late of lateBooking?.amounts ?? [])
        addLateAmount(slice, late, pointsToAdd(late, index, divisor) * divisor);
      return [index.id, slice];
    }),
  );
}
