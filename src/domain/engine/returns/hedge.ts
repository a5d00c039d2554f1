import { addMonths, civilDate, type Day, formatDay } from '../../base/calendar/day.js';
import type { TradingCalendar } from '../../base/calendar/trading-calendar.js';
import { Refusal } from '../../base/refusal.js';
import { exchangeRate, majorCurrency, type Rates } from '../../facts/currency.js';
import type { Calendars } from '../../facts/fact-register.js';
import { FORWARD_SOURCE, forwardKey } from '../../facts/source-order.js';
import { constituentsOf } from '../state/constituents.js';
import type { FamilyState } from '../state/family-state.js';
import { FIGURE, FIGURES_PER_INDEX, VARIANTS } from '../state/figures.js';
import type { Contract, Hedge, HedgedIndex } from '../state/hedge-contracts.js';

/** The day on which contracts that are opened at a close mature. */
function maturityAfter(day: Day, calendar: TradingCalendar): Day {
  const next = calendar.next(day);
  return calendar.onOrBefore(addMonths(next - civilDate(next).day + 1, 1) - 1);
}

function forwardRate({ market, rules, day }: FamilyState, currency: string): number {
  const perUsd = (code: string): number => {
    const rate = code === 'USD' ? 1 : market.rates.get(forwardKey(code));
    if (rate !== undefined) return rate;
    const remedy = `Import it as fx with the source ${FORWARD_SOURCE}, or give ${currency} a hedging ratio of 0.`;
    const cause = `${rules.id} is hedged, and there is no forward rate for ${code} on or before ${formatDay(day)}.`;
    throw new Refusal('cannot-calculate', `${cause} ${remedy}`);
  };
  return perUsd(currency) / perUsd(rules.currency);
}

function opened(state: FamilyState, ends: Day): Hedge {
  const { rules, figures, market } = state;
  const { ratio, ratios } = rules.returns!.hedging!;
  const indexes = rules.indexes.map((index, i): HedgedIndex => {
    const weights = new Map<string, number>();
    for (const { currency, weight } of constituentsOf(state, index)) {
      weights.set(majorCurrency(currency), (weights.get(majorCurrency(currency)) ?? 0) + weight);
    }
    weights.delete(rules.currency);
    const contracts = [...weights.keys()].sort().flatMap((currency) => {
      const share = weights.get(currency)! * (ratios[currency] ?? ratio);
      const spot = exchangeRate(market.rates, rules.currency, currency);
      return share > 0 ? { currency, spot, forward: forwardRate(state, currency), share } : [];
    });
    const levels = VARIANTS.map((variant) => figures[i * FIGURES_PER_INDEX + FIGURE[variant]]);
    return { id: index.id, levels, contracts, gain: 0 };
  });
  return { starts: state.day, ends, indexes };
}

/**
 * A contract is valued at a rate between spot and forward, which reaches spot at maturity. At other rates than the
 * state's own, the forward moves in proportion to spot.
 */
function gainOf(
  state: FamilyState,
  { starts, ends }: Hedge,
  contracts: readonly Contract[],
  rates = state.market.rates,
): number {
  const left = Math.max(0, ends - state.day) / (ends - starts);
  let gain = 0;
  for (const { currency, spot, forward, share } of contracts) {
    const now = exchangeRate(state.market.rates, state.rules.currency, currency);
    const moved = exchangeRate(rates, state.rules.currency, currency) / now;
    gain += share * (spot / forward - spot / ((now + (forwardRate(state, currency) - now) * left) * moved));
  }
  return gain;
}

/**
 * An index's levels during a day, in the order of `VARIANTS`, once its members' value has grown by `growth` from the
 * state's and rates are `rates`. `open` and `previous` are as the last close left them. Undefined if it has no hedge.
 */
export function hedgedLevelsAt(
  state: FamilyState,
  { open, previous }: { open?: Hedge; previous: Float64Array },
  place: number,
  { growth, rates }: { growth: number; rates: Rates },
): number[] | undefined {
  const hedged = open?.indexes.find(({ id }) => id === state.rules.indexes[place].id);
  if (!open || !hedged || !state.rules.returns?.hedging) return undefined;
  const [gain, gainNow] = [state.market.rates, rates].map((at) => gainOf(state, open, hedged.contracts, at));
  const cells = VARIANTS.map((variant) => place * FIGURES_PER_INDEX + FIGURE[variant]);
  const inShares = cells.map((cell, v) => previous[cell] - hedged.levels[v] * hedged.gain);
  const priceMove = ((state.figures[cells[0]] - hedged.levels[0] * gain) / inShares[0]) * (growth - 1);
  return cells.map((cell, v) => state.figures[cell] + inShares[v] * priceMove + hedged.levels[v] * (gainNow - gain));
}

/**
 * Turns a day's figures, as they follow from the previous day's without a hedge, into hedged ones. A level is its
 * shares, which grow as the unhedged index does, plus what the contracts have gained. The divisor follows the level.
 * Returns what the hedge added to each index's returns, in the order of `VARIANTS`.
 */
export function applyHedge(state: FamilyState, previous: Float64Array, calendars: Calendars): number[][] {
  const { figures, rules } = state;
  const hedging = rules.returns?.hedging;
  const open = hedging && state.hedge;
  const indexes: HedgedIndex[] = [];
  const added = rules.indexes.map(({ id }, i) => {
    const hedged = open?.indexes.find((index) => index.id === id);
    if (!hedged) return VARIANTS.map(() => 0);
    const [at, gain] = [i * FIGURES_PER_INDEX, gainOf(state, open!, hedged.contracts)];
    indexes.push({ ...hedged, gain });
    const returns = VARIANTS.map((variant, v) => {
      const [before, unhedged] = [previous[at + FIGURE[variant]], figures[at + FIGURE[variant]]];
      const level = (before - hedged.levels[v] * hedged.gain) * (unhedged / before) + hedged.levels[v] * gain;
      figures[at + FIGURE[variant]] = level;
      return (level - unhedged) / before;
    });
    if (figures[at + FIGURE.value] > 0)
      figures[at + FIGURE.divisor] = figures[at + FIGURE.value] / figures[at + FIGURE.price];
    return returns;
  });
  if (!hedging) state.hedge = undefined;
  else
    state.hedge =
      open && state.day < open.ends
        ? { ...open, indexes }
        : opened(state, maturityAfter(state.day, calendars(rules.calendar)));
  return added;
}
