import { addMonths, BEGINNING, type Day, formatDay } from '../../base/calendar/day.js';
import type { CorporateAction } from '../../facts/corporate-action.js';
import type { OpenDay } from '../state/open-day.js';
import { inOrderOfKey, type Postponed } from '../state/pending-changes.js';
import type { Rebalance } from '../state/rebalance.js';
import { applicationOf, type Treatment } from './application.js';
import { remove } from './exits.js';
import { takeUpUpdates } from './share-updates.js';
import { afterNotice } from './timing.js';

/** The id of a deletion that a rule or a decision makes, and no file. */
export function removalId(security: string): string {
  return `halted:${security}`;
}

function endHalt({ state: { pending }, inputs }: OpenDay, security: string): void {
  if (!pending.halts.delete(security)) return;
  pending.deferred = pending.deferred.filter(({ action }) => action.subject !== removalId(security));
  const postponed = pending.postponed.get(security);
  if (postponed) pending.postponed.set(security, { ...postponed, resumedOn: inputs.day });
}

export const halt: Treatment = {
  then({ day, action }) {
    const { halts, postponed } = day.state.pending;
    const { security } = action.value;
    // A new reason does not restart the clock.
    halts.set(security, { ...action, day: halts.get(security)?.day ?? action.day });
    if (postponed.has(security)) postponed.set(security, { ...postponed.get(security)!, resumedOn: undefined });
  },
};

export const resume: Treatment = { then: ({ day, action }) => endHalt(day, action.value.security) };

/**
 * Loads a day's closes, and ends the halt of each security whose price has moved. Vendors often repeat a halted
 * security's last close, so an unchanged one is no sign of trading.
 */
export function watchingHalts(day: OpenDay, loadCloses: () => void): void {
  const { market, pending } = day.state;
  if (pending.halts.size === 0) return loadCloses();
  const halted = [...pending.halts].map(([security, { day: since }]) => {
    const slot = market.slotOf(security);
    return { security, slot, since, held: market.close[slot] };
  });
  loadCloses();
  for (const { security, slot, since, held } of halted) {
    if (market.tradedOn[slot] > since && market.close[slot] !== held) endHalt(day, security);
  }
}

/** The last day of a halt that needs no decision. */
export function lastDayOfGrace({ maintenance }: Pick<OpenDay, 'maintenance'>, { day, value }: CorporateAction): Day {
  const { financialDays, regulatoryMonths } = maintenance.halts;
  if (value.variant === 'financial') return day + (financialDays ?? Infinity);
  return regulatoryMonths === null ? Infinity : addMonths(day, regulatoryMonths);
}

function referLongHalts(day: OpenDay): void {
  const { state, inputs, journal } = day;
  for (const [security, action] of inOrderOfKey(state.pending.halts)) {
    const last = lastDayOfGrace(day, action);
    if (last < state.day || last >= inputs.day || !state.holdings.get(state.market.slotOf(security))) continue;
    const cause = { code: 'halted-since', values: { since: formatDay(action.day) } } as const;
    journal.flag({ code: 'long-halt', subject: security, cause });
  }
}

function removeSuspended(day: OpenDay, tradingDays: number): void {
  const { state, inputs } = day;
  const { market, holdings, pending } = state;
  const { slots } = holdings.columns;
  const suspects = new Set([...pending.halts.keys()].map((security) => market.slotOf(security)));
  for (let i = 0; i < slots.length; i++)
    if (market.tradedOn[slots[i]] <= state.day - tradingDays) suspects.add(slots[i]);
  for (const holding of suspects.size > 0 ? holdings.members.filter(({ slot }) => suspects.has(slot)) : []) {
    const { security, slot } = holding;
    const lastTrade = Math.min(market.tradedOn[slot], (pending.halts.get(security)?.day ?? Infinity) - 1);
    const calendar = inputs.calendars(market.listings[slot]?.exchange ?? state.rules.calendar);
    if (lastTrade === BEGINNING || calendar.shift(lastTrade, tradingDays) > state.day) continue;
    const key = { kind: 'actions', day: inputs.day, field: '', subject: removalId(security) } as const;
    const action: CorporateAction = { ...key, value: { security, type: 'delete' }, position: 0, origin: '', row: 0 };
    remove(applicationOf(day, action));
    day.observer?.changed(action, [slot], state);
    const cause = { code: 'not-traded', values: { tradingDays } } as const;
    day.journal.flag({ code: 'suspended', subject: security, cause });
  }
}

function release(day: OpenDay, security: string, { review, cutOff, holding, float }: Postponed): void {
  const { state } = day;
  const slot = state.market.slotOf(security);
  state.pending.postponed.delete(security);
  // Where the review left the float alone, one that was reported by its cut-off stands.
  const isReviewed = float !== state.market.float[slot] || !day.inputs.engine.cutOffToEffect;
  if (day.maintenance.updates.atReviews) takeUpUpdates(day, security, (update) => update.day <= cutOff);
  if (isReviewed) state.market.float[slot] = float;
  if (holding) {
    const parts = holding.parts.map(({ labels, fraction }) => ({ cell: state.cells.of(labels), fraction }));
    state.holdings.set({ security, slot, factor: holding.factor, parts });
  } else state.holdings.remove(slot);
  day.observer?.changed({ id: review, day: day.inputs.day, cutOff, replaces: false, members: [] }, [slot], state);
}

/** Before the open: runs the methodology's clocks, and makes the review changes that have waited for a security. */
export function runHaltClocks(day: OpenDay): void {
  const { pending } = day.state;
  const { removeAfterTradingDays } = day.maintenance.halts;
  if (pending.halts.size > 0) referLongHalts(day);
  if (removeAfterTradingDays !== null && day.isLive) removeSuspended(day, removeAfterTradingDays);
  for (const [security, postponed] of inOrderOfKey(pending.postponed)) {
    const { resumedOn } = postponed;
    if (resumedOn !== undefined && afterNotice(day, resumedOn) <= day.inputs.day) release(day, security, postponed);
  }
}

/** Makes a review take effect, and then puts each halted security back as it was, noting what is to become of it. */
export function postponingHalted(day: OpenDay, rebalance: Rebalance, takeEffect: () => void): void {
  const { state } = day;
  const { market, pending } = state;
  const waiting =
    day.isLive && day.maintenance.halts.postponeReviews ? [...pending.halts.keys(), ...pending.postponed.keys()] : [];
  const before = [...new Set(waiting)].map((security) => {
    const slot = market.slotOf(security);
    return { security, slot, float: market.float[slot], held: state.holdings.get(slot) };
  });
  takeEffect();
  for (const { security, slot, float, held } of before) {
    const placed = state.holdings.get(slot);
    if (placed === held) {
      if (!held && rebalance.isFull && !rebalance.isEarly) pending.postponed.delete(security);
      continue;
    }
    const parts = placed?.parts.map(({ cell, fraction }) => ({ labels: cell.labels, fraction }));
    pending.postponed.set(security, {
      review: rebalance.id,
      cutOff: rebalance.cutOff,
      holding: placed && parts ? { factor: placed.factor, parts } : null,
      float: market.float[slot],
      resumedOn: pending.postponed.get(security)?.resumedOn,
    });
    market.float[slot] = float;
    if (held) state.holdings.set(held);
    else state.holdings.remove(slot);
  }
}
