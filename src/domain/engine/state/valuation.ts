import { exchangeRate, type Rates } from '../../facts/currency.js';
import { isPriceWeighted } from '../settings/family-rules.js';
import type { FamilyState } from './family-state.js';
import type { HoldingColumns } from './holding-columns.js';
import type { MarketState } from './market-state.js';
import { LANES, LOCAL_VALUE, OPENING, VALUE } from './roll-up.js';

/** The closes and rates at which a day opens: the previous day's, adjusted for the day's actions. */
export interface OpeningQuotes {
  readonly closes: Float64Array;
  readonly rates: Rates;
}

/** The daily loop: adds each member's worth into its cells, in order of security. Returns a sum that any NaN spoils. */
function sumMembers(
  { owners: { slots, factors }, cells, fractions }: HoldingColumns,
  { close, shares, float, unit }: Pick<MarketState, 'close' | 'shares' | 'float' | 'unit'>,
  openingClose: Float64Array,
  previousRate: Float64Array,
  rate: Float64Array,
  oneShareEach: boolean,
  sums: Float64Array,
): number {
  // An imported constant is looked up at each use, which triples the time of this loop.
  const [lanes, opening, value, localValue] = [LANES | 0, OPENING | 0, VALUE | 0, LOCAL_VALUE | 0];
  let total = 0;
  // One loop over parts is a third quicker than a loop over members with another inside it.
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i];
    const indexShares = oneShareEach ? factors[i] : shares[slot] * float[slot] * factors[i];
    const worth = close[slot] * indexShares;
    const quotedIn = unit[slot];
    const previous = previousRate[quotedIn];
    const atOpen = openingClose[slot] * indexShares * previous;
    const atClose = worth * rate[quotedIn];
    const at = Math.imul(cells[i], lanes);
    const fraction = fractions[i];
    total += atOpen + atClose;
    sums[(at + opening) | 0] += atOpen * fraction;
    sums[(at + value) | 0] += atClose * fraction;
    sums[(at + localValue) | 0] += worth * previous * fraction;
  }
  return total;
}

/** Adds members and departures into their cells. Returns false if some member lacks a close, shares or a rate. */
export function sumCells(state: FamilyState, opening: OpeningQuotes, sums: Float64Array): boolean {
  const { holdings, market, rules } = state;
  const [previousRate, rate] = [opening.rates, market.rates].map((rates) => market.unitWorths(rates, rules.currency));
  const check = sumMembers(holdings.columns, market, opening.closes, previousRate, rate, isPriceWeighted(rules), sums);

  for (const gone of state.departures) {
    const previous = exchangeRate(opening.rates, gone.currency, state.rules.currency);
    const closing = exchangeRate(state.market.rates, gone.currency, state.rules.currency);
    for (const { cell, fraction } of gone.holding.parts) {
      const at = cell.slot * LANES;
      sums[at + OPENING] += gone.opening * gone.indexShares * previous * fraction;
      sums[at + VALUE] += gone.close * gone.indexShares * closing * fraction;
      sums[at + LOCAL_VALUE] += gone.close * gone.indexShares * previous * fraction;
    }
  }
  return Number.isFinite(check);
}
