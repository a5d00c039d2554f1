import type { Deferred } from '../../engine/state/pending-changes.js';
import { BEGINNING, formatDay } from '../../base/calendar/day.js';
import { entryOf } from '../../base/grouping.js';
import type { ReplayedDay } from '../../engine/replay/replay.js';
import type { CheckLimits } from '../../engine/settings/checks.js';
import { traitsOf } from '../../facts/action-types.js';
import { isDistribution } from '../../facts/corporate-action.js';
import { majorCurrency } from '../../facts/currency.js';
import { type CheckFailure, describeMove, gapBetween, gravityOf, shown } from './check-flag.js';

/** The members that need a closer look, by slot. */
export interface Suspects {
  readonly moved: number[];
  readonly unchanged: number[];
  readonly unpriced: number[];
}

/** The one pass over all members. Everything else looks only at those that it picks out. */
export function suspectsOn({ state, opening }: ReplayedDay, { move }: CheckLimits): Suspects {
  const { slots } = state.holdings.columns;
  const { close, tradedOn } = state.market;
  const [before, day, limit] = [opening.closes, state.day, 1 + move.warn];
  const suspects: Suspects = { moved: [], unchanged: [], unpriced: [] };
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i];
    const now = close[slot];
    const then = before[slot];
    if (tradedOn[slot] < day) suspects.unpriced.push(slot);
    else if (now === then) suspects.unchanged.push(slot);
    if (now > then * limit || then > now * limit) suspects.moved.push(slot);
  }
  return suspects;
}

/** A day's move may blur a factor of 100 by this much. */
const HUNDREDFOLD = { least: 80, most: 125 };

function largeMove(
  subject: string,
  unit: string,
  before: number,
  close: number,
  limits: CheckLimits,
  hasAction: boolean,
): CheckFailure | [] {
  const gap = gapBetween(before, close);
  const serious = gravityOf(gap, limits.move);
  if (serious === undefined) return [];
  if (gap + 1 >= HUNDREDFOLD.least && gap + 1 <= HUNDREDFOLD.most) {
    const major = majorCurrency(unit);
    const meant = close > before ? `hundredths of ${major}` : major === unit ? `hundreds of ${major}` : major;
    const message = `it went from ${shown(before)} to ${shown(close)}: the close may be in ${meant}, and not in ${unit}`;
    return { check: 'unit-mix-up', subject, serious: true, value: close, message };
  }
  const message = `it ${describeMove(before, close)}, ${hasAction ? 'after allowing for its action' : 'with no action'}`;
  return { check: 'large-move', subject, serious, value: close, message };
}

/** Moves that no action explains, and actions that the close does not follow. */
export function moveFindings(
  { state, opening, journal }: ReplayedDay,
  moved: readonly number[],
  limits: CheckLimits,
): CheckFailure[] {
  const { market, holdings } = state;
  const unadjusted = new Map(journal.adjustments.toReversed().map(({ slot, from }) => [slot, from]));
  const leaving = new Set(journal.exits.map(({ holding }) => holding.slot));
  const unpriced = new Set(
    state.pending.deferred.map(({ action, untilTradeOf }) => (untilTradeOf ? action.value.security : '')),
  );
  return [...new Set([...moved, ...unadjusted.keys()])].flatMap((slot) => {
    const [before, close, subject] = [opening.closes[slot], market.close[slot], market.securities.names[slot]];
    if (!holdings.get(slot) || leaving.has(slot) || !(before > 0 && close > 0) || close === before) return [];
    const last = unadjusted.get(slot) ?? before;
    const serious = gravityOf(gapBetween(last, before), limits.action);
    if (serious !== undefined && gapBetween(last, close) < gapBetween(before, close) / 2) {
      const expected = `its action takes the close from ${shown(last)} to ${shown(before)}, but it closed at ${shown(close)}`;
      const message = `${expected}: the ex-date may be wrong, or the closes adjusted already`;
      return { check: 'action-without-move', subject, serious, value: close, message } as const;
    }
    return largeMove(
      subject,
      market.currencyOf(slot),
      before,
      close,
      limits,
      unadjusted.has(slot) || unpriced.has(subject),
    );
  });
}

/** Whether a waiting action may be why its security has no close. A payer, or a spin-off's parent, goes on trading. */
function excusesClose({ action: { value }, isSequel, until }: Deferred): boolean {
  const { effect, returnsCapital, formsCompany } = traitsOf(value);
  const isDividend = effect === 'bonus' || (isDistribution(value) && !returnsCapital);
  return !isDividend && !(isSequel && until === undefined && formsCompany);
}

/** Members with no close although their market was open. It is serious on the day that the last one turns stale. */
export function missingPrices(
  { state, inputs, journal }: ReplayedDay,
  unpriced: readonly number[],
  { staleDays }: CheckLimits,
): CheckFailure[] {
  const { market, pending, rules, day } = state;
  const excused = new Set([
    ...pending.halts.keys(),
    ...pending.deferred.filter(excusesClose).map(({ action }) => action.value.security),
    ...journal.exits.map(({ holding }) => holding.security),
  ]);
  const staleFrom = new Map<string, number | undefined>();
  return unpriced.flatMap((slot) => {
    const exchange = market.listings[slot]?.exchange ?? rules.calendar;
    const firstMissed = entryOf(staleFrom, exchange, () => {
      const calendar = inputs.calendars(exchange);
      return calendar.statusOn(day) === 'open' ? calendar.shift(day, -staleDays) : undefined;
    });
    const [subject, last, value] = [market.securities.names[slot], market.tradedOn[slot], market.close[slot]];
    if (firstMissed === undefined || excused.has(subject)) return [];
    const since = last === BEGINNING ? 'it has never traded' : `its last was on ${formatDay(last)}`;
    const message = `it has no close, and ${since}, so ${shown(value)} is carried`;
    return { check: 'missing-price', subject, serious: last === firstMissed, value, message } as const;
  });
}
