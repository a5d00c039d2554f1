import { exchangeRate, type Rates } from '../market/currency.js';
import { isPriceWeighted } from './family-rules.js';
import type { FamilyState } from './family-state.js';
import type { HoldingColumns } from './holding-columns.js';
import type { MarketState } from './market-state.js';
import { LANES, LOCAL_VALUE, OPENING, VALUE } from './roll-up.js';

/** The closes and rates at which a day opens: the previous day's, adjusted for the day's actions. */
export interface OpeningQuotes {
  readonly closes: Float64Array;
  readonly rates: Rates;
}

function ratesByUnit({ market, rules }: FamilyState, rates: Rates): Float64Array {
  return new Float64Array(market.units.names.map((unit) => exchangeRate(rates, unit, rules.currency)));
}

/** The daily loop: adds each member's worth into its cells, in order of security. Returns the sum of all. */
function sumMembers(
  { slots, factors, partEnds, cells, fractions }: HoldingColumns,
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
  for (let i = 0, part = 0; i < slots.length; i++) {
    const slot = slots[i];
    const indexShares = oneShareEach ? factors[i] : shares[slot] * float[slot] * factors[i];
    const worth = close[slot] * indexShares;
    const previous = previousRate[unit[slot]];
    const atOpen = openingClose[slot] * indexShares * previous;
    const atClose = worth * rate[unit[slot]];
    const atPreviousRate = worth * previous;
    total += atOpen + atClose;
    for (const end = partEnds[i]; part < end; part++) {
      const at = Math.imul(cells[part], lanes);
      const fraction = fractions[part];
      sums[(at + opening) | 0] += atOpen * fraction;
      sums[(at + value) | 0] += atClose * fraction;
      sums[(at + localValue) | 0] += atPreviousRate * fraction;
    }
  }
  return total;
}

/** Adds members and departures into their cells. Returns false if some member lacks a close, shares or a rate. */
export function sumCells(state: FamilyState, opening: OpeningQuotes, sums: Float64Array): boolean {
  const { holdings, market, rules } = state;
  const [previousRate, rate] = [ratesByUnit(state, opening.rates), ratesByUnit(state, market.rates)];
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
