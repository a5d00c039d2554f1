import { formatDay, type IsoDate } from '../../base/calendar/day.js';
import type { TradingCalendar } from '../../base/calendar/trading-calendar.js';
import { compareText } from '../../base/ordering.js';
import { sentenceOf } from '../../base/wording.js';
import { lastDayOfGrace } from '../../engine/actions/halts.js';
import {
  announcedFor,
  bufferFor,
  clearsBuffer,
  figureInIndex,
  obstacleToUpdates,
  type Update,
} from '../../engine/actions/share-updates.js';
import { nextClose } from '../../engine/actions/timing.js';
import { fractionIn } from '../../engine/state/constituents.js';
import type { FamilyState } from '../../engine/state/family-state.js';
import { keeperOf, maintenanceOf, statesInLine } from '../../engine/state/parent.js';
import { WAIT_SENTENCES } from '../../engine/state/waits.js';
import { describeTerms } from '../../facts/corporate-action.js';
import type { ProductDay } from './product-day.js';

export const PENDING_KINDS = ['shares', 'float', 'action', 'halt', 'review'] as const;

/** Something that is known about a member, and that the index has not acted on. */
export interface PendingItem {
  readonly security: string;
  readonly kind: (typeof PENDING_KINDS)[number];
  readonly since: IsoDate;
  readonly why: string;
  /** The first day whose close it will affect, where that is settled. */
  readonly effective?: IsoDate;
  /** For shares and float: the figure in the index, the latest one, and the change between them. */
  readonly held?: number;
  readonly reported?: number;
  readonly change?: number;
}

function pendingUpdate(state: FamilyState, update: Update, calendar: TradingCalendar): PendingItem {
  const rules = maintenanceOf(state).updates;
  const { subject: security, value: reported, field } = update;
  const held = figureInIndex({ state }, update);
  const close = nextClose(rules.dates, state.day, calendar);
  const test = bufferFor(rules, close.month, held, update);
  const kind = field === 'float' ? 'float' : 'shares';
  const figures = { security, kind, since: formatDay(update.day), held, reported, change: test.change } as const;
  const obstacle = obstacleToUpdates({ state }, security);
  if (obstacle) return { ...figures, why: obstacle };
  if (rules.timing === 'on-date')
    return { ...figures, why: 'it applies next', effective: formatDay(calendar.next(state.day)) };
  if (rules.dates.length === 0 || test.buffer === Infinity)
    return { ...figures, why: 'it waits for the next full review' };
  if (!announcedFor(rules, close, calendar)(update)) {
    return { ...figures, why: `it was announced too late for the update after the close on ${formatDay(close.day)}` };
  }
  if (clearsBuffer(test)) {
    const why = `it waits for the ${rules.timing} update, after the close on ${formatDay(close.day)}`;
    return { ...figures, why, effective: formatDay(calendar.next(close.day)) };
  }
  const sized = (fraction: number): string =>
    `${Number((100 * fraction).toFixed(2))}${kind === 'float' ? ' points' : '%'}`;
  return { ...figures, why: `its change of ${sized(test.change)} is within the buffer of ${sized(test.buffer)}` };
}

/** What waits after the productDay's close, and why. */
export async function pendingAt(productDay: ProductDay): Promise<PendingItem[]> {
  const { published, place } = productDay;
  const state = await productDay.replay.stateAfter(published, place);
  const { pending: pendingChanges, market, holdings, rules } = state;
  const calendar = (await productDay.facts.calendars(productDay.knowledge))(rules.calendar);
  const maintenance = maintenanceOf(state);
  const fractionOf = fractionIn(productDay.indexIn(published[place]));
  const isMember = (security?: string): boolean => {
    const holding = security === undefined ? undefined : holdings.get(market.slotOf(security));
    return holding !== undefined && fractionOf(holding) > 0;
  };

  const pending: PendingItem[] = [];
  for (const keeper of statesInLine(state)) {
    for (const [security, updates] of keeper.pending.updates) {
      const latest = isMember(security) ? [...new Map(updates.map((update) => [update.field, update])).values()] : [];
      const kept = latest.filter(({ field }) => keeperOf(state, market.slotOf(security), field) === keeper);
      pending.push(...kept.map((update) => pendingUpdate(keeper, update, calendar)));
    }
  }
  for (const { action, why, until } of pendingChanges.deferred) {
    const { security, other } = action.value;
    if (!isMember(security) && !isMember(other)) continue;
    const effective = until === undefined ? undefined : formatDay(calendar.onOrAfter(until));
    const described = `${describeTerms(action.value)} (${action.subject}): ${sentenceOf(WAIT_SENTENCES, why)}`;
    pending.push({ security, kind: 'action', since: formatDay(action.day), why: described, effective });
  }
  for (const [security, halt] of pendingChanges.halts) {
    const last = lastDayOfGrace({ maintenance }, halt);
    const clock = last === Infinity ? '' : `; its removal is to be considered after ${formatDay(last)}`;
    const why = `it is halted, and held at its last close${clock}`;
    if (isMember(security)) pending.push({ security, kind: 'halt', since: formatDay(halt.day), why });
  }
  for (const [security, { review, cutOff, holding, resumedOn }] of pendingChanges.postponed) {
    const cells = holding?.parts.map(({ labels, fraction }) => ({ cell: state.cells.of(labels), fraction }));
    const joins = cells !== undefined && fractionOf({ security, slot: 0, factor: 1, parts: cells }) > 0;
    if (!joins && !isMember(security)) continue;
    const what = !joins ? 'deletion' : isMember(security) ? 'update' : 'addition';
    const effective =
      resumedOn === undefined ? undefined : formatDay(calendar.shift(resumedOn, maintenance.noticeDays + 1));
    const why = `its ${what} by ${review} waits until it trades again, and for notice after that`;
    pending.push({ security, kind: 'review', since: formatDay(cutOff), why, effective });
  }
  return pending.sort((a, b) => compareText(a.security, b.security) || compareText(a.kind, b.kind));
}
