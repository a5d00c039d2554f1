import { traitsOf } from '../../facts/action-types.js';
import { type CorporateAction, isOrdinaryDividend } from '../../facts/corporate-action.js';
import { exchangeRate, type Rates } from '../../facts/currency.js';
import { incomeScale, ownTaxRate } from '../returns/income.js';
import type { Distribution } from '../state/journal.js';
import type { OpenDay } from '../state/open-day.js';
import { CASH, LANES, LOCAL_CASH, LOCAL_NET_CASH, NET_CASH } from '../state/roll-up.js';
import { refuseForWantOfRate } from './application.js';

/** An action that pays cash today, and its security's slot. */
export interface Payment {
  readonly action: CorporateAction;
  readonly slot: number;
}

function taxRateOn(day: OpenDay, action: CorporateAction, slot: number): number {
  if (traitsOf(action.value).returnsCapital || action.value.taxed === false) return 0;
  const { listings, taxRates } = day.state.market;
  const country = listings[slot]!.incorporation;
  const rate = ownTaxRate(day.state, country) ?? taxRates.get(country);
  if (rate === undefined) {
    const cause = { code: 'counts-untaxed', values: { country } } as const;
    day.journal.flag({ code: 'no-tax-rate', subject: country, cause });
  }
  return rate ?? 0;
}

/** Values the members' cash payments, on the index shares after all of the day's changes and at its closing rates. */
export function recordDistributions(day: OpenDay, paying: readonly Payment[], previousRates: Rates): void {
  const { market, holdings, rules } = day.state;
  const [closing, opening] = [market.rates, previousRates].map((rates) => market.unitWorths(rates, rules.currency));
  for (const { action, slot } of paying) {
    const holding = holdings.get(slot);
    if (!holding) continue;
    const { amount, currency } = action.value;
    const paid = amount! * day.state.indexShares(holding);
    const unit = market.unit[slot];
    const rate = currency === undefined ? closing[unit] : exchangeRate(market.rates, currency, rules.currency);
    const previous = currency === undefined ? opening[unit] : exchangeRate(previousRates, currency, rules.currency);
    if (Number.isNaN(rate)) refuseForWantOfRate(day, action, rules.currency);
    day.journal.distributions.push({
      action,
      holding,
      gross: paid * rate,
      // A currency that is first quoted today has no earlier rate to hold still.
      localGross: paid * (previous || rate),
      taxRate: taxRateOn(day, action, slot),
      scale: incomeScale(day.state, action.value),
      adjustedClose: !isOrdinaryDividend(action.value),
    });
  }
}

/** The fractions of a payment that total and net return receive. Tax on cash that stayed in the index is a loss. */
export function reinvested({ adjustedClose, taxRate, scale }: Distribution): { total: number; net: number } {
  const total = adjustedClose ? scale - 1 : scale;
  return { total, net: total - taxRate * scale };
}

export function bookDistribution(sums: Float64Array, distribution: Distribution): void {
  const { holding, gross, localGross } = distribution;
  const { total, net } = reinvested(distribution);
  for (const { cell, fraction } of holding.parts) {
    const at = cell.slot * LANES;
    sums[at + CASH] += gross * fraction * total;
    sums[at + NET_CASH] += gross * fraction * net;
    sums[at + LOCAL_CASH] += localGross * fraction * total;
    sums[at + LOCAL_NET_CASH] += localGross * fraction * net;
  }
}
