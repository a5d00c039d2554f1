import { type CorporateAction, ratioOf } from '../../facts/corporate-action.js';
import { exchangeRate } from '../../facts/currency.js';
import { isPriceWeighted } from '../settings/family-rules.js';
import type { FamilyState } from '../state/family-state.js';
import type { CellShare, Holding } from '../state/holdings.js';
import type { OpenDay } from '../state/open-day.js';
import { isDecided } from '../state/pending-changes.js';
import { type ActionContext, changeFigures, holdIndexShares, indexSharesOf, type Treatment } from './application.js';
import { fullCapOf, inheritedParts } from './labels.js';

function fullCaps(state: FamilyState, without?: number): { total: number; smallest: number } {
  let [total, smallest] = [0, Infinity];
  for (const { slot } of state.holdings.members) {
    const cap = slot === without ? 0 : fullCapOf(state, slot);
    if (!(cap > 0)) continue;
    total += cap;
    smallest = Math.min(smallest, cap);
  }
  return { total, smallest };
}

/** After a full review. Kept as a share of the whole, the smallest member's size moves with the market. */
export function noteSmallestMember(state: FamilyState): void {
  if (state.rules.maintenance.spinoffs.minimumSize === 'none') return;
  const { total, smallest } = fullCaps(state);
  state.pending.smallestShare = total > 0 ? smallest / total : undefined;
}

/** The cells in which a spun-off company joins, unless it is not eligible. */
function placeFor({ state, maintenance }: OpenDay, parent: Holding, child: number): readonly CellShare[] | undefined {
  const { types, minimumSize } = maintenance.spinoffs;
  const listing = state.market.listings[child];
  if (!listing || isPriceWeighted(state.rules) || (types.length > 0 && !types.includes(listing.type))) return undefined;
  if (isDecided(state.pending, 'exclude-spinoff', state.market.securities.names[child])) return undefined;
  if (minimumSize !== 'none') {
    const { total, smallest } = fullCaps(state, child);
    const cap = fullCapOf(state, child);
    const { smallestShare } = state.pending;
    if (!(cap > (smallestShare === undefined ? smallest : smallestShare * (total + cap)))) return undefined;
  }
  return inheritedParts(state, parent, child);
}

/** Gives the child its shares: all new, or, where it trades already, more of them free. Returns whether it does. */
function distribute({ day, slot: parent, ratio }: ActionContext, child: number): boolean {
  const { market } = day.state;
  const alreadyTrades = market.close[child] > 0 && market.shares[child] > 0;
  const gained = ratio * market.investableShares(parent);
  if (!alreadyTrades)
    [market.shares[child], market.float[child]] = [ratio * market.shares[parent], market.float[parent]];
  else if (gained > 0) {
    const float = (market.investableShares(child) + gained) / market.shares[child];
    changeFigures(day, child, () => (market.float[child] = float));
  }
  return alreadyTrades;
}

export const spinOff: Treatment = {
  unless: ({ amount }) => (amount === undefined ? unpricedSpinOff : undefined),
  close: (close, { ratio, amount }) => close - ratio * amount,
  then(terms) {
    const { day, action, slot, ratio } = terms;
    const { market, holdings } = day.state;
    const { other: security, amount, currency = market.currencyOf(slot) } = action.value;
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

/**
 * With no price at all, the parent's indexes hold the child at nothing until it trades, so that they earn the return of
 * the two together. On the next day it goes to its own place, or leaves at its close.
 */
const unpricedSpinOff: Treatment = {
  meanwhile: takeChildOutOfParent,
  then(terms) {
    const { day, action, slot, ratio } = terms;
    const { market, holdings, pending, rules } = day.state;
    const security = action.value.other!;
    const child = market.slotOf(security);
    distribute(terms, child);
    const parent = holdings.get(slot);
    if (!parent || holdings.get(child) || !market.listings[child]) return;
    day.adjustClose(child, action.day, () => 0);
    holdings.set({ ...parent, security, slot: child, factor: parent.factor * (isPriceWeighted(rules) ? ratio : 1) });
    const why = { code: 'spin-off-to-trade' } as const;
    pending.defer({ action, why, untilTradeOf: security, isSequel: true });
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
