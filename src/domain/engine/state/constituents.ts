import { BEGINNING, type Day } from '../../base/calendar/day.js';
import { compareText } from '../../base/ordering.js';
import { exchangeRate, majorCurrency } from '../../facts/currency.js';
import type { IndexDefinition } from '../settings/family-rules.js';
import { isInIndex } from './cells.js';
import type { FamilyState } from './family-state.js';
import type { Holding } from './holdings.js';

/** A member of one index at a close. */
export interface Constituent {
  readonly security: string;
  /** In `currency`, its unit of quotation. */
  readonly close: number;
  readonly currency: string;
  /** Index shares. */
  readonly shares: number;
  /** What one unit of `currency` is worth in the index's currency. */
  readonly fx: number;
  readonly value: number;
  readonly weight: number;
  /** The day of its last trade, if it has had one. */
  readonly tradedOn?: Day;
  readonly carried: boolean;
  readonly fxCarried: boolean;
}

/** Gives the fraction of a holding that lies in an index. */
export function fractionIn(index: IndexDefinition): (holding: Holding) => number {
  const selected = new Map<object, boolean>();
  return ({ parts }) => {
    let fraction = 0;
    for (const part of parts) {
      let isSelected = selected.get(part.cell);
      if (isSelected === undefined) selected.set(part.cell, (isSelected = isInIndex(part.cell.labels, index)));
      if (isSelected) fraction += part.fraction;
    }
    return fraction;
  };
}

/** Heaviest first. */
export function constituentsOf(state: FamilyState, index: IndexDefinition): Constituent[] {
  const { market, rules, day } = state;
  const fractionOf = fractionIn(index);
  const isStale = (currency: string): boolean => currency !== 'USD' && market.ratedOn.get(currency) !== day;
  const lines: { -readonly [K in keyof Constituent]: Constituent[K] }[] = [];
  const add = (holding: Holding, close: number, currency: string, indexShares: number, tradedOn: Day): void => {
    const fraction = fractionOf(holding);
    if (fraction === 0) return;
    const [shares, fx] = [indexShares * fraction, exchangeRate(market.rates, currency, rules.currency)];
    const major = majorCurrency(currency);
    lines.push({
      security: holding.security,
      close,
      currency,
      shares,
      fx,
      value: close * shares * fx,
      weight: 0,
      tradedOn: tradedOn === BEGINNING ? undefined : tradedOn,
      carried: tradedOn < day,
      fxCarried: major !== rules.currency && (isStale(major) || isStale(rules.currency)),
    });
  };
  for (const holding of state.holdings.members) {
    const { slot } = holding;
    add(holding, market.close[slot], market.currencyOf(slot), state.indexShares(holding), market.tradedOn[slot]);
  }
  for (const gone of state.departures) add(gone.holding, gone.close, gone.currency, gone.indexShares, day);

  const total = lines.reduce((sum, { value }) => sum + value, 0);
  for (const line of lines) line.weight = total > 0 ? line.value / total : 0;
  return lines.sort((a, b) => b.weight - a.weight || compareText(a.security, b.security));
}
