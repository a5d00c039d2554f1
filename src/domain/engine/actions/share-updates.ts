import { BEGINNING, type Day, END_OF_TIME } from '../../base/calendar/day.js';
import { TradingCalendar } from '../../base/calendar/trading-calendar.js';
import { entryOf } from '../../base/grouping.js';
import { ROUNDING } from '../../base/statistics.js';
import { effectOf } from '../../facts/action-types.js';
import { type CorporateAction, isDistribution } from '../../facts/corporate-action.js';
import type { Fact } from '../../facts/fact.js';
import { namedDay } from '../settings/date-rule.js';
import type { UpdateRules } from '../settings/maintenance.js';
import type { OpenDay } from '../state/open-day.js';
import { isParentsFigure } from '../state/parent.js';
import { inOrderOfKey } from '../state/pending-changes.js';
import { changeFigures } from './application.js';
import { nextClose } from './timing.js';

export type Update = Fact<'shares'>;

/** A market that is shut on an update date changes after its last close, which is at most this many days earlier. */
export const EARLIEST_MOVE_DAYS = 14;

export function figureInIndex({ state: { market } }: Pick<OpenDay, 'state'>, { subject, field }: Update): number {
  const slot = market.slotOf(subject);
  return (field === 'float' ? market.float : market.shares)[slot];
}

/** The change that an update makes, and what that must exceed in a month's update. Infinity if it awaits a review. */
export function bufferFor(
  rules: UpdateRules,
  month: number,
  held: number,
  { field, value }: Pick<Update, 'field' | 'value'>,
): { change: number; buffer: number } {
  const change = field === 'float' ? value - held : value / held - 1;
  if (rules.unbufferedMonths.includes(month)) return { change, buffer: 0 };
  if (field !== 'float') return { change, buffer: rules.shareBuffer };
  const isLow = rules.floatBuffer !== null && rules.lowFloat > 0 && held <= rules.lowFloat + ROUNDING;
  return { change, buffer: isLow ? rules.lowFloatBuffer : (rules.floatBuffer ?? Infinity) };
}

export function clearsBuffer({ change, buffer }: ReturnType<typeof bufferFor>): boolean {
  return buffer === 0 || Math.abs(change) > buffer + ROUNDING;
}

/** Tells whether an update was announced in time for an update date. */
export function announcedFor(
  { announcedBy = [] }: UpdateRules,
  { month, first }: ReturnType<typeof nextClose>,
  calendar: TradingCalendar,
): (update: Update) => boolean {
  const rule = announcedBy.find(({ months }) => months.includes(month));
  const last = rule ? calendar.onOrBefore(namedDay(rule.on, first, calendar)) : END_OF_TIME;
  return ({ announced = BEGINNING }) => announced <= last;
}

/** Why a security's updates must wait whatever the date. A count reported after a deferred action includes it. */
export function obstacleToUpdates(
  { state: { pending } }: Pick<OpenDay, 'state'>,
  security: string,
): string | undefined {
  if (pending.postponed.has(security)) return "it is halted, or has only just resumed, and its review's changes wait";
  for (const { action, isSequel } of pending.deferred) {
    const { value } = action;
    const concerns = value.security === security || value.other === security;
    if (concerns && effectOf(value) !== 'limit' && (isSequel === true || !isDistribution(value))) {
      return `it follows action ${action.subject}, which is waiting`;
    }
  }
  return undefined;
}

function write(day: OpenDay, update: Update): void {
  const { market } = day.state;
  const slot = market.slotOf(update.subject);
  changeFigures(day, slot, () => ((update.field === 'float' ? market.float : market.shares)[slot] = update.value));
  day.observer?.changed(update, [slot], day.state);
  if (update.field === 'float' && outranksReview(day, slot)) {
    day.state.pending.note({ kind: 'float', day: update.day, security: update.subject, times: 0, plus: update.value });
  }
}

/** Whether a float that applies today takes the place of one that a review worked out from earlier holdings. */
function outranksReview({ state: { pending, holdings, rules }, maintenance }: OpenDay, slot: number): boolean {
  if (!pending.recent || !rules.steps?.some(({ step }) => step === 'float')) return false;
  const { timing, floatBuffer, dates } = maintenance.updates;
  return timing === 'on-date' || (floatBuffer !== null && dates.length > 0 && holdings.get(slot) !== undefined);
}

/** The last figure that was reported, whether or not it waits. */
function latestFigure(day: OpenDay, update: Update): number {
  const waiting = day.state.pending.updates.get(update.subject);
  return waiting?.findLast(({ field }) => field === update.field)?.value ?? figureInIndex(day, update);
}

function hold(day: OpenDay, update: Update): void {
  const { updates } = day.state.pending;
  if (update.value !== latestFigure(day, update))
    updates.set(update.subject, [...(updates.get(update.subject) ?? []), update]);
}

function dropWaiting(day: OpenDay, { subject, field }: Update): void {
  keep(day, subject, (each) => each.field !== field);
}

/** A member's update waits if the methodology says so. Any other security's applies at once. */
function receive(day: OpenDay, update: Update): void {
  const { market, holdings, pending } = day.state;
  const { subject: security } = update;
  if (isParentsFigure(day.state, market.slotOf(security), update.field)) return;
  const isHeldUp = day.maintenance.updates.timing !== 'on-date' || obstacleToUpdates(day, security) !== undefined;
  if (isHeldUp && day.isLive && holdings.get(market.slotOf(security)) && !Number.isNaN(figureInIndex(day, update))) {
    return hold(day, update);
  }
  if (pending.updates.has(security)) dropWaiting(day, update);
  write(day, update);
}

/** Treats the shares that an action issues as an update. */
export function reportShares(
  day: OpenDay,
  action: CorporateAction,
  security: string,
  change: (shares: number) => number,
): void {
  const { market, pending } = day.state;
  const slot = market.slotOf(security);
  const waiting = pending.updates.get(security)?.findLast(({ field }) => field === 'shares');
  if (waiting && waiting.day >= action.day) return;
  const value = change(waiting?.value ?? market.shares[slot]);
  if (!Number.isNaN(value)) receive(day, { ...action, kind: 'shares', field: 'shares', subject: security, value });
}

function keep({ state: { pending } }: OpenDay, security: string, stays: (update: Update) => boolean): void {
  const left = pending.updates.get(security)!.filter(stays);
  if (left.length > 0) pending.updates.set(security, left);
  else pending.updates.delete(security);
}

/** Takes up a security's latest share count and float of those that are due, each if it passes a test. */
export function takeUpUpdates(
  day: OpenDay,
  security: string,
  isDue: (update: Update) => boolean = () => true,
  passes: (update: Update) => boolean = () => true,
): void {
  for (const field of ['shares', 'float']) {
    const isRipe = (update: Update): boolean => update.field === field && isDue(update);
    const latest = day.state.pending.updates.get(security)?.findLast(isRipe);
    if (!latest) continue;
    const isTaken = latest.value === figureInIndex(day, latest) || passes(latest);
    keep(day, security, (update) => !isRipe(update) || (update === latest && !isTaken));
    if (isTaken) write(day, latest);
  }
}

/** Where floats await a review, new shares come in at the index's float, less any that were reported as unavailable. */
function leaveOutUnavailable(day: OpenDay, security: string, sharesBefore: number): void {
  const { market, pending } = day.state;
  const slot = market.slotOf(security);
  const reported = pending.updates
    .get(security)
    ?.findLast((each) => each.field === 'float' && each.day < day.inputs.day);
  const [shares, float] = [market.shares[slot], market.float[slot]];
  if (!reported || !(shares > sharesBefore) || reported.value >= float) return;
  write(day, { ...reported, value: Math.max(reported.value, (sharesBefore * float) / shares) });
}

function takeUpOnUpdateDate(day: OpenDay): void {
  const { state, inputs } = day;
  const { market, pending, holdings } = state;
  const rules = day.maintenance.updates;
  const close = nextClose(rules.dates, state.day, day.calendar);
  if (close.day - inputs.day > EARLIEST_MOVE_DAYS) return;
  const lastCloses = new Map<string | undefined, Day>([[undefined, close.day]]);
  const due = [...pending.updates.keys()].filter((security) => {
    const exchange = market.listings[market.slotOf(security)]?.exchange;
    const last = entryOf(lastCloses, exchange, () =>
      Math.max(close.day - EARLIEST_MOVE_DAYS, inputs.calendars(exchange!).onOrBefore(close.day)),
    );
    return state.day <= last && last < inputs.day;
  });
  const isAnnounced = announcedFor(rules, close, day.calendar);
  for (const security of due.sort()) {
    if (obstacleToUpdates(day, security)) continue;
    const slot = market.slotOf(security);
    const before = market.shares[slot];
    const passes = (update: Update): boolean =>
      !holdings.get(slot) || clearsBuffer(bufferFor(rules, close.month, figureInIndex(day, update), update));
    takeUpUpdates(day, security, (update) => update.day < inputs.day && isAnnounced(update), passes);
    if (rules.floatBuffer === null) leaveOutUnavailable(day, security, before);
  }
}

/** Receives the day's share and float updates, and takes up those whose time has come. */
export function applyUpdates(day: OpenDay): void {
  const { pending, market } = day.state;
  const { timing, dates } = day.maintenance.updates;
  for (const update of day.inputs.shares) {
    // Updates come in order of security, much as they did the last time.
    const slot = market.slotOf(update.subject, market.securities.findNext(update.subject));
    if (day.isLive && day.state.holdings.get(slot))
      day.journal.updates.push({ update, before: latestFigure(day, update) });
    receive(day, update);
  }
  if (pending.updates.size === 0) return;
  if (dates.length > 0) takeUpOnUpdateDate(day);
  else if (timing === 'on-date') {
    for (const [security] of inOrderOfKey(pending.updates)) {
      if (!obstacleToUpdates(day, security)) takeUpUpdates(day, security);
    }
  }
}
