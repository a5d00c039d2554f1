import { exchangeRate, type Rates } from '../market/currency.js';
import { isPriceWeighted } from './family-rules.js';
import type { FamilyState } from './family-state.js';
import { LANES, LOCAL_VALUE, OPENING, VALUE } from './roll-up.js';

/** The closes and rates at which a day opens: the previous day's, adjusted for the day's actions. */
export interface OpeningQuotes {
  readonly closes: Float64Array;
  readonly rates: Rates;
}

function ratesByUnit({ market, rules }: FamilyState, rates: Rates): Float64Array {
  return Float64Array.from(market.units.names, (unit) => exchangeRate(rates, unit, rules.currency));
}

/**
 * The daily loop: adds each member's worth into its cells, in order of security.
 * Returns false if some member lacks a close, shares or a rate.
 */
export function sumCells(state: FamilyState, opening: OpeningQuotes, sums: Float64Array): boolean {
  const { slots, factors, partEnds, cells, fractions } = state.holdings.columns;
  const { close, shares, float, unit } = state.market;
  const openingClose = opening.closes;
  const previousRate = ratesByUnit(state, opening.rates);
  const rate = ratesByUnit(state, state.market.rates);
  const oneShareEach = isPriceWeighted(state.rules);
  let check = 0;

  for (let i = 0, part = 0; i < slots.length; i++) {
    const slot = slots[i];
    const indexShares = oneShareEach ? factors[i] : shares[slot] * float[slot] * factors[i];
    const atOpen = openingClose[slot] * indexShares * previousRate[unit[slot]];
    const atClose = close[slot] * indexShares * rate[unit[slot]];
    const atPreviousRate = close[slot] * indexShares * previousRate[unit[slot]];
    check += atOpen + atClose;
    for (const end = partEnds[i]; part < end; part++) {
      const at = cells[part] * LANES;
      const fraction = fractions[part];
      sums[at + OPENING] += atOpen * fraction;
      sums[at + VALUE] += atClose * fraction;
      sums[at + LOCAL_VALUE] += atPreviousRate * fraction;
    }
  }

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
