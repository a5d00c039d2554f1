import type { Day } from '../../base/calendar/day.js';
import { type CorporateAction, hasExitPrice } from '../../facts/corporate-action.js';
import type { OpenDay } from '../state/open-day.js';
import type { Wait } from '../state/waits.js';
import { type ActionContext, applicationOf, refuseForWantOfRate, type Treatment } from './application.js';
import { isDue, reasonToWait } from './timing.js';

export function leave({ day, action, slot }: ActionContext): void {
  const { holdings, market, pending } = day.state;
  const { security } = action.value;
  holdings.remove(slot);
  market.leftOn[slot] = action.day;
  for (const bySecurity of [pending.halts, pending.postponed, pending.updates]) bySecurity.delete(security);
}

/** The security leaves at its last close, unless an exit price replaced that on its last day. */
export function remove(terms: ActionContext): void {
  const { state, journal } = terms.day;
  const holding = state.holdings.get(terms.slot);
  if (holding && terms.action.value.amount === undefined) {
    const [currency, close] = [state.market.currencyOf(terms.slot), state.market.close[terms.slot]];
    journal.exits.push({
      action: terms.action,
      holding,
      indexShares: state.indexShares(holding),
      currency,
      close,
      priced: false,
      marketClose: close,
    });
  }
  leave(terms);
}

/** Arranges for a member to leave at the nominal price before the open of a day, tomorrow's at the earliest. */
export function writeOff(day: OpenDay, action: CorporateAction, on: Day, why: Wait): void {
  const value = { ...action.value, amount: day.maintenance.nominalPrice, currency: undefined };
  const until = Math.max(on, day.inputs.day + 1);
  day.state.pending.defer({ action: { ...action, value }, why, until, isSequel: true });
}

function hasNoMarket({ day, action, slot }: ActionContext): boolean {
  return action.value.amount === undefined && day.state.pending.halts.has(action.value.security) && day.isTimed(slot);
}

export const deletion: Treatment = { then: remove, sequel: leave };

export const delisting: Treatment = {
  then(terms) {
    const { day, action } = terms;
    const days = day.maintenance.halts.delistedDays;
    if (days === null || !hasNoMarket(terms)) return remove(terms);
    writeOff(day, action, action.day + days + 1, { code: 'delisted-while-halted', values: { days } });
  },
  sequel: leave,
};

export const liquidation: Treatment = {
  then(terms) {
    if (!hasNoMarket(terms)) return remove(terms);
    writeOff(terms.day, terms.action, terms.action.day, { code: 'cannot-trade' });
  },
  sequel: leave,
};

/** At the close: those that leave before the next open take their exit prices, so that the index bears the loss. */
export function priceExits(day: OpenDay): void {
  const { state, inputs, journal } = day;
  const exits = [
    ...state.pending.deferred
      .filter((entry) => hasExitPrice(entry.action) && isDue(day, entry, inputs.next))
      .map(({ action }) => action),
    ...inputs.exits.filter((action) => reasonToWait(day, action, inputs.next) === undefined),
  ];
  for (const { action, priced } of inputs.parent?.exits ?? []) {
    if (priced && !exits.some(({ subject }) => subject === action.subject)) exits.push(action);
  }
  for (const exit of exits) {
    const { slot, amount: close } = applicationOf(day, exit);
    const holding = state.holdings.get(slot);
    const currency = state.market.currencyOf(slot);
    if (!holding) continue;
    if (Number.isNaN(close)) refuseForWantOfRate(day, exit, currency);
    const marketClose = state.market.close[slot];
    state.market.close[slot] = close;
    state.market.tradedOn[slot] = state.day;
    journal.exits.push({
      action: exit,
      holding,
      indexShares: state.indexShares(holding),
      currency,
      close,
      priced: true,
      marketClose,
    });
  }
}
