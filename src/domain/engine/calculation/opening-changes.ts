import { exchangeRate } from '../../facts/currency.js';
import type { Fact } from '../../facts/fact.js';
import { holdIndexShares } from '../actions/application.js';
import { applyActions } from '../actions/apply-actions.js';
import { applyDecisions, receiveDecisions } from '../actions/apply-decisions.js';
import type { Payment } from '../actions/distributions.js';
import { noteSmallestMember, removeScreenedOut } from '../actions/eligibility.js';
import { followParent, takeParentsFigures } from '../actions/follow-parent.js';
import { postponingHalted, runHaltClocks } from '../actions/halts.js';
import { applyUpdates, takeUpUpdates } from '../actions/share-updates.js';
import type { OpenDay } from '../state/open-day.js';
import { applyRebalance, type Rebalance } from '../state/rebalance.js';
import { recentAfter } from '../state/recent-changes.js';
import { broughtUpToDate } from './since-cut-off.js';

function changeMember(day: OpenDay, { subject: security, value }: Fact<'members'>): void {
  const { market, holdings, cells } = day.state;
  const slot = market.slotOf(security);
  if (value === 'delete') return holdings.remove(slot);
  if (!holdings.get(slot)) {
    takeUpUpdates(day, security);
    holdings.set({ security, slot, factor: 1, parts: cells.whole(cells.of({})) });
  }
  if (value !== 'add') holdIndexShares(day, slot, value);
}

/** Before the open: descriptions, actions, share and float updates, then membership. Returns the cash actions. */
export function makeChanges(day: OpenDay): Payment[] {
  const { state, inputs, observer } = day;
  const { market } = state;
  market.fit();
  if (inputs.engine.cutOffToEffect && inputs.rules.members === 'reviewed') {
    state.pending.recent ??= { since: state.day, changes: [] };
  } else state.pending.recent = undefined;
  for (const description of inputs.descriptions) {
    const slot = market.slotOf(description.subject);
    const [from, to] = [market.listings[slot]?.currency, description.value.currency];
    if (from !== undefined && from !== to) {
      const rate = exchangeRate(market.rates, from, to);
      day.adjustClose(slot, description.day, (close) => close * rate);
    }
    market.describe(slot, description.value);
  }
  for (const { subject, value } of inputs.taxRates) market.taxRates.set(subject, Number(value));
  receiveDecisions(day);

  const paying = applyActions(day);
  removeScreenedOut(day);
  runHaltClocks(day);
  applyUpdates(day);
  takeParentsFigures(day);
  for (const change of inputs.members) {
    changeMember(day, change);
    observer?.changed(change, [market.slotOf(change.subject)], state);
  }
  return paying;
}

/** A joiner comes in with its latest figures. A full review may also end the wait of those dated by its cut-off. */
function takeUpUpdatesFor(day: OpenDay, { isFull, isEarly, cutOff, members }: Rebalance): void {
  const { pending, market, holdings } = day.state;
  if (pending.updates.size === 0) return;
  const placed = new Set(members.map(({ security }) => security));
  const postponed = day.maintenance.halts.postponeReviews ? pending.halts : undefined;
  for (const security of [...pending.updates.keys()].sort()) {
    if (postponed?.has(security) || pending.postponed.has(security) || (isEarly && !placed.has(security))) continue;
    if (!holdings.get(market.slotOf(security))) takeUpUpdates(day, security);
    else if (isFull && day.maintenance.updates.atReviews)
      takeUpUpdates(day, security, (update) => update.day <= cutOff);
  }
}

/** The last changes before the open: review outcomes, and then the decisions that outrank them. */
export function takeUpReviews(day: OpenDay): void {
  const { state, inputs, observer } = day;
  for (const outcome of inputs.rebalances) {
    takeUpUpdatesFor(day, outcome);
    const before = observer ? state.holdings.members.slice() : [];
    postponingHalted(day, outcome, () => applyRebalance(state, broughtUpToDate(day, outcome)));
    if (outcome.isFull && !outcome.isEarly) {
      noteSmallestMember(state, outcome);
      state.monitored = outcome.monitored;
    }
    observer?.changed(outcome, [...new Set([...before, ...state.holdings.members].map(({ slot }) => slot))], state);
  }
  const last = inputs.rebalances.at(-1);
  if (last?.isFull && !last.isEarly) state.pending.recent &&= recentAfter(state.pending.recent, last.cutOff);
  applyDecisions(day);
  followParent(day);
}

/** An index that is taken over opens with the index shares that it was given, whatever its first review chose. */
export function takeOpeningShares(day: OpenDay): void {
  const { state, inputs } = day;
  const given = inputs.members.filter(({ value }) => typeof value === 'number');
  if (given.length === 0 || inputs.rebalances.length === 0) return;
  const names = new Set(given.map(({ subject }) => subject));
  for (const { slot } of state.holdings.members.filter(({ security }) => !names.has(security))) {
    state.holdings.remove(slot);
  }
  for (const change of given) changeMember(day, change);
}
