import { type CorporateAction, ratioOf } from '../../facts/corporate-action.js';
import { exchangeRate } from '../../facts/currency.js';
import { isPriceWeighted } from '../settings/family-rules.js';
import type { OpenDay } from '../state/open-day.js';
import {
  type ActionContext,
  carryFloatChange,
  changeFigures,
  holdIndexShares,
  indexSharesOf,
  noteEffect,
  notePriceChange,
  type Treatment,
} from './application.js';
import { placeFor } from './eligibility.js';

/** Gives the child its shares: all new, or, where it trades already, more of them free. Returns whether it does. */
function distribute(terms: ActionContext, child: number): boolean {
  const { day, action, slot: parent, ratio } = terms;
  const { market, holdings } = day.state;
  const alreadyTrades = market.close[child] > 0 && market.shares[child] > 0;
  const [heldParent, heldChild] = [parent, child].map((slot) => holdings.get(slot) !== undefined);
  noteEffect(terms, parent, { kind: 'spin-off', action, heldParent, heldChild, isNewIssue: !alreadyTrades });
  const gained = ratio * market.investableShares(parent);
  if (!alreadyTrades)
    [market.shares[child], market.float[child]] = [ratio * market.shares[parent], market.float[parent]];
  else if (gained > 0) {
    const float = (market.investableShares(child) + gained) / market.shares[child];
    changeFigures(day, child, () => (market.float[child] = float));
    carryFloatChange(terms, child, { times: 1, plus: gained / market.shares[child] });
  }
  return alreadyTrades;
}

export const spinOff: Treatment = {
  unless: ({ amount }) => (amount === undefined ? unpricedSpinOff : undefined),
  close: (close, { ratio, amount }) => close - ratio * amount,
  then(terms, before) {
    const { day, action, slot, ratio } = terms;
    const { market, holdings } = day.state;
    const { other: security, amount, currency = market.currencyOf(slot) } = action.value;
    notePriceChange(terms, before);
    if (security === undefined) return;
    const child = market.slotOf(security);
    const alreadyTrades = distribute(terms, child);
    if (!alreadyTrades) {
      const price = amount! * exchangeRate(market.rates, currency, market.currencyOf(child));
      day.adjustClose(child, action.day, () => price);
    }
    const parent = holdings.get(slot);
    if (!parent) return;
    const received = (indexSharesOf(day, child) || 0) + ratio * indexSharesOf(day, slot);
    const parts = holdings.get(child) ? undefined : placeFor(day, parent, child);
    if (parts) holdings.set({ ...parent, security, slot: child, parts });
    if (alreadyTrades && day.maintenance.shareChanges === 'weight-neutral') holdIndexShares(day, child, received);
  },
};

/** A spin-off with no stated price, priced at the child's when-issued close if it has one. */
export function atWhenIssuedPrice({ state: { market } }: OpenDay, action: CorporateAction): CorporateAction {
  const child = market.slotOf(action.value.other!);
  if (!(market.close[child] > 0)) return action;
  return { ...action, value: { ...action.value, amount: market.close[child], currency: market.currencyOf(child) } };
}

/** Values a spun-off company at nothing, and leaves its placing to the day after it trades. */
export function awaitFirstTrade(day: OpenDay, action: CorporateAction): void {
  const { market, pending } = day.state;
  const security = action.value.other!;
  day.adjustClose(market.slotOf(security), action.day, () => 0);
  pending.defer({ action, why: { code: 'spin-off-to-trade' }, untilTradeOf: security, isSequel: true });
}

/**
 * With no price at all, the parent's indexes hold the child at nothing until it trades, so that they earn the return of
 * the two together. On the next day it goes to its own place, or leaves at its close.
 */
const unpricedSpinOff: Treatment = {
  meanwhile: takeChildOutOfParent,
  then(terms) {
    const { day, action, slot, ratio } = terms;
    const { market, holdings, rules } = day.state;
    const security = action.value.other!;
    const child = market.slotOf(security);
    distribute(terms, child);
    const parent = holdings.get(slot);
    if (!parent || holdings.get(child) || !market.listings[child]) return;
    awaitFirstTrade(day, action);
    holdings.set({ ...parent, security, slot: child, factor: parent.factor * (isPriceWeighted(rules) ? ratio : 1) });
  },
  sequel({ day, action, slot }) {
    const { market, holdings } = day.state;
    const child = holdings.get(market.slotOf(action.value.other!));
    if (!child) return;
    const parts = placeFor(day, { ...child, slot }, child.slot);
    if (parts) holdings.set({ ...child, parts });
    else holdings.remove(child.slot);
  },
};

/** When the child first trades and its parent has not traded ex, the parent's carried close still includes it. */
function takeChildOutOfParent({ state: { market } }: OpenDay, { value, day: exDay }: CorporateAction): void {
  const [parent, child] = [market.slotOf(value.security), market.slotOf(value.other!)];
  if (market.tradedOn[child] < exDay || market.tradedOn[parent] >= exDay) return;
  const price = market.close[child] * exchangeRate(market.rates, market.currencyOf(child), market.currencyOf(parent));
  const left = market.close[parent] - ratioOf(value) * price;
  if (left > 0) market.close[parent] = left;
}
