import { civilDate, type Day, END_OF_TIME } from '../../base/calendar/day.js';
import { groupBy } from '../../base/grouping.js';
import { ROUNDING, sum } from '../../base/statistics.js';
import { exchangeRate } from '../../facts/currency.js';
import { FactRegister } from '../../facts/fact-register.js';
import type { FactVisibility } from '../../facts/knowledge.js';
import { changeFigures } from '../actions/application.js';
import { worthOf } from '../actions/labels.js';
import { bufferFor, clearsBuffer } from '../actions/share-updates.js';
import {
  CALCULATION_KINDS,
  type CalculationDay,
  type DayInputs,
  type FixingQuotes,
  gatherInputs,
} from '../state/day-inputs.js';
import { FamilyState } from '../state/family-state.js';
import { OpenDay } from '../state/open-day.js';
import { waitingSplitFactor } from '../state/pending-changes.js';
import type { Placement, Rebalance } from '../state/rebalance.js';
import type { RecentChange } from '../state/recent-changes.js';
import { CarriedOutcome } from './carried-outcome.js';

/** A security with no close in this many days up to a fixing date is fixed at the close that it has on the first day. */
const LOOK_BACK_DAYS = 14;

/** Reads the quotes of the fixing dates that a day's reviews have, unless those are still to come. */
export async function fixingsOf(
  facts: FactRegister,
  visibility: FactVisibility,
  calculated: CalculationDay,
): Promise<DayInputs['fixings']> {
  const fixings = new Map<Day, FixingQuotes>();
  for (const { fixing: day } of calculated.rebalances) {
    if (day === undefined || day > calculated.day) continue;
    const span = { previous: day - LOOK_BACK_DAYS, next: day, calendars: await facts.calendars(visibility) };
    const window = await facts.window(CALCULATION_KINDS, span.previous + 1, day);
    const { closes, rates } = gatherInputs(facts, window, visibility, { ...calculated, day }, span);
    const { size } = facts.securities;
    const [close, tradedOn] = [new Float64Array(size).fill(NaN), new Int32Array(size)];
    for (const each of closes) each.writeInto(close, tradedOn);
    fixings.set(day, { close, tradedOn, rates: new Map(rates.map(({ subject, value }) => [subject, value])) });
  }
  return fixings;
}

/** A security's close on the fixing date, adjusted for the actions between its last trade and that date. */
function closeAtFixing(
  { market }: FamilyState,
  security: string,
  fixing: Day,
  changes: readonly RecentChange[],
  quotes?: FixingQuotes,
): number {
  const slot = market.slotOf(security);
  const adjustment = (after: Day, through: Day): number =>
    changes.reduce(
      (by, one) => (one.kind === 'price' && after < one.day && one.day <= through ? by * one.close : by),
      1,
    );
  return quotes && quotes.close[slot] > 0
    ? quotes.close[slot] * adjustment(quotes.tradedOn[slot], fixing)
    : market.close[slot] / adjustment(fixing, END_OF_TIME);
}

/** Applies the changes, and turns any target weights into shares at the fixing date's closes. */
function carry(day: OpenDay, rebalance: Rebalance, changes: readonly RecentChange[]): CarriedOutcome {
  const { state, inputs } = day;
  const { market, rules } = state;
  const { fixing = END_OF_TIME, cutOff } = rebalance;
  const carried = new CarriedOutcome(day, rebalance);
  for (const change of changes) if (change.day <= fixing) carried.apply(change);
  // One that has left with nothing in its place has no price to fix.
  carried.dropRefused((security) => fixing === END_OF_TIME && market.leftOn[market.slotOf(security)] > cutOff);
  if (rebalance.members[0]?.weight === undefined) return carried;
  const quotes = inputs.fixings?.get(fixing);
  const rates = new Map([...market.rates, ...(quotes?.rates ?? [])]);
  const bySecurity = groupBy(changes, ({ security }) => security);
  const closeOf = (security: string): number =>
    closeAtFixing(state, security, fixing, bySecurity.get(security) ?? [], quotes);
  carried.fix(
    (security) => closeOf(security) * exchangeRate(rates, market.currencyOf(market.slotOf(security)), rules.currency),
  );
  if (rules.fixingCloses === 'ex-special-dividends') {
    for (const security of carried.placements.keys()) carried.closes.set(security, closeOf(security));
  }
  for (const change of changes) if (change.day > fixing) carried.apply(change);
  carried.dropRefused((security) => market.leftOn[market.slotOf(security)] > cutOff);
  return carried;
}

/** A member keeps its float unless the review's is outside the buffer. */
function bufferedFloat(
  { state, maintenance, inputs }: OpenDay,
  rebalance: Rebalance,
  security: string,
  value: number,
): number {
  const { updates } = maintenance;
  const slot = state.market.slotOf(security);
  const isBuffered = inputs.engine.reviewedFloats && !updates.atReviews && updates.floatBuffer !== null;
  if (!isBuffered || !state.isLive || !state.holdings.get(slot)) return value;
  const [{ month }, held] = [civilDate(rebalance.day - 1), state.market.float[slot]];
  return clearsBuffer(bufferFor(updates, month, held, { field: 'float', value })) ? value : held;
}

/**
 * An outcome with all that the market has done since its cut-off applied to it once. It also writes the floats of the
 * members that the outcome does not place.
 */
export function broughtUpToDate(day: OpenDay, rebalance: Rebalance): Rebalance {
  const { state } = day;
  const { market, pending, holdings } = state;
  if (!pending.recent) return rebalance;
  const { cutOff, fixing, foreseen = [] } = rebalance;
  const changes = pending.recent.changes.filter((change) => change.day > cutOff && !foreseen.includes(change.id!));
  const carried = carry(day, rebalance, changes);
  const floats = new Map([...carried.floats].map(([key, float]) => [key, bufferedFloat(day, rebalance, key, float)]));
  for (const [security, float] of floats) {
    const slot = market.slotOf(security);
    if (!carried.placements.has(security) && holdings.get(slot))
      changeFigures(day, slot, () => (market.float[slot] = float));
  }
  const members = [...carried.placements.values()].map((member) => ({ ...member, float: floats.get(member.security) }));
  const outcome = { ...rebalance, members, leavers: [...carried.leavers] };
  const hasTargets = members[0]?.weight !== undefined;
  // Without every change since the cut-off, shares that were fixed then cannot be carried forward.
  const isWhole = pending.recent.since <= cutOff;
  if (hasTargets ? !carried.isTouched && fixing === undefined : !isWhole) return outcome;

  const investable = ({ security, float }: Placement): number => {
    const slot = market.slotOf(security);
    return market.shares[slot] * (float ?? market.float[slot]);
  };
  const sharesOf = ({ security }: Placement): number =>
    carried.sharesOf(security) / (hasTargets ? 1 : waitingSplitFactor(pending, security, cutOff));
  const worthAt = (count: (member: Placement) => number): number =>
    sum(members, (member) => worthOf(state, market.slotOf(member.security), count(member)));
  const scale = hasTargets ? worthAt(investable) / worthAt(sharesOf) : 1;
  const withFactor = (member: Placement): Placement => {
    if (!hasTargets && member.indexShares === undefined) return member;
    const factor = investable(member) > 0 ? (scale * sharesOf(member)) / investable(member) : 1;
    const isUnmoved = !hasTargets && Math.abs(factor / (member.factor ?? 1) - 1) < ROUNDING;
    return isUnmoved ? member : { ...member, weight: undefined, factor };
  };
  return { ...outcome, members: members.map(withFactor) };
}
