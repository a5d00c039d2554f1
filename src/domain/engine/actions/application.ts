import { ActionTerms, type CorporateAction, ratioOf } from '../../facts/corporate-action.js';
import { exchangeRate, missingRate } from '../../facts/currency.js';
import { isPriceWeighted } from '../settings/family-rules.js';
import type { OpenDay } from '../state/open-day.js';
import { changedFloat, type HolderEffect, type FloatChange } from '../state/recent-changes.js';

/** An action on its way through one day. `amount` is in the security's own unit, at the previous day's rates. */
export interface ActionContext {
  readonly day: OpenDay;
  readonly action: CorporateAction;
  readonly slot: number;
  readonly ratio: number;
  readonly amount: number;
}

/** How a type of action changes the last close, and what else it does. */
export interface Treatment {
  /** The treatment that takes this one's place, for some terms or for a security that the index does not hold. */
  readonly unless?: (terms: ActionTerms, isHeld: boolean) => Treatment | undefined;
  readonly lapses?: (close: number, terms: ActionContext) => boolean;
  readonly close?: (close: number, terms: ActionContext) => number;
  /** `before` is the close that the action found. */
  readonly then?: (terms: ActionContext, before: number) => void;
  /** What is left to do on a later day, if `then` deferred a sequel. */
  readonly sequel?: (terms: ActionContext) => void;
  /** Values the member at each close on which the sequel still awaits a trade. */
  readonly meanwhile?: (day: OpenDay, action: CorporateAction) => void;
}

export function applicationOf(day: OpenDay, action: CorporateAction): ActionContext {
  const { market } = day.state;
  const { security, amount = 0, currency } = action.value;
  const slot = market.slotOf(security);
  const own = market.currencyOf(slot);
  const rate = exchangeRate(market.rates, currency ?? own, own);
  return { day, action, slot, ratio: ratioOf(action.value), amount: amount * rate };
}

export function refuseForWantOfRate(day: OpenDay, action: CorporateAction, into: string): never {
  const { market } = day.state;
  const from = action.value.currency ?? market.currencyOf(market.slotOf(action.value.security));
  const cause = `action ${action.subject} needs a rate for ${missingRate(market.rates, from, into)}, and there is none`;
  throw day.cannotCalculate([{ ...day.inputs.placeOf(action), cause }]);
}

/** NaN for a security that is no member. */
export function indexSharesOf({ state }: OpenDay, slot: number): number {
  const holding = state.holdings.get(slot);
  return holding ? state.indexShares(holding) : NaN;
}

/** Sets a member's weighting factor so that it has these index shares. A price-weighted index keeps its one. */
export function holdIndexShares({ state }: OpenDay, slot: number, indexShares: number): void {
  const holding = state.holdings.get(slot);
  const factor = indexShares / state.market.investableShares(slot);
  if (holding && factor > 0 && factor < Infinity && !isPriceWeighted(state.rules)) {
    state.holdings.set({ ...holding, factor });
  }
}

/** Makes a change of shares or float, which moves a member's weight unless the methodology offsets it. */
export function changeFigures(day: OpenDay, slot: number, change: () => void): void {
  if (day.maintenance.shareChanges === 'move-weight' || !day.isLive) return change();
  const before = indexSharesOf(day, slot);
  change();
  holdIndexShares(day, slot, before);
}

/** Changes the shares in issue, and any newer count that is waiting and was reported before the action. */
export function changeShares({ day, action }: ActionContext, slot: number, change: (shares: number) => number): void {
  const { market, pending } = day.state;
  market.shares[slot] = change(market.shares[slot]);
  const security = market.securities.names[slot];
  const waiting = pending.updates.get(security)?.map((update) => {
    return update.field === 'shares' && update.day < action.day ? { ...update, value: change(update.value) } : update;
  });
  if (waiting) pending.updates.set(security, waiting);
}

/** Keeps what an action did to a security, for a review that was cut off before it. */
export function noteEffect({ day: { state }, action }: ActionContext, slot: number, effect: HolderEffect): void {
  state.pending.note({ ...effect, day: action.day, id: action.subject, security: state.market.securities.names[slot] });
}

/** `before` is the close that the action found. */
export function notePriceChange(
  terms: ActionContext,
  before: number,
  more: { shares?: number; cash?: number } = {},
): void {
  const close = terms.day.state.market.close[terms.slot] / before;
  noteEffect(terms, terms.slot, { kind: 'price', shares: 1, ...more, close: close > 0 ? close : 1 });
}

/** After an action has changed a float: changes the earlier floats that are waiting, so that none of them undoes it. */
export function carryFloatChange(terms: ActionContext, slot: number, change: FloatChange & { shares?: number }): void {
  const { day, action } = terms;
  if (!day.inputs.engine.cutOffToEffect) return;
  const { market, pending } = day.state;
  const security = market.securities.names[slot];
  const waiting = pending.updates.get(security)?.map((update) => {
    const isEarlier = update.field === 'float' && update.day < action.day;
    return isEarlier ? { ...update, value: changedFloat(update.value, change) } : update;
  });
  if (waiting) pending.updates.set(security, waiting);
  const postponed = pending.postponed.get(security);
  if (postponed) pending.postponed.set(security, { ...postponed, float: changedFloat(postponed.float, change) });
  noteEffect(terms, slot, { kind: 'float', ...change });
}
