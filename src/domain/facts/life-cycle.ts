import { BEGINNING, formatDay } from '../base/calendar/day.js';
import { ACTION_STATUSES, type ActionTerms, confirmedOn, isCashDividend, statusOf } from './corporate-action.js';
import { sameValue, type Statement } from './fact.js';
import type { StatedActionRow } from './input-rows.js';

export type StatedAction = Statement<'actions'> & { readonly value: ActionTerms };

export function statedAction(input: StatedActionRow, row: number): StatedAction {
  const { id: subject, ex_date: day, announced, status, pay_date: paid, ...terms } = input;
  const value = {
    ...terms,
    ...(status !== undefined && status !== 'confirmed' && { status }),
    ...(paid !== undefined && { payDate: formatDay(paid) }),
  };
  return { kind: 'actions', day, field: '', subject, value, announced, row };
}

/** Above zero if `a` is the later stage of one action's life, below if `b` is, and zero if nothing says which. */
export function compareStages(a: StatedAction, b: StatedAction): number {
  const byDate = a.announced === undefined || b.announced === undefined ? 0 : a.announced - b.announced;
  return byDate || ACTION_STATUSES.indexOf(statusOf(a.value)) - ACTION_STATUSES.indexOf(statusOf(b.value));
}

/** Whether a row tells of a stage that the action has passed, as when a vendor sends its old file again. */
export function isOldNews(action: StatedAction, known: StatedAction): boolean {
  const isDatedEarlier = (action.announced ?? Infinity) < (known.announced ?? BEGINNING);
  return isDatedEarlier && statusOf(action.value) !== statusOf(known.value);
}

/**
 * A correction of confirmed terms, with what it must remember of them: when they were confirmed, and the estimate that
 * a dividend had on its ex-date, if the true amount was declared after it.
 */
export function asCorrection(action: StatedAction, known: StatedAction): StatedAction {
  const [now, before] = [action.value, known.value];
  if (now.status || before.status || action.day !== known.day || now.type !== before.type) return action;
  const kept = { ...now, estimate: now.estimate ?? before.estimate, firstConfirmed: before.firstConfirmed };
  if (sameValue(kept, before) || action.announced === undefined) return { ...action, value: kept };

  const confirmed = confirmedOn(known);
  const isTrueUp = isCashDividend(now) && action.announced > action.day && confirmed <= action.day;
  const value = {
    ...kept,
    estimate: kept.estimate ?? (isTrueUp ? before.amount : undefined),
    firstConfirmed: confirmed === BEGINNING ? 'in time' : formatDay(confirmed),
  };
  return { ...action, value };
}
