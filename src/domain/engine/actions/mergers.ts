import { ROUNDING } from '../../base/statistics.js';
import { effectOf, traitsOf } from '../../facts/action-types.js';
import { exchangeRate } from '../../facts/currency.js';
import type { Holding } from '../state/holdings.js';
import {
  type ActionContext,
  carryFloatChange,
  changeFigures,
  changeShares,
  holdIndexShares,
  indexSharesOf,
  noteEffect,
  type Treatment,
} from './application.js';
import { leave } from './exits.js';
import { averaged, fullCapOf, inheritedParts, labelsOf, relabelled, sameLabels, worthOf } from './labels.js';
import { reportShares, takeUpUpdates } from './share-updates.js';

/** The acquirer issues shares for some of the target's, and its float blends with theirs. */
function issueFor(terms: ActionContext, acquirer: number, shares: number, investable: number): void {
  const { market } = terms.day.state;
  const blended = market.investableShares(acquirer) + terms.ratio * investable;
  if (!(terms.ratio > 0 && shares > 0) || Number.isNaN(blended)) return;
  const before = market.shares[acquirer];
  changeShares(terms, acquirer, (count) => count + terms.ratio * shares);
  const after = market.shares[acquirer];
  market.float[acquirer] = blended / after;
  carryFloatChange(terms, acquirer, { times: before / after, plus: (terms.ratio * investable) / after });
}

function mergeMembers(terms: ActionContext, target: Holding, acquirer: Holding): void {
  const { day, ratio } = terms;
  const { state } = day;
  const { mergers, labels } = day.maintenance;
  const [held, given] = [state.indexShares(acquirer), state.indexShares(target)];
  const worths = [acquirer, target].map(({ slot }) => worthOf(state, slot, state.market.investableShares(slot)));
  issueFor(terms, acquirer.slot, state.market.shares[target.slot], state.market.investableShares(target.slot));
  if (mergers === 'exchange-holdings') holdIndexShares(day, acquirer.slot, held + ratio * given);
  if (mergers === 'combine-weights') {
    const weight = sameLabels(target, acquirer, labels.tier) ? worthOf(state, target.slot, given) : 0;
    holdIndexShares(day, acquirer.slot, held + weight / worthOf(state, acquirer.slot, 1));
  }
  const [own, gained] = day.inputs.engine.mergerBlend ? worths : [held, indexSharesOf(day, acquirer.slot) - held];
  const blended = labels.blended.filter((dimension) => labelsOf(acquirer)[dimension] !== undefined);
  if (!(gained > 0) || blended.length === 0) return;
  const parts = averaged(state, acquirer.parts, blended, [
    { parts: acquirer.parts, weight: own },
    { parts: target.parts, weight: gained },
  ]);
  state.holdings.set({ ...state.holdings.get(acquirer.slot)!, parts });
}

function merge(terms: ActionContext): void {
  const { day, action, slot, ratio } = terms;
  const { market, holdings, pending } = day.state;
  const { security, other } = action.value;
  if (other !== undefined) {
    const acquirer = market.slotOf(other);
    const [shares, investable] = [market.shares[slot], market.investableShares(slot)];
    const [target, member] = [holdings.get(slot), holdings.get(acquirer)];
    const isTakeover = effectOf(action.value) === 'takeover';
    const worth = worthOf(day.state, slot, 1) / worthOf(day.state, acquirer, 1);
    noteEffect(
      terms,
      slot,
      isTakeover
        ? { kind: 'merger', other, ratio, worth: worth < Infinity ? worth : 0 }
        : { kind: 'succession', other, ratio, heldHeir: true, isNewCompany: false },
    );
    const waits = day.maintenance.outsideMergers === 'with-updates' && !pending.wider?.outsiders.includes(security);
    if (target && member) mergeMembers(terms, target, member);
    else if (member && waits && isTakeover) {
      reportShares(day, action, other, (count) => count + ratio * shares);
    } else changeFigures(day, acquirer, () => issueFor(terms, acquirer, shares, investable));
  }
  leave(terms);
}

export const merger: Treatment = { then: merge };

/** A tender offer that cannot be made compulsory, and leaves the target with the float given. */
export const completedTender: Treatment = {
  lapses: (_, { day, action, slot }) =>
    !(1 - action.value.float! / day.state.market.float[slot] >= day.maintenance.tenderThreshold - ROUNDING),
  then(terms) {
    const { day, action, slot } = terms;
    const { market } = day.state;
    const { other, float } = action.value;
    const tendered = market.shares[slot] * (market.float[slot] - float!);
    const { tenders = day.maintenance.shareChanges } = day.maintenance;
    const [held, left] = [indexSharesOf(day, slot), float! / market.float[slot]];
    market.float[slot] = float!;
    if (tenders === 'weight-neutral' && day.isLive) holdIndexShares(day, slot, held);
    carryFloatChange(terms, slot, { times: 0, plus: float!, shares: tenders === 'move-weight' ? left : 1 });
    if (other === undefined) return;
    const acquirer = market.slotOf(other);
    changeFigures(day, acquirer, () => issueFor(terms, acquirer, tendered, tendered));
  },
};

/** `other` takes a member's place, with the figures of the security that it replaces where it has none. */
function succeed(terms: ActionContext, { inheritsShares = false } = {}): Holding | undefined {
  const { day, action, slot } = terms;
  const { market, holdings } = day.state;
  const ratio = terms.ratio || 1;
  const security = action.value.other!;
  const heir = market.slotOf(security);
  const holding = holdings.get(heir) ? undefined : holdings.get(slot);
  const held = indexSharesOf(day, slot);
  const [heldHeir, isNewCompany] = [holdings.get(heir) !== undefined, traitsOf(action.value).isReverseMerger === true];
  noteEffect(terms, slot, { kind: 'succession', other: security, ratio, heldHeir, isNewCompany });
  if (!holdings.get(heir)) takeUpUpdates(day, security);
  if (!(market.shares[heir] > 0) || (inheritsShares && !holdings.get(heir))) {
    [market.shares[heir], market.float[heir]] = [ratio * market.shares[slot], market.float[slot]];
  }
  if (Number.isNaN(market.close[heir])) {
    const price =
      (market.close[slot] / ratio) * exchangeRate(market.rates, market.currencyOf(slot), market.currencyOf(heir));
    day.adjustClose(heir, action.day, () => price);
  }
  leave(terms);
  if (!holding) return undefined;
  holdings.set({ ...holding, security, slot: heir });
  if (day.maintenance.mergers !== 'by-terms') holdIndexShares(day, heir, ratio * held);
  return holding;
}

/** The primary listing is delisted, and the same shares go on under another. */
export const newPrimaryListing: Treatment = { then: (terms) => succeed(terms, { inheritsShares: true }) };

export const classConversion: Treatment = {
  then(terms) {
    const { day, action, slot } = terms;
    const { market, holdings } = day.state;
    const unified = market.slotOf(action.value.other!);
    if (holdings.get(unified)) return merge(terms);
    issueFor(terms, unified, market.shares[slot], market.investableShares(slot));
    succeed(terms);
  },
};

/** Gives the company that a reverse merger formed its country, its size and its peers' style. */
function place({ day: { state, maintenance, inputs } }: ActionContext, target: Holding, slot: number): void {
  const { labels } = maintenance;
  const newcomer = state.holdings.get(slot)!;
  const others = state.holdings.members.filter((member) => member !== newcomer);
  let parts = inheritedParts(state, target, slot) ?? target.parts;
  const compatriots = others.filter((member) => sameLabels(member, { ...newcomer, parts }, labels.country));
  const gap = (member: Holding): number => Math.abs(fullCapOf(state, member.slot) - fullCapOf(state, slot));
  const [nearest] = (compatriots.length > 0 ? compatriots : others).toSorted((a, b) => gap(a) - gap(b));
  if (nearest) parts = relabelled(state, parts, labels.size, labelsOf(nearest));
  const closest = others.filter(({ security }) => inputs.screenings?.get(newcomer.security)?.peers?.has(security));
  const peers = (
    closest.length > 0 ? closest : others.filter((member) => sameLabels(member, target, labels.peers))
  ).map((peer) => ({ parts: peer.parts, weight: worthOf(state, peer.slot, state.indexShares(peer)) }));
  state.holdings.set({ ...newcomer, parts: averaged(state, parts, labels.averaged, peers) });
}

export const reverseMerger: Treatment = {
  then(terms) {
    const { day, action, slot } = terms;
    if (!day.state.holdings.get(slot)) return leave(terms);
    const why = { code: 'successor-to-trade' } as const;
    day.state.pending.defer({ action, why, untilTradeOf: action.value.other, isSequel: true });
  },
  sequel(terms) {
    const { day, action } = terms;
    const target = succeed(terms);
    if (target && day.maintenance.mergers === 'by-terms')
      place(terms, target, day.state.market.slotOf(action.value.other!));
  },
};
